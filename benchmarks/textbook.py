"""The integer program that a researcher would write first, on HiGHS with its default settings."""

from collections.abc import Hashable

import highspy
import networkx as nx
import numpy as np


def fewest_deletions(graph: nx.Graph, target: Hashable, time_limit: float) -> int | None:
    """How many must go for the target to win alone, or None if HiGHS has no proof in time.

    With x = 1 for those kept, each rival v needs  degree(v) - degree(target) >= 1 - M (1 - x_v).
    """
    column = {vertex: number for number, vertex in enumerate(graph)}
    against = graph.pred if graph.is_directed() else graph.adj
    own = {column[u] for u in against[target]}
    big = len(own) + 1

    model = highspy.Highs()  # type: ignore[no-untyped-call]
    model.silent()
    model.setOptionValue("mip_rel_gap", 0.0)
    model.setOptionValue("time_limit", time_limit)
    order = len(column)
    everyone, ones = np.arange(order, dtype=np.int32), np.ones(order)
    model.addVars(order, np.where(everyone == column[target], 1.0, 0.0), ones)
    model.changeColsIntegrality(order, everyone, ones.astype(np.uint8))
    model.changeColsCost(order, everyone, ones)
    model.changeObjectiveSense(highspy.ObjSense.kMaximize)
    for rival in graph:
        if rival != target:
            theirs = {column[u] for u in against[rival]}
            row = dict.fromkeys(theirs - own, 1.0) | dict.fromkeys(own - theirs, -1.0)
            row[column[rival]] = row.get(column[rival], 0.0) - big
            columns, weights = np.fromiter(row, np.int32), np.fromiter(row.values(), np.float64)
            model.addRow(1.0 - big, highspy.kHighsInf, len(row), columns, weights)
    model.run()
    if model.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    return order - round(model.getObjectiveValue())
