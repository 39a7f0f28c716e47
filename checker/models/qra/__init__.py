"""The risk analysis of RWSQRA 1.1 for one tube: an event tree, and the deaths at each of its ends."""
