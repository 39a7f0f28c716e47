"""The release. Raise it whenever a dossier's pages change: `verify` redraws only its own release."""

__version__ = "1.0.0"
