// Calls OptGrpc from Node with nothing but the .proto files: npm ci && node solve.js [HOST:PORT]
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import grpc from "@grpc/grpc-js";
import protoLoader from "@grpc/proto-loader";

const contract = protoLoader.loadSync("optgrpc/v1/solver_service.proto", {
  includeDirs: [fileURLToPath(new URL("../../protos", import.meta.url))],
  enums: String,
  defaults: true,
  oneofs: true,
});
const { SolverService } = grpc.loadPackageDefinition(contract).optgrpc.v1;
const solver = new SolverService(process.argv[2] ?? "127.0.0.1:50051", grpc.credentials.createInsecure());

const metadata = new grpc.Metadata();
if (process.env.OPTGRPC_API_KEY) {
  metadata.set("authorization", `Bearer ${process.env.OPTGRPC_API_KEY}`);
}

const call = (method, request) =>
  promisify(solver[method]).call(solver, request, metadata, { deadline: Date.now() + 30_000 });

const transport = {
  sources: [
    { name: "north mill", supply: 30, unitValues: [4, 6.5] },
    { name: "south mill", supply: 20, unitValues: [5, 3.25] },
  ],
  destinations: [{ name: "harbour", demand: 25 }, { name: "uptown", demand: 25 }],
};
const grading = {
  exams: [{ name: "essay", minWeight: 30 }, { name: "final", maxWeight: 60 }],
  students: [{ grades: [60, 80] }, { grades: [70, 95] }],
};
const blend = {
  ingredients: [{ name: "arabica", stock: 60 }, { name: "robusta", stock: 40 }],
  blends: [
    { name: "house", percentages: [50, 50], profit: 3 },
    { name: "reserve", percentages: [100, 0], profit: 4 },
  ],
};

try {
  const shipping = await call("solveTransport", transport);
  console.log(`transport: ${shipping.minimum.total.rounded} to ${shipping.maximum.total.rounded}`);
  const weighting = await call("solveGrading", grading);
  console.log(`grading: ${weighting.average.rounded} with weights ${weighting.weights.join(", ")}`);
  const mix = await call("solveBlend", blend);
  console.log(`blend: ${mix.profit.rounded} from quantities ${mix.quantities.join(", ")}`);

  // One result per item, in order. A malformed item gets an error result, and the stream goes on.
  const batch = solver.solveBatch(metadata);
  batch.write({ items: [{ id: "empty" }, { id: "coffee", blend }] });
  batch.end();
  for await (const { results } of batch) {
    for (const result of results) {
      console.log(`${result.id}: ${result.error ? `error ${result.error.code}` : result.blend.profit.rounded}`);
    }
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  solver.close();
}
