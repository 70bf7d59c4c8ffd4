using Google.Protobuf;
using Microsoft.Extensions.Hosting;
using OptGrpc.Hosting.Kinds;
using OptGrpc.Hosting.Scheduling;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Lifetime;

/// <summary>Has the runtime compile every kind's solver and messages before the web server starts to listen.</summary>
/// <remarks>Compiling takes a thousand times as long as a small solve, which would then overrun its slice.</remarks>
internal sealed class WarmUp : IHostedService
{
    public Task StartAsync(CancellationToken cancellationToken) =>
        Parallel.ForEachAsync(ProblemKinds.All, cancellationToken, (kind, token) =>
        {
            SolveSample(kind, Detail.Plan, token);
            SolveSample(kind, Detail.Analysis, token);
            return ValueTask.CompletedTask;
        });

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private static void SolveSample(IProblemKind kind, Detail detail, CancellationToken cancellationToken)
    {
        BatchItem item = kind.SampleItem();
        var request = (IMessage)BatchItem.Descriptor.Fields[kind.ItemField].Accessor.GetValue(item);
        request.Descriptor.FindFieldByName("detail")?.Accessor.SetValue(request, detail);
        var problem = new Problem(BatchItem.Parser.ParseFrom(item.ToByteArray()), parsedBytes: 0);
        problem.Solve(new(), cancellationToken);
        problem.Result!.ToByteArray();
    }
}
