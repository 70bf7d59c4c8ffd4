"""keep_calling.py ADDRESS: makes unary and batch calls with no retry policy until SIGTERM, and counts their ends."""

import collections
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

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


signal.signal(signal.SIGTERM, lambda *_: stopped.set())
with ThreadPoolExecutor(4) as threads:
    counts = threads.map(keep_calling, [unary, unary, unary, batch])
    print("calling:", unary(), flush=True)
    for end, count in sorted(sum(counts, collections.Counter()).items()):
        print(f"{end}: {count}")
