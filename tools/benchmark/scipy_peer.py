"""Prints SciPy's weighted tau and its time in seconds, for a file of doubles: x, then y."""

import sys
import time

import numpy
import scipy.stats


def main(path: str) -> None:
    x, y = numpy.fromfile(path).reshape(2, -1)
    start = time.perf_counter()
    value = scipy.stats.weightedtau(x, y)[0]
    print(float(value), time.perf_counter() - start)


if __name__ == "__main__":
    main(sys.argv[1])
