"""Pure functions: no I/O, no clock, and no constant of a source. `checker.procedure` orders them."""
