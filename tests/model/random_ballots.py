"""Random ballots, and their head-to-head counts straight from the definition."""

from electcontrol.model import Ballot


def random_ballots(rng, names, *, ballots=25, most=5, ties=0.25, no_opinion=0.1):
    drawn = []
    for _ in range(ballots):
        ranks, silent = [], []
        for name in rng.sample(names, rng.randint(0, len(names))):
            if rng.random() < no_opinion:
                silent.append(name)
            elif ranks and rng.random() < ties:
                ranks[-1] += (name,)
            else:
                ranks.append((name,))
        drawn.append(Ballot(rng.randint(1, most), tuple(ranks), tuple(silent)))
    return drawn


def support_by_definition(ballots, names, unranked="last"):
    def prefers(ballot, a, b):
        place = {name: rank for rank, tied in enumerate(ballot.ranks) for name in tied}
        if a not in place or b in ballot.no_opinion:
            return False
        return place[a] < place[b] if b in place else unranked == "last"

    return [[sum(each.count for each in ballots if prefers(each, a, b)) for b in names] for a in names]
