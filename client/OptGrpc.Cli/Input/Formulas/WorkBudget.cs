namespace OptGrpc.Cli.Input.Formulas;

/// <summary>Counts the work that a model's formulas take, which also bounds their memory.</summary>
/// <remarks>A small file can ask for any amount: 100,000 running sums read five billion cells.</remarks>
internal sealed class WorkBudget(Location model)
{
    /// <summary>What it costs to make or keep a value. Looking at one costs 1.</summary>
    public const int PerValue = 10;

    private const long MaxSteps = 200_000_000;

    private long _steps;

    public void Spend(long steps)
    {
        if ((_steps += Math.Min(steps, MaxSteps + 1)) > MaxSteps)
        {
            throw new TooMuchWorkException(
                model, $"the model's formulas take more than {MaxSteps / PerValue:N0} values to work out");
        }
    }
}

internal sealed class TooMuchWorkException(Location location, string message) : InputException(location, message);
