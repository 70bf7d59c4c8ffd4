using Google.Protobuf.Collections;
using OptGrpc.Client.Models;
using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>Numbers that are kept multiplied by a positive denominator, so that nothing is ever divided.</summary>
internal sealed record Fractions(Exact[] Numerators, Exact Denominator)
{
    private const string Incomplete = "the certificate is incomplete";

    public Exact this[int index] => Numerators[index];

    public static Fractions Read(IEnumerable<string> numerators, string denominator, int count)
    {
        var read = new Fractions([.. numerators.Select(Exact.Parse)], Exact.Parse(denominator));
        Require(read.Numerators.Length == count && read.Denominator.Sign > 0, Incomplete);
        return read;
    }

    public static Fractions Read(ExactVector? stated, int count)
    {
        Require(stated is not null, Incomplete);
        return ReadSparse(stated.Indexes, stated.Numerators, stated.Denominator, count);
    }

    public static Fractions Read(ExactQuantities? stated, int count)
    {
        Require(stated is not null, Incomplete);
        return ReadSparse(stated.Ingredients, stated.Numerators, stated.Denominator, count);
    }

    /// <summary>Whether a double is the one nearest to a number.</summary>
    public bool IsShownAs(int index, double shown) => Exact.IsNearest(shown, Numerators[index], Denominator);

    private static Fractions ReadSparse(
        RepeatedField<int> indexes, RepeatedField<string> numerators, string denominator, int count)
    {
        Fractions listed = Read(numerators, denominator, indexes.Count);
        Mark(indexes, count, "the certificate");
        var all = new Exact[count];
        foreach ((int place, int index) in indexes.Index())
        {
            all[index] = listed[place];
        }

        return listed with { Numerators = all };
    }
}
