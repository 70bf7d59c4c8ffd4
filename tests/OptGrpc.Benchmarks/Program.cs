using BenchmarkDotNet.Running;
using OptGrpc.Benchmarks;
using OptGrpc.Benchmarks.Flows;
using OptGrpc.Benchmarks.Programs;
using OptGrpc.Benchmarks.Tables;

switch (args)
{
    case ["solvers", var folder]:
        SolverTable.Print(folder);
        break;
    case ["process", var folder, .. var words]:
        ProcessTable.Print(folder, words);
        break;
    case ["flows", var folder, .. var names]:
        FlowTable.Print(folder, names);
        break;
    case ["programs", var folder, .. var tables]:
        ProgramTables.Print(folder, tables);
        break;
    case ["or-tools-flow", var seconds]:
        OrToolsFlow.Solve(Console.In, seconds);
        break;
    case ["solve-once", var name]:
        SolverTable.SolveOnce(name);
        break;
    default:
        BenchmarkRunner.Run<SolverBenchmarks>(args: args);
        break;
}
