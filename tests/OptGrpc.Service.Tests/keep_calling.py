"""keep_calling.py ADDRESS: makes unary and batch calls with no retry policy until SIGTERM, and counts their ends."""

import collections
import os
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

# Before any thread starts, so that all inherit the mask and only sigwait sees the signal.
signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGTERM])

import grpc
from optgrpc.v1 import blend_pb2, solver_service_pb2, solver_service_pb2_grpc

BLEND = blend_pb2.SolveBlendRequest(ingredients=[{"stock": 60}], blends=[{"percentages": [100], "profit": 3}])
BATCH = solver_service_pb2.SolveBatchRequest(items=[{"blend": BLEND}])
solver = solver_service_pb2_grpc.SolverServiceStub(grpc.insecure_channel(sys.argv[1]))
stopped = threading.Event()


def unary():
    return solver.SolveBlend(BLEND, timeout=60).profit.rounded


def batch():
    responses = solver.SolveBatch(iter([BATCH, BATCH]), timeout=60)
    return " ".join(result.blend.profit.rounded for response in responses for result in response.results)


def keep_calling(call):
    ends = collections.Counter()
    while not stopped.wait(0.005):
        try:
            ends[call()] += 1
        except grpc.RpcError as error:
            ends[f"{error.code().name} {error.details()}"] += 1
    return ends


with ThreadPoolExecutor(4) as threads:
    counts = threads.map(keep_calling, [unary, unary, unary, batch])
    print("calling:", unary(), flush=True)
    signal.sigwait([signal.SIGTERM])
    stopped.set()
    for end, count in sorted(sum(counts, collections.Counter()).items()):
        print(f"{end}: {count}", flush=True)
# The test is of the calls, and need not wait for gRPC's threads to end.
os._exit(0)
