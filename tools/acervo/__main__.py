"""The `acervo` command of the wheel."""

import signal
import sys

from .engine import require_engine


def main() -> int:
    require_engine()
    from . import _native

    # Python's handler would wait for the engine to return.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.main(sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())
