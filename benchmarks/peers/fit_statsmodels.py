"""Fits an autoregression with statsmodels. Prints the seconds that the fit took, then its coefficients.

fit_statsmodels.py FILE ORDER burg|yule-walker, where FILE holds raw doubles.
"""
import sys
import time

import numpy as np
from statsmodels.regression.linear_model import burg, yule_walker


def fit(series, order, method):
    return burg(series, order)[0] if method == "burg" else yule_walker(series, order, method="mle")[0]


def main():
    series, order, method = np.fromfile(sys.argv[1]), int(sys.argv[2]), sys.argv[3]
    fit(series[:10_000], order, method)
    start = time.perf_counter()
    coefficients = fit(series, order, method)
    print(time.perf_counter() - start, *coefficients)


if __name__ == "__main__":
    main()
