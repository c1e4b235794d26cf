"""Changing an index. The engine does that in a child process, with the flags of the command.

A change survives being killed at any point, so Ctrl-C can end it at once, and all its memory goes back to the
system. Nor does running out of memory cost a notebook its state.
"""

import json
import logging
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from typing import IO, Any

from .errors import AcervoError, RequestError, from_failure, warn
from .fields import is_several
from .progress import Bar, Progress

# It loads the native module alone, from the folder that this process has it from.
_CHILD = (
    "import sys, signal; signal.signal(signal.SIGINT, signal.SIG_IGN); sys.path.append(sys.argv[1]); "
    "import _native; sys.exit(_native.main(sys.argv[2:]))"
)


def flags(options: Mapping[str, Any]) -> list[str]:
    """`text_field="body"` is `--text-field=body`, True is the flag alone, and a list repeats it."""
    words = []
    for name, value in options.items():
        flag = "--" + name.rstrip("_").replace("_", "-")
        for item in value if is_several(value) else [value]:
            item = item.item() if hasattr(item, "item") else item
            if item is not None and item is not False:
                text = os.fspath(item) if isinstance(item, os.PathLike) else item
                words.append(flag if item is True else f"{flag}={text}")
    return words


def _respelled(message: str) -> str:
    """Flags become keywords. Backticks hold commands and the user's text, which stay."""
    keyword = r"`[^`]*`|(?<![\w/.-])'?--([a-z][a-z-]*)(?: <\w+>)?'?"
    return re.sub(keyword, lambda found: f"`{found[1].replace('-', '_')}`" if found[1] else found[0], message)


def _failure(status: int, said: str) -> AcervoError:
    """For a child that ended without an error of the engine's."""
    if status == 2 and said.startswith("error: "):
        lines = (line.strip() for line in re.split(r"\n(?:Usage:|For more)", said)[0].splitlines())
        cause = "; ".join(line for line in lines if line and "as a value" not in line)
        return RequestError(_respelled(cause.removeprefix("error: ")), "bad_request")
    if status < 0:
        return AcervoError(f"the engine was ended by signal {-status}; if memory ran out, lower `memory`")
    return AcervoError(f"acervo failed with status {status}; please report it\n{said}", "internal")


@contextmanager
def _shown(progress: Progress | bool) -> Iterator[Progress]:
    if progress is True:
        with closing(Bar()) as bar:
            yield bar
    else:
        yield progress or (lambda *_: None)


def _follow(child: subprocess.Popen[bytes], messages: IO[bytes], show: Progress) -> None:
    said, failure = "", None
    for line in messages:
        if not line.startswith(b'{"'):
            said += line.decode(errors="replace")
        elif "stage" in (message := json.loads(line)):
            show(message["stage"], message["done"], message["total"])
        elif "warning" in message:
            warn(_respelled(message["warning"]))
        elif "error" in message:
            failure = from_failure(_respelled(message["error"]), message["code"], None)
        else:
            logging.getLogger("acervo").info("%s", _respelled(message["note"]))
    if child.wait():
        raise failure or _failure(child.returncode, said.strip())


def change(arguments: Sequence[str], stage: str, progress: Progress | bool) -> bytes:
    """Runs a command, and gives what it printed. `stage` is shown until the engine names one."""
    command = [sys.executable, "-P", "-S", "-c", _CHILD, os.path.dirname(__file__), *arguments]
    environment = os.environ | {"ACERVO_MESSAGES": "json"}
    with _shown(progress) as show, tempfile.TemporaryFile() as output:
        show(stage, 0, None)
        with subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.PIPE, env=environment
        ) as child:
            try:
                assert child.stderr
                _follow(child, child.stderr, show)
            finally:
                child.kill()
                child.wait()
        output.seek(0)
        return output.read()
