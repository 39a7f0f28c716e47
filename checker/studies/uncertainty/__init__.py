"""Quasi-random sampling of the uncertain inputs through the one QRA engine."""
