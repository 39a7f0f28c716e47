"""Studies run the procedure, or its models, many times."""
