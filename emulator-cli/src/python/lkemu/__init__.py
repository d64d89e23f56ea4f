"""Emulated Matrix Orbital displays for tests. Under pytest, ask for the fixture `display`."""
from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lkemu._display import Display, open_display
    from lkemu._host import Host

__all__ = ["Display", "Host", "open_display"]


def __getattr__(name: str) -> object:
    """Loads the API when it is first used, which spares the command `lkemu` a slower start."""
    if name not in __all__:
        raise AttributeError(f"module 'lkemu' has no attribute {name!r}")
    from lkemu import _display
    return getattr(_display, name)
