"""HTML for notebooks. All text is escaped, and colours come from the notebook's theme."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import Any, NamedTuple

MOST_ROWS = 50
MOST_TREES = 10

_Row = Mapping[str, Any]

# Pixels.
_LETTER, _GAP, _LEVEL, _LINE = 7.5, 22, 24, 16


def _block(html: str, style: str = "") -> str:
    # Without these classes, text between two dollar signs is set as a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore" style="overflow-x:auto;{style}">{html}</div>'


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"<td>{value:,.2f}</td>" if abs(value) >= 0.1 else f"<td>{value:.2g}</td>"
    if isinstance(value, int):
        return f"<td>{value}</td>"
    return f'<td style="text-align:left">{escape("" if value is None else str(value))}</td>'


def _table(heads: Iterable[str], rows: Iterable[str]) -> str:
    head = "".join(f'<th style="text-align:center">{escape(name)}</th>' for name in heads)
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"


def _rest(shown: int, total: int, things: str) -> str:
    if not total:
        return f"<p>No {things}</p>"
    return f"<p>… {total:,} {things} in all</p>" if shown < total else ""


def table(rows: Sequence[_Row], total: int | None = None, things: str = "rows") -> str:
    """The first rows. `total` counts the things that they are the start of."""
    shown = rows[:MOST_ROWS]
    names = list(dict.fromkeys(name for row in shown for name in row))
    html = _table(names, ("".join(_cell(row.get(name)) for name in names) for row in shown))
    total = len(rows) if total is None else total
    is_cut = max(len(rows), total) > MOST_ROWS
    return _block(html + _rest(0 if is_cut else total, total, things))


def _match(line: _Row) -> str:
    """In a match of relations, only its own words are bold."""
    text, html, at = line["match"], "", 0
    for mark in line.get("marks") or [{"start": 0, "end": len(text)}]:
        start, end = max(at, mark["start"]), max(at, mark["end"])
        html, at = f"{html}{escape(text[at:start])}<b>{escape(text[start:end])}</b>", end
    return html + escape(text[at:])


def concordance(lines: Sequence[_Row], total: int) -> str:
    fields = list(dict.fromkeys(name for line in lines for name in line["metadata"]))

    def row(line: _Row) -> str:
        return (
            f'<td style="text-align:right">{escape(line["left"])}</td>'
            f'<td style="text-align:center">{_match(line)}</td>'
            f'<td style="text-align:left">{escape(line["right"])}</td>'
        ) + "".join(_cell(line["metadata"].get(name)) for name in fields)

    html = _table(["left", "match", "right", *fields], map(row, lines))
    return _block(html + _rest(len(lines), total, "lines"), "white-space:nowrap")


def passage(line: _Row) -> str:
    return _block(f"<p>{escape(line['left'])}{_match(line)}{escape(line['right'])}</p>")


def sketch(word: _Row) -> str:
    def column(relation: _Row) -> str:
        rows = (
            _cell(one["partner"]) + _cell(one["count"]) + _cell(one["score"]) for one in relation["partners"]
        )
        return f"<div>{_table([relation['relation'], 'count', 'logDice'], rows)}</div>"

    title = f"<p><b>{escape(word['lemma'])}</b> ({escape(word['class'])}, {word['frequency']:,})</p>"
    return _block(title) + _block(
        "".join(map(column, word["relations"])), "display:flex;flex-wrap:wrap;gap:1em"
    )


class _Arc(NamedTuple):
    head: int
    dependent: int
    level: int


def _arcs(words: Sequence[_Row]) -> list[_Arc]:
    """Shortest first, each one level above all that it passes over."""
    pairs = [(word["head"] - 1, at) for at, word in enumerate(words) if word["head"]]
    arcs, heights = [], [0] * len(words)
    for head, dependent in sorted(pairs, key=lambda pair: abs(pair[0] - pair[1])):
        first, last = sorted((head, dependent))
        level = 1 + max(heights[first:last], default=0)
        heights[first:last] = [level] * (last - first)
        arcs.append(_Arc(head, dependent, level))
    return arcs


def _text(x: float, y: float, text: str, size: int, extra: str = "") -> str:
    return (
        f'<text x="{x:.0f}" y="{y:.0f}" font-size="{size}" text-anchor="middle"{extra}>{escape(text)}</text>'
    )


def _arrow(path: str, x: float, y: float) -> str:
    line = f'<path d="{path}" fill="none" stroke="currentColor" opacity="0.6"/>'
    return f'{line}<path d="M{x:.0f} {y:.0f}l-3 -6h6z"/>'


def _tree(words: Sequence[_Row]) -> str:
    centres, width = [], 0.0
    for word in words:
        room = _GAP + _LETTER * max(len(word["form"]), len(word["upos"]), len(word["relation"]))
        centres.append(width + room / 2)
        width += room
    arcs = _arcs(words)
    base = _LEVEL * (max((arc.level for arc in arcs), default=0) + 1) + _LINE
    parts = []
    for head, dependent, level in arcs:
        end, top = centres[dependent], base - _LEVEL * level
        start = centres[head] + (6 if head < dependent else -6)
        parts.append(_arrow(f"M{start:.0f} {base}V{top}H{end:.0f}V{base}", end, base))
        parts.append(_text((start + end) / 2, top - 4, words[dependent]["relation"], 11))
    for word, x in zip(words, centres, strict=True):
        if word["head"] == 0:
            parts += [_arrow(f"M{x:.0f} {_LINE}V{base}", x, base), _text(x, _LINE - 4, word["relation"], 11)]
        parts.append(_text(x, base + _LINE, word["form"], 14, ' font-weight="bold"' * word.get("matched", 0)))
        parts.append(_text(x, base + 2 * _LINE, word["upos"], 10, ' opacity="0.7"'))
    size = f'width="{width:.0f}" height="{base + 3 * _LINE}"'
    style = 'fill="currentColor" font-family="sans-serif" style="max-width:none;display:block"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" role="img" {size} {style}>{"".join(parts)}</svg>'


def trees(sentences: Sequence[Sequence[_Row]], total: int) -> str:
    return _block("".join(map(_tree, sentences)) + _rest(len(sentences), total, "sentences"))
