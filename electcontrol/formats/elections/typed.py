"""A ranking on each line, as people type it and as the Condorcet Election Format defines it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from electcontrol.errors import InputError
from electcontrol.formats.cells import BadCell, count
from electcontrol.formats.elections.draft import Draft
from electcontrol.formats.elections.ranking import TAG, add_ranking
from electcontrol.formats.elections.roster import Roster, markers
from electcontrol.formats.fit import Fit
from electcontrol.formats.names import shown
from electcontrol.formats.reading import Log
from electcontrol.formats.source.source import Source
from electcontrol.model import Election

_SETTING = re.compile(r"^[ \t]{0,40}#/([a-z ]{1,40}):(.*)", re.IGNORECASE | re.MULTILINE)
_NUMBER = r"[-+−]?\d[\d.,]{0,30}"
_COUNT_BEFORE = re.compile(rf"({_NUMBER})\s*(?:(?:voters?|votes?|ballots?)\s*)?(?:[:*×]|[xX](?=\s))")
_COUNT_AFTER = re.compile(rf"[*×]\s*({_NUMBER})$")
_WEIGHT = re.compile(rf"\^\s*({_NUMBER})$")
# These are too loose to be trusted unless every line has them.
_LOOSE_BEFORE = re.compile(r"(\d{1,15})(?:\s*[,;\t]|\s)\s*(?=[^\s>=])")
_LOOSE_AFTER = re.compile(r"(?:[,;:\t]| [x(])\s*(\d{1,15})\)?$")
_LIST_ITEM = re.compile(r"(?:\d+[.)]|[-*•])\s")
_LABEL = re.compile(r"[^>=]*[:,;\t]")
_COMMENT = re.compile(r"\s#(?:\s|$)")
_SIGNS = re.compile(r"[>=≻]")
_EMPTY = ("/EMPTY_RANKING/", "/EMPTY/")


def fit(source: Source) -> Fit:
    if source.extension == ".cvotes" or source.has_line(r"#/(?:candidates|implicit ranking) *:"):
        return Fit.SURE
    lines = source.first_lines
    ranked = [bool(_has_arrow(line) or _has_count(line)) for line in lines]
    if not any(ranked):
        return Fit.NO
    if sum(ranked) < len(lines) / 3:
        return Fit.NO if any(mark in line for line in lines for mark in ",;\t") else Fit.POSSIBLE
    headed = not ranked[0] and any(mark in line for line in lines[: ranked.index(True)] for mark in ",;\t")
    return Fit.LIKELY if headed else Fit.SURE


def read(source: Source, log: Log) -> Election:
    settings = {name.strip().lower(): value.strip() for name, value in _SETTING.findall(source.opening)}
    declared = [name for name in settings.get("candidates", "").split(";") if name.strip()]
    draft = Draft(log, Roster(log, declared, markers(log), closed=bool(declared)))
    style = _Style.of(source, log, strict=bool(settings) or source.extension == ".cvotes")
    weighted = _flag(settings, "weight allowed", default=not settings)
    counts, weights = [], False
    for number, line in _ballot_lines(source, style, log):
        try:
            voters, weight, ranking = style.parted(line)
            add_ranking(draft, count(str(voters * weight)) if weighted else voters, ranking, style.separator)
        except BadCell as error:
            raise error.at(f"Line {number:,}") from None
        weights |= weight != 1
        counts.append(voters)
    if weights:
        log.note(
            "A ballot of weight n counts as n voters." if weighted else "The file disallows its weights."
        )
    if len(counts) > 3 and counts == list(range(1, len(counts) + 1)):
        log.warn("The numbers 1, 2, 3… were read as counts of voters. If they number the lines, remove them.")
    return draft.election(unranked="last" if _flag(settings, "implicit ranking", default=True) else "ignore")


@dataclass(frozen=True)
class _Style:
    """The habits of one file."""

    strict: bool  # the Condorcet format, in which # never belongs to a name
    separator: str
    before: re.Pattern[str]
    after: re.Pattern[str]
    prefix: re.Pattern[str] | None
    later_names: frozenset[str]  # tells the film "2001: A Space Odyssey" from 2001 voters

    @classmethod
    def of(cls, source: Source, log: Log, *, strict: bool) -> "_Style":
        lines = [_COMMENT.split(line)[0].strip() for line in source.first_lines]
        ranked = [line for line in lines if _has_arrow(line)]
        later = frozenset(name.strip() for line in ranked for name in _SIGNS.split(line)[1:])
        separator, before, after, prefix = ">", _COUNT_BEFORE, _COUNT_AFTER, None
        if strict:
            return cls(strict, separator, before, after, prefix, later)
        if not ranked and ">" not in source.text:
            rankings = [line[found.end() :] if (found := before.match(line)) else line for line in lines]
            separator = next((mark for mark in ";," if any(mark in each for each in rankings)), ">")
            if separator != ">":
                log.note(f"Names parted by {separator!r} were read as ranks, best first.")
        if ranked and not any(map(_has_count, lines)):
            if all(map(_LIST_ITEM.match, ranked)):
                prefix = _LIST_ITEM
            elif all(map(_LOOSE_BEFORE.match, ranked)):
                before = _LOOSE_BEFORE
                log.note("The number that starts each line was read as its count of voters.")
            elif all(_is_labeled(line, later) for line in ranked) and _label_ends_in_name(ranked, later):
                prefix = _LABEL
                log.note("What stands before the ranking on each line was dropped as a voter's label.")
            elif all(map(_LOOSE_AFTER.search, ranked)):
                after = _LOOSE_AFTER
                log.note("The number that ends each line was read as its count of voters.")
        return cls(strict, separator, before, after, prefix, later)

    def parted(self, line: str) -> tuple[int, int, str]:
        """The line's count, weight and ranking."""
        if "#" in line:
            line = (line.partition("#")[0] if self.strict else _COMMENT.split(line)[0]).rstrip()
        line = line.rpartition("||")[2].lstrip()
        if self.prefix and (found := self.prefix.match(line)):
            line = line[found.end() :]
        voters = weight = 1
        if (found := self.before.match(line)) and _SIGNS.split(line, maxsplit=1)[
            0
        ].strip() not in self.later_names:
            voters, line = count(found[1]), line[found.end() :]
        elif found := self.after.search(line, max(0, len(line) - 60)):
            voters, line = count(found[1]), line[: found.start()].rstrip()
        if "^" in line and (found := _WEIGHT.search(line)):
            weight, line = count(found[1]), line[: found.start()].rstrip()
        if "*" in line and _COUNT_AFTER.search(line):
            raise BadCell("the count is out of place. Write 4: A > B, or A > B ^weight * count.")
        return voters, weight, "" if line.strip() in _EMPTY else line


