"""Charts as SVG. They tell things apart by line and hatching, so that they read in greyscale."""
