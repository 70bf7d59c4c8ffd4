namespace OptGrpc.Server;

/// <summary>Refuses the arguments that ASP.NET Core would drop or misread in silence.</summary>
/// <remarks><c>--OptGrpc:ApiKeys:0 $KEY</c> with the variable unset must not start a server open to all.</remarks>
internal static class Arguments
{
    public static void Check(string[] args)
    {
        for (int i = 0; i < args.Length; i++)
        {
            if (IsName(args[i]) && !args[i].Contains('='))
            {
                if (++i == args.Length || IsName(args[i]))
                {
                    throw new InvalidDataException($"{args[i - 1]} has no value");
                }
            }
            else if (!args[i].Contains('='))
            {
                // Not quoted, for it may be a key.
                throw new InvalidDataException($"argument {i + 1} is not a setting; expected --NAME VALUE");
            }
        }
    }

    private static bool IsName(string argument) => argument.StartsWith("--", StringComparison.Ordinal);
}
