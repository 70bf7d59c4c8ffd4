namespace OptGrpc.Load;

internal static class Program
{
    private const string Usage = """
        dotnet run -c Release --project tests/load -- MEASUREMENT [SECONDS]

          unary      each unary RPC against the health check, under h2load (3 s a run)
          stream     SolveBatch against an empty stream of one item a message (3 s a run)
          cancel     how soon a cancelled solve frees its thread
          overload   four times what the server can take, with every answer checked (300 s)

        Each starts servers of its own on loopback and prints a Markdown table. A wrong answer is exit code 1.
        """;

    private static async Task<int> Main(string[] args)
    {
        TimeSpan Seconds(int usual) =>
            TimeSpan.FromSeconds(args.Length > 1 && int.TryParse(args[1], out int given) ? given : usual);

        try
        {
            await (args.FirstOrDefault() switch
            {
                "unary" => UnaryRate.RunAsync(Seconds(3)),
                "stream" => StreamRate.RunAsync(Seconds(3)),
                "cancel" => Promptness.RunAsync(),
                "overload" => Overload.RunAsync(Seconds(300)),
                EmptyService.Command => EmptyService.ServeAsync(),
                _ => throw new InvalidDataException(Usage),
            });
            return 0;
        }
        catch (InvalidDataException failure)
        {
            await Console.Error.WriteLineAsync(failure.Message);
            return 1;
        }
    }
}
