using OptGrpc.Cli.Input.Numbers;
using OptGrpc.V1;

namespace OptGrpc.Cli.ModelFiles;

/// <summary>A row of an MPS file, whose limits follow from its type, its right side and its range.</summary>
/// <param name="Type">N, L, G or E.</param>
/// <param name="Constraint">Null for the objective.</param>
internal sealed record MpsRow(char Type, LinearConstraint? Constraint)
{
    public double Side { get; set; }

    public double? Range { get; set; }

    public double Lower => Type == 'L' || (Type == 'E' && Range < 0) ? Beyond(-1) : Side;

    public double Upper => Type == 'G' || (Type == 'E' && Range > 0) ? Beyond(1) : Side;

    private double Beyond(int direction) => Range is { } range && double.IsFinite(range) && double.IsFinite(Side)
        ? Decimals.Subtract(Side, -direction * Math.Abs(range))
        : direction * double.PositiveInfinity;
}
