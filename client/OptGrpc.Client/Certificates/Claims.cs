using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using OptGrpc.Client.Models;
using OptGrpc.V1;

namespace OptGrpc.Client.Certificates;

/// <summary>Ends a check at the first claim that does not hold.</summary>
internal sealed class RefutedException(string reason) : Exception(reason);

/// <summary>A number whose denominator is positive.</summary>
internal readonly record struct Ratio(Exact Numerator, Exact Denominator);

/// <summary>
/// The kinds of claim that several proofs make. In a reason, {0} and {1} stand for the indexes given.
/// </summary>
internal static class Claims
{
    public const string NoCertificate = "the answer has no certificate; ask for DETAIL_ANALYSIS";
    public const string Differs = "what the answer says of {0} differs from the certificate";
    public const string UnknownLimit = "the conflict names a limit that the request does not have";

    public static void Require([DoesNotReturnIf(false)] bool holds, string reason, int first = 0, int second = 0)
    {
        if (!holds)
        {
            throw new RefutedException(string.Format(CultureInfo.InvariantCulture, reason, first, second));
        }
    }

    /// <summary>Here {0} stands for a field of the request, which is named only if the claim fails.</summary>
    public static void Require([DoesNotReturnIf(false)] bool holds, string reason, Func<int, string> field, int index)
    {
        if (!holds)
        {
            throw new RefutedException(string.Format(CultureInfo.InvariantCulture, reason, field(index)));
        }
    }

    public static void RequireTotal(Total? total, Exact numerator, Exact denominator, bool hasExactText)
    {
        Require(total is not null, "the answer has no total");
        Require(
            Exact.IsNearest(total.Value, numerator, denominator), "the total's value is not what the plan is worth");
        Require(
            total.Rounded == Exact.CentsText(numerator, denominator),
            "the rounded total is not what the plan is worth");
        if (hasExactText)
        {
            var (top, bottom) = ParseFraction(total.Exact);
            Require((top * denominator).Is(numerator * bottom), "the exact total is not what the plan is worth");
        }
    }

    /// <summary>Reads exact text: a decimal, or a fraction with a positive denominator.</summary>
    public static Ratio ParseFraction(string text)
    {
        string[] terms = text.Split('/', 2);
        Exact bottom = terms.Length > 1 ? Exact.Parse(terms[1]) : Exact.One;
        Require(bottom.Sign > 0, "a fraction in the answer has no positive denominator");
        return new(Exact.Parse(terms[0]), bottom);
    }

    /// <summary>Requires an answer to hold no total or cause but the one that its outcome calls for.</summary>
    public static void RequireOutcome(Outcome outcome, Total? total, object? conflict, object? ray) => Require(
        total is not null == SearchClaims.HasPlan(outcome) && (conflict is null || outcome == Outcome.Infeasible)
            && ray is not null == (outcome == Outcome.Unbounded),
        "the outcome is wrong");

    /// <summary>The limit that a binding names, if any.</summary>
    public static double? LimitMet(Binding binding, double min, double max) =>
        binding == Binding.Unspecified ? null : binding == Binding.Max ? max : min;

    /// <summary>Whether a range holds the present value, if there is one. It may be missing only if skipped.</summary>
    public static bool Holds(Interval? range, double? present, bool isSkipped) => range is null
        ? present is null || isSkipped
        : present is { } now && (!range.HasLower || range.Lower <= now) && (!range.HasUpper || range.Upper >= now);

    /// <summary>Marks the listed indexes, which must be in range and ascending.</summary>
    public static bool[] Mark(IEnumerable<int> indexes, int count, string what)
    {
        var marks = new bool[count];
        int previous = -1;
        foreach (int index in indexes)
        {
            Require(index > previous && index < count, what + " lists index {0} out of order or out of range", index);
            marks[previous = index] = true;
        }

        return marks;
    }
}
