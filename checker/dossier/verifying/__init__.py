"""Checks a dossier without trusting its author. It works offline, and runs nothing from the file."""
