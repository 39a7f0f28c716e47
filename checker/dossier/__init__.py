"""The dossier: its charts, its pages, its signatures, and their verification."""
