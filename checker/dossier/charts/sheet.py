"""Several charts, one below the other, as one SVG file."""

import re
import textwrap
from collections.abc import Sequence

from markupsafe import escape

_LINE_PT = 10
_LINE_LENGTH = 115


def svg_sheet(charts: Sequence[tuple[str, str]]) -> bytes:
    """Each chart comes with its caption."""
    pieces, width, top = [], 0.0, 0.0
    for svg, caption in charts:
        size = re.search(r'width="([\d.]+)pt" height="([\d.]+)pt"', svg)
        assert size is not None
        width, height = float(size[1]), float(size[2])
        pieces.append(str(svg).replace(size[0], f'y="{top}" width="{width}" height="{height}"', 1))
        top += height
        for line in textwrap.wrap(caption, _LINE_LENGTH):
            top += _LINE_PT
            pieces.append(f'<text x="8" y="{top}" font-family="DejaVu Sans" font-size="7">{escape(line)}</text>')
        top += _LINE_PT
    head = f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{top}pt" viewBox="0 0 {width} {top}">'
    return "\n".join([head, '<rect width="100%" height="100%" fill="white"/>', *pieces, "</svg>\n"]).encode()
