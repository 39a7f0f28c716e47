"""A whole folder of cases and dossiers, in one ranked overview."""
