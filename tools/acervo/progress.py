"""How far a change has come: a bar in a notebook or on a terminal, and nothing elsewhere."""

import sys
from collections.abc import Callable
from html import escape
from typing import Any

# The stage, how much of it is done, and how much there is if that is known.
Progress = Callable[[str, int, int | None], object]

_WIDTH = 30


class Bar:
    def __init__(self) -> None:
        ipython: Any = sys.modules.get("IPython")
        is_notebook = ipython is not None and hasattr(ipython.get_ipython(), "kernel")
        self._output = (
            ipython.display.display({"text/plain": ""}, raw=True, display_id=True) if is_notebook else None
        )
        self._is_terminal = sys.stderr is not None and sys.stderr.isatty()
        self._shown = ""

    def __call__(self, stage: str, done: int, total: int | None) -> None:
        percent = min(100 * done // total, 100) if total else None
        text = stage if percent is None else f"{stage} {percent}%"
        if text == self._shown:
            return
        self._shown = text
        if self._output:
            value = "" if percent is None else f' value="{percent}"'
            html = f'<progress max="100"{value}></progress> {escape(text)}'
            self._output.update({"text/html": html, "text/plain": text}, raw=True)
        else:
            self._draw(f"[{'#' * (_WIDTH * (percent or 0) // 100):{_WIDTH}}] {text}")

    def _draw(self, line: str) -> None:
        if self._is_terminal:
            print(f"\r\x1b[K{line}", end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self._output:
            self._output.update({"text/html": "", "text/plain": ""}, raw=True)
        else:
            self._draw("")
