"""Prints the median seconds of one task. Arguments: the task's name, then files of raw doubles."""
import statistics
import sys
import timeit

import numpy as np
from scipy import fft, stats


def order_selection(y):
    n = len(y)
    phi = fft.dct(stats.rankdata(y) / n)[1:] / (2 * n)
    return np.max(np.cumsum(24 * n * phi**2) / np.arange(1, n))


TASKS = {
    "rank-sum": lambda x, y: stats.mannwhitneyu(x, y, method="asymptotic"),
    "exact-rank-sum": lambda x, y: stats.mannwhitneyu(x, y, method="exact"),
    "signed-rank": lambda x, y: stats.wilcoxon(x, y, method="approx"),
    "kruskal-wallis": stats.kruskal,
    "order-selection": order_selection,
}

task = TASKS[sys.argv[1]]
columns = [np.fromfile(path) for path in sys.argv[2:]]
timer = timeit.Timer(lambda: task(*columns))
timer.timeit(1)
calls, _ = timer.autorange()
print(statistics.median(timer.repeat(3, calls)) / calls)
