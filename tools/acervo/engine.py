"""The native module, which is loaded on first use."""

from importlib.util import find_spec

from .errors import AcervoError


def require_engine() -> None:
    if find_spec(f"{__package__}._native") is None:
        raise AcervoError("this is the plain client, which has no engine; install the wheel, or use Client")
