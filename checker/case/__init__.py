"""The case: its schema, its readers and writers, and errors that point at a place."""
