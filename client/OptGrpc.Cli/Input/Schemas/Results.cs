using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Numbers;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Schemas;

/// <summary>Tells by its numbers whether a line called Used or Total is a result, or a member of that name.</summary>
internal sealed class Results(Matrix matrix, Dictionary<Line, Member> members)
{
    private const double Rounding = 0.01;

    /// <summary>A result is a formula, still 0, or a sum; or it ends the products, and is a mix of them.</summary>
    public bool Hold(Axis axis, Line line, bool isLast)
    {
        Line[] rest = [.. matrix.PossibleMembers(axis)], crosses = [.. matrix.PossibleMembers(matrix.Other(axis))];
        double Sum(Line one) => crosses.Sum(cross => one.At(cross).Content.Value);
        double[] sums = [0, Sum(line), rest.Sum(Limit), crosses.Sum(Limit)];
        bool isPriced = axis.RequiredRole!.Signs == Signs.None && rest.Any(one => Limit(one) <= Limit(line));
        bool HasFormulas(Line one) => one.Cells.Any(cell => cell.Cell.IsFormula);
        return line.IsAggregate || (HasFormulas(line) && !rest.Any(HasFormulas))
            || sums.Any(sum => Limit(line).IsNear(sum))
            || Sum(line) == 0 || (rest.Length > 1 && Sum(line).IsNear(rest.Sum(Sum)))
            || (isLast && isPriced && crosses.All(cross => IsBetween(line, rest, cross)));
    }

    private double Limit(Line line) =>
        matrix.Axes.Sum(axis => axis.RequiredRole is { } role ? members[line][role]?.Value ?? 0 : 0);

    // What a mix takes for each unit of its profit lies between the least and the most that its parts take.
    private bool IsBetween(Line line, Line[] parts, Line cross)
    {
        double Ratio(Line one) =>
            one.At(cross).Content.Value / (one.At(cross).Content.IsPercent ? 100 : 1) / Limit(one);
        return parts.Where(one => Limit(one) != 0).Select(Ratio).ToArray() is [_, ..] ratios
            && Ratio(line) >= (1 - Rounding) * ratios.Min() && Ratio(line) <= (1 + Rounding) * ratios.Max();
    }
}