def _has_arrow(line: str) -> bool:
    return ">" in TAG.sub("", line) or "≻" in line


def _has_count(line: str) -> bool:
    before = _COUNT_BEFORE.match(line)
    clock = before and re.match(r"\d?\d:\d\d", line) and not _has_arrow(line)
    return bool((before and not clock) or _COUNT_AFTER.search(line))


def _is_labeled(line: str, later_names: frozenset[str]) -> bool:
    return bool(_LABEL.match(line)) and _SIGNS.split(line)[0].strip() not in later_names


def _label_ends_in_name(lines: list[str], later_names: frozenset[str]) -> bool:
    firsts = [_LABEL.sub("", _SIGNS.split(line)[0], count=1).strip() for line in lines]
    return any(name in later_names for name in firsts) or len(set(firsts)) == 1 < len(firsts)


def _ballot_lines(source: Source, style: _Style, log: Log) -> Iterator[tuple[int, str]]:
    """The lines of ballots, without a title above them."""
    lines = source.lines("#")
    for number, line in lines:
        plain = not (style.strict or _SIGNS.search(line) or _has_count(line) or style.before.match(line))
        if not (plain and style.later_names and source.text.count(line) == 1):
            yield number, line
            break
        log.warn(
            f"Line {number:,}, {shown(line)}, was skipped as a title. If it is a ballot, put 1: before it."
        )
        log.skipped_rows += 1
    yield from lines


def _flag(settings: dict[str, str], name: str, *, default: bool) -> bool:
    value = settings.get(name, str(default)).lower()
    if value not in ("true", "false"):
        raise InputError(f"The line '#/{name.title()}:' says {shown(value)}. Give true or false.")
    return value == "true"
