"""The names of our rule packs, and the sets of them that ask for a fact."""

EU = ("eu",)
WARVW = ("warvw",)
BBL = ("bbl",)
EU_WARVW = EU + WARVW
EU_BBL = EU + BBL
DUTCH = WARVW + BBL
ALL = EU + WARVW + BBL
