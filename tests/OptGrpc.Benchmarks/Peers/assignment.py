"""Peer for a square assignment, given as rows of doubles on standard input: scipy's linear_sum_assignment.

Prints the total and the processor seconds of the solve.
"""
import math
import sys
import time

import numpy
from scipy.optimize import linear_sum_assignment

values = numpy.frombuffer(sys.stdin.buffer.read())
costs = values.reshape(math.isqrt(values.size), -1)
start = time.process_time()
chosen = linear_sum_assignment(costs)
seconds = time.process_time() - start
print(round(costs[chosen].sum()), seconds)
