// A roastery's planning service, which asks OptGrpc what more arabica would be worth. With a server running:
//   dotnet run --project examples/aspnet -- --urls http://127.0.0.1:5080
//   curl 'http://127.0.0.1:5080/profit?from=20&to=80&step=20&seconds=5'
using Grpc.Core;
using OptGrpc.Client;
using OptGrpc.V1;

WebApplicationBuilder builder = WebApplication.CreateBuilder(args);
builder.Services
    .AddGrpcClient<OptGrpcClient>(grpc =>
        grpc.Address = new Uri(builder.Configuration["Solver"] ?? "http://127.0.0.1:50051"))
    .ConfigureChannel(channel => channel.MaxReceiveMessageSize = null);

WebApplication app = builder.Build();
app.MapGet("/profit", ProfitByStockAsync);
app.Run();

static async Task<IResult> ProfitByStockAsync(
    OptGrpcClient solver, int from, int to, int step, CancellationToken requestAborted, double seconds = 10)
{
    if (step < 1 || to < from || ((long)to - from) / step >= 10_000 || seconds is not (>= 0 and <= 60))
    {
        return Results.Problem("Ask for 1 to 10,000 rising steps, within 60 seconds.", statusCode: 400);
    }

    // Our caller's patience becomes the solver's deadline, and a caller who hangs up cancels the solves.
    DateTime deadline = DateTime.UtcNow.AddSeconds(seconds);
    IAsyncEnumerable<BatchItem> scenarios =
        AsyncEnumerable.Sequence<long>(from, to, step).Select(Scenario);
    var rows = new List<object>();
    try
    {
        await foreach (BatchResult result in solver.SolveBatchAsync(scenarios, deadline, requestAborted))
        {
            rows.Add(new { arabica = result.Id, profit = result.Blend?.Profit.Rounded, error = result.Error?.Message });
        }
    }
    catch (RpcException failure)
    {
        int status = failure.StatusCode == StatusCode.DeadlineExceeded ? 504 : 502;
        return Results.Problem(failure.Status.Detail, statusCode: status);
    }

    return Results.Ok(rows);
}

static BatchItem Scenario(long arabica) => new()
{
    Id = $"{arabica}",
    Blend = new SolveBlendRequest
    {
        Detail = Detail.Total,
        Ingredients =
        {
            new Ingredient { Name = "arabica", Stock = arabica },
            new Ingredient { Name = "robusta", Stock = 40 },
        },
        Blends =
        {
            new Blend { Name = "house", Percentages = { 50, 50 }, Profit = 3 },
            new Blend { Name = "reserve", Percentages = { 100, 0 }, Profit = 4 },
        },
    },
};
