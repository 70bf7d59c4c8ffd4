#!/usr/bin/python3
"""Peer for linear programs whose rows have only upper bounds: HiGHS, from Debian's python3-scipy.

Reads the text that Programs/ProgramCase.cs writes. The argument is the method: highs-ds or highs-ipm.
Prints each least cost, and on standard error the processor time of a case within HiGHS's own wrapper.
"""
import sys
import time

from scipy.optimize import _linprog_highs, linprog
from scipy.sparse import csc_matrix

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
    limits = [next(lines)[1] for _ in range(int(row_count))]
    columns = [next(lines) for _ in range(int(column_count))]
    cells = [(entry, int(row), j) for j, line in enumerate(columns) for row, entry in zip(line[4::2], line[5::2])]
    entries, *places = zip(*cells)
    matrix = csc_matrix((entries, places), shape=(len(limits), len(columns)))
    bounds = [line[:2] for line in columns]
    print(linprog([line[2] for line in columns], matrix, limits, bounds=bounds, method=sys.argv[1]).fun)
print(f"solve-only {1e6 * sum(seconds) / len(seconds):.1f} us a case", file=sys.stderr)
