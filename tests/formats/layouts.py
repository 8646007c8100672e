"""One election in every layout, written without the package's own writers."""

import csv
import io


def marks(ballot):
    return [(name, rank) for rank, tied in enumerate(ballot.ranks, 1) for name in tied]


def each_voter(ballots):
    return enumerate((ballot for ballot in ballots for _ in range(ballot.count)), 1)


def ranking(ballot, spelling=str, above=" > ", tie=" = "):
    return above.join(tie.join(map(spelling, tied)) for tied in ballot.ranks)


def rank_columns(names, ballots):
    yield ["Precinct", *(f"Choice {rank + 1}" for rank in range(len(names))), "Count"]
    for ballot in ballots:
        gaps = ["undervote"] * (len(names) - len(ballot.ranks))
        yield [7, *map("|".join, ballot.ranks), *gaps, ballot.count]


def candidate_columns(names, ballots):
    yield ["Voter", *names]
    for voter, ballot in each_voter(ballots):
        yield [voter, *map(dict(marks(ballot)).get, names)]


def form_grid(names, ballots):
    yield ["Timestamp", *(f"Your order [{name}]" for name in names)]
    for _, ballot in each_voter(ballots):
        yield ["3/1/2026 9:00", *map({name: f"Rank {rank}" for name, rank in marks(ballot)}.get, names)]


def ranking_cells(names, ballots):
    yield ["votes", "ranking"]
    yield from ([ballot.count, ranking(ballot)] for ballot in ballots)


def long_form(names, ballots):
    yield ["ballot_id", "rank", "choice"]
    for voter, ballot in each_voter(ballots):
        yield from ([voter, rank, name] for name, rank in marks(ballot) or [("$UNDERVOTE", 1)])


def voter_columns(names, ballots):
    voters = list(each_voter(ballots))
    yield ["Candidate", *(f"Voter {voter}" for voter, _ in voters)]
    yield from ([name, *(dict(marks(ballot)).get(name) for _, ballot in voters)] for name in names)


def typed(names, ballots):
    return [f"{ballot.count}: {ranking(ballot)}" for ballot in ballots]


def condorcet(names, ballots):
    lines = [f"{ranking(ballot) or '/EMPTY_RANKING/'} * {ballot.count}" for ballot in ballots]
    return [f"#/Candidates: {'; '.join(names)}", *lines]


def _order(names, ballot):
    return ",".join(
        "{" + ",".join(str(names.index(name) + 1) for name in tied) + "}" for tied in ballot.ranks
    )


def preflib(names, ballots):
    declared = [f"# ALTERNATIVE NAME {number}: {name}" for number, name in enumerate(names, 1)]
    return [*declared, *(f"{ballot.count}: {_order(names, ballot)}" for ballot in ballots)]


def old_preflib(names, ballots):
    voters = sum(ballot.count for ballot in ballots)
    declared = [f"{number},{name}" for number, name in enumerate(names, 1)]
    orders = [f"{ballot.count},{_order(names, ballot)}" for ballot in ballots]
    return [str(len(names)), *declared, f"{voters},{voters},{len(ballots)}", *orders]


def blt(names, ballots):
    lines = [
        f"{ballot.count} {ranking(ballot, lambda name: str(names.index(name) + 1), ' ', '=')} 0"
        for ballot in ballots
    ]
    return [f"{len(names)} 1", *lines, "0", *(f'"{name}"' for name in [*names, "Title"])]


def abif(names, ballots):
    lines = [f"{ballot.count}:{ranking(ballot, lambda name: f'c{names.index(name)}')}" for ballot in ballots]
    return [*(f"=c{number}:[{name}]" for number, name in enumerate(names)), *lines]


TABLES = [rank_columns, candidate_columns, form_grid, ranking_cells, long_form, voter_columns]
TEXTS = [typed, condorcet, preflib, old_preflib, blt, abif]


def delimited(rows, separator=",", line_end="\n", quoting=csv.QUOTE_MINIMAL):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=line_end, quoting=quoting).writerows(rows)
    return text.getvalue()
