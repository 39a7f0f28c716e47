"""Charts as inline SVG."""

from collections.abc import Callable
from importlib import import_module

from markupsafe import Markup


def chart_named(name: str) -> Callable[..., Markup]:
    """The function `NAME_chart` of the module NAME. Matplotlib is imported only when a chart is drawn."""
    draw: Callable[..., Markup] = getattr(import_module(f"{__name__}.{name}"), f"{name}_chart")
    return draw
