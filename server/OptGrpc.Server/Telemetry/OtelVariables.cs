namespace OptGrpc.Server.Telemetry;

/// <summary>Reads the OTEL_ variables. As the standard asks, a faulty one is reported and ignored.</summary>
internal sealed class OtelVariables(IConfiguration configuration)
{
    private const StringComparison IgnoreCase = StringComparison.OrdinalIgnoreCase;

    private static readonly string[] NumberSuffixes = ["_TIMEOUT", "_INTERVAL", "_DELAY", "_SIZE"];

    /// <summary>Each faulty variable, and what it must be. Values are left out: they may hold keys.</summary>
    public Dictionary<string, string> Faults { get; } = [];

    /// <summary>Null if the variable is unset or empty.</summary>
    public string? this[string name] => configuration[name]?.Trim() is { Length: > 0 } value ? value : null;

    /// <summary>The known names in a list of names, or null if the variable is unset.</summary>
    public string[]? ReadList(string name, params string[] known)
    {
        string[]? listed = this[name]?.ToLowerInvariant()
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (listed?.Except([.. known, "none"]).Any() == true)
        {
            Faults[name] = $"none, or a list of {string.Join(", ", known)}";
        }

        return listed?.Intersect(known).ToArray();
    }

    /// <summary>Gives settings that replace the numbers on which the SDK would throw.</summary>
    public Dictionary<string, string?> CorrectNumbers()
    {
        var corrections = new Dictionary<string, string?>();
        foreach (string name in configuration.GetChildren().Select(setting => setting.Key).Where(IsNumber))
        {
            bool isTimeout = name.EndsWith("_TIMEOUT", IgnoreCase);
            if (!int.TryParse(this[name], out int number) || number < (isTimeout ? 0 : 1))
            {
                Faults[name] = $"a whole number from {(isTimeout ? 0 : 1)} to {int.MaxValue}";
                corrections[name] = "";
            }
            else if (number == 0)
            {
                // To the standard, a timeout of 0 is no limit.
                corrections[name] = $"{int.MaxValue}";
            }
        }

        return corrections;
    }

    private bool IsNumber(string name) => name.StartsWith("OTEL_", IgnoreCase)
        && NumberSuffixes.Any(suffix => name.EndsWith(suffix, IgnoreCase))
        && this[name] is not null;
}
