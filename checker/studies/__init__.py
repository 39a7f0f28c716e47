"""Advice from running the models many times. No study changes a verdict."""
