"""Renders, signs and verifies dossiers."""
