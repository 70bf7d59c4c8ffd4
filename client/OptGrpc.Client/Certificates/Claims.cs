using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using Google.Protobuf.Collections;
using OptGrpc.V1;

namespace OptGrpc.Client.Certificates;

/// <summary>Ends a check at the first claim that does not hold.</summary>
internal sealed class RefutedException(string reason) : Exception(reason);

/// <summary>
/// The kinds of claim that several proofs make. In a reason, {0} and {1} stand for the indexes given.
/// </summary>
internal static class Claims
{
    public const string NoCertificate = "the answer has no certificate; ask for DETAIL_ANALYSIS";

    public static void Require([DoesNotReturnIf(false)] bool holds, string reason, int first = 0, int second = 0)
    {
        if (!holds)
        {
            throw new RefutedException(string.Format(CultureInfo.InvariantCulture, reason, first, second));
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
    public static (Exact Top, Exact Bottom) ParseFraction(string text)
    {
        string[] terms = text.Split('/', 2);
        Exact bottom = terms.Length > 1 ? Exact.Parse(terms[1]) : Exact.One;
        Require(bottom.Sign > 0, "a fraction in the answer has no positive denominator");
        return (Exact.Parse(terms[0]), bottom);
    }

    /// <summary>
    /// Requires a row of the request to have a value per column, or a value per listed column, or nothing.
    /// </summary>
    public static void RequireRow(int valueCount, RepeatedField<int> listed, int columnCount)
    {
        bool isSound = listed.Count == 0
            ? valueCount == 0 || valueCount == columnCount
            : valueCount == listed.Count && listed.All(index => (uint)index < columnCount)
            && listed.ToHashSet().Count == valueCount;
        Require(isSound, "the request is malformed");
    }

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
