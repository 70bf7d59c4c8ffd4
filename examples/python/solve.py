"""Calls OptGrpc from Python with the stock gRPC client. From the repository's root:

    pip install grpcio grpcio-tools
    python -m grpc_tools.protoc -I protos --python_out=examples/python --grpc_python_out=examples/python \\
        protos/optgrpc/v1/*.proto
    python examples/python/solve.py [HOST:PORT]
"""

import os
import sys
from pathlib import Path

import grpc
from optgrpc.v1 import blend_pb2, grading_pb2, solver_service_pb2, solver_service_pb2_grpc, transport_pb2

TRANSPORT = transport_pb2.SolveTransportRequest(
    sources=[
        {"name": "north mill", "supply": 30, "unit_values": [4, 6.5]},
        {"name": "south mill", "supply": 20, "unit_values": [5, 3.25]},
    ],
    destinations=[{"name": "harbour", "demand": 25}, {"name": "uptown", "demand": 25}],
)
GRADING = grading_pb2.SolveGradingRequest(
    exams=[{"name": "essay", "min_weight": 30}, {"name": "final", "max_weight": 60}],
    students=[{"grades": [60, 80]}, {"grades": [70, 95]}],
)
BLEND = blend_pb2.SolveBlendRequest(
    ingredients=[{"name": "arabica", "stock": 60}, {"name": "robusta", "stock": 40}],
    blends=[
        {"name": "house", "percentages": [50, 50], "profit": 3},
        {"name": "reserve", "percentages": [100, 0], "profit": 4},
    ],
)


def open_channel(address):
    # Every call is safe to repeat. A rolling restart needs no retries; a crash, or a lone server's restart, does.
    service_config = Path(__file__).with_name("service-config.json").read_text()
    options = [("grpc.service_config", service_config), ("grpc.max_receive_message_length", -1)]
    return grpc.insecure_channel(address, options)


def listed(numbers):
    return ", ".join(f"{number:g}" for number in numbers)


def solve_all(solver):
    key = os.environ.get("OPTGRPC_API_KEY")
    call = {"timeout": 30, "metadata": [("authorization", f"Bearer {key}")] if key else []}

    shipping = solver.SolveTransport(TRANSPORT, **call)
    print(f"transport: {shipping.minimum.total.rounded} to {shipping.maximum.total.rounded}")
    weighting = solver.SolveGrading(GRADING, **call)
    print(f"grading: {weighting.average.rounded} with weights {listed(weighting.weights)}")
    mix = solver.SolveBlend(BLEND, **call)
    print(f"blend: {mix.profit.rounded} from quantities {listed(mix.quantities)}")

    # One result per item, in order. A malformed item gets an error result, and the stream goes on.
    request = solver_service_pb2.SolveBatchRequest(items=[{"id": "empty"}, {"id": "coffee", "blend": BLEND}])
    for response in solver.SolveBatch(iter([request]), **call):
        for result in response.results:
            answer = f"error {result.error.code}" if result.HasField("error") else result.blend.profit.rounded
            print(f"{result.id}: {answer}")


if __name__ == "__main__":
    with open_channel(sys.argv[1] if len(sys.argv) > 1 else "127.0.0.1:50051") as channel:
        try:
            solve_all(solver_service_pb2_grpc.SolverServiceStub(channel))
        except grpc.RpcError as error:
            sys.exit(f"{error.code().name}: {error.details()}")
