"""Keeps the libraries' logging and warnings off the terminal. What matters in them is in our reports."""

import logging
import warnings

for _name in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_name).addHandler(logging.NullHandler())
    logging.getLogger(_name).propagate = False

# A lasting filter, since `catch_warnings` is not safe among threads. `cryptography` blames its caller.
warnings.filterwarnings("ignore", module=r"pyhanko|checker\.dossier\.signing\.")
