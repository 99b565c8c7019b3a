"""Prints the median seconds of one task. Arguments: the task's name, then files of raw doubles."""
import itertools
import statistics
import sys
import timeit
import warnings

import numpy as np
from scipy import fft, stats


def order_selection(y):
    n = len(y)
    phi = fft.dct(stats.rankdata(y) / n)[1:] / (2 * n)
    return np.max(np.cumsum(24 * n * phi**2) / np.arange(1, n))


def order_selection_simulated(y, resamples=9999):
    n = len(y)
    u = stats.rankdata(y) / n
    permuted = np.random.default_rng(0).permuted(np.tile(u, (resamples, 1)), axis=1)
    squares = np.square(fft.dct(permuted, axis=1, overwrite_x=True)[:, 1:])
    null = np.max(np.cumsum(squares, axis=1) * (6 / n / np.arange(1, n)), axis=1)
    return (np.count_nonzero(null >= order_selection(y)) + 1) / (resamples + 1)


TASKS = {
    "kendall": stats.kendalltau,
    "order-selection-simulated": order_selection_simulated,
    "rank-sum": lambda x, y: stats.mannwhitneyu(x, y, method="asymptotic"),
    "rank-sum-metrics": lambda x, y: stats.mannwhitneyu(x.reshape(2000, -1), y.reshape(2000, -1), axis=1),
    "spearman-matrix": lambda x, width: stats.spearmanr(x.reshape(int(width[0]), -1).T),
    "kendall-matrix": lambda x, width: [stats.kendalltau(a, b) for a, b in itertools.combinations(x.reshape(int(width[0]), -1), 2)],
    "exact-rank-sum": lambda x, y: stats.mannwhitneyu(x, y, method="exact"),
    "signed-rank": lambda x, y: stats.wilcoxon(x, y, method="approx"),
    "kruskal-wallis": stats.kruskal,
    "kolmogorov-smirnov": stats.ks_2samp,
    "cramer-von-mises": stats.cramervonmises_2samp,
    "anderson-darling": lambda *groups: stats.anderson_ksamp(groups),
    "theil-sen": stats.theilslopes,
    "p99-difference": lambda x, y: np.quantile(x, 0.99) - np.quantile(y, 0.99),
    "order-selection": order_selection,
}

warnings.filterwarnings("ignore", "p-value (capped|floored)")
task = TASKS[sys.argv[1]]
columns = [np.fromfile(path) for path in sys.argv[2:]]
timer = timeit.Timer(lambda: task(*columns))
timer.timeit(1)
calls, _ = timer.autorange()
print(statistics.median(timer.repeat(3, calls)) / calls)
