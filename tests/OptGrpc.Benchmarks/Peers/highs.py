#!/usr/bin/python3
"""Peer for linear programs: HiGHS, from Debian's python3-scipy.

Reads the text that Programs/ProgramCase.cs writes. The argument is the method: highs-ds or highs-ipm, or highs
for whole units.
Prints each least cost, and on standard error the processor time of a case within HiGHS's own wrapper.
"""
import sys
import time

import numpy
from scipy.optimize import _linprog_highs, linprog
from scipy.sparse import csr_matrix, vstack

seconds = []
call_highs = _linprog_highs._highs_wrapper


def timed(*arguments):
    start = time.process_time()
    result = call_highs(*arguments)
    seconds.append(time.process_time() - start)
    return result


_linprog_highs._highs_wrapper = timed
lines = ([float(word) for word in line.split()] for line in sys.stdin)
for row_count, column_count in lines:
    lower, upper = numpy.array([next(lines) for _ in range(int(row_count))]).T
    columns = [next(lines) for _ in range(int(column_count))]
    cells = [(entry, int(row), j) for j, line in enumerate(columns) for row, entry in zip(line[5::2], line[6::2])]
    entries, *places = zip(*cells)
    matrix = csr_matrix((entries, places), shape=(len(lower), len(columns)))
    equal = lower == upper
    above, below = numpy.isfinite(lower) & ~equal, numpy.isfinite(upper) & ~equal
    whole = {"integrality": [line[3] for line in columns], "options": {"mip_rel_gap": 0}}
    result = linprog([line[2] for line in columns],
                     vstack([matrix[below], -matrix[above]]), numpy.concatenate([upper[below], -lower[above]]),
                     matrix[equal], lower[equal], [line[:2] for line in columns], method=sys.argv[1],
                     **(whole if sys.argv[1] == "highs" else {}))
    print(result.fun if result.success else "NaN")
print(f"solve-only {1e6 * sum(seconds) / len(seconds):.1f} us a case", file=sys.stderr)
