"""What the procedure finds, and the steps that find it."""
