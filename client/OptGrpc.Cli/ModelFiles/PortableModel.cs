using System.Text.RegularExpressions;
using OptGrpc.Client.Models;

namespace OptGrpc.Cli.ModelFiles;

/// <summary>Restates a model in the little that every solver's reader takes.</summary>
/// <remarks>
/// Names are short, plain and unique. Each row has one limit, or two that are equal. There is at least one variable
/// and one row, and no offset: GLPK reads none in LP, and gives it the other sign in MPS.
/// </remarks>
internal sealed partial class PortableModel
{
    public const string ObjectiveName = "total";

    // CBC's limit.
    private const int MaxNameLength = 100;
    private const char LastLatinLetter = '\u024F';

    private readonly Dictionary<string, int> _uses = new(StringComparer.OrdinalIgnoreCase) { [ObjectiveName] = 1 };

    public static LinearModel Of(LinearModel model) => new PortableModel().Restate(model);

    /// <summary>What a reader would take for a number or a keyword.</summary>
    [GeneratedRegex(
        @"^(\d|e(\d|e|$)|inf|nan|((min|max)(imi[sz]e|imum)?|st|subject|such|bounds?|free|gen(erals?)?|integers?"
            + "|bin(ary|aries)?|semis?|sos|end|rhs|marker)?$)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Reserved();

    // GLPK refuses an integer variable whose limits are not whole.
    private static Variable WithWholeLimits(Variable variable) => !variable.IsInteger ? variable : variable with
    {
        Limits = new(
            variable.Limits.Min is { } min ? Exact.Ceiling(min, Exact.One) : null,
            variable.Limits.Max is { } max ? Exact.Floor(max, Exact.One) : null),
    };

    private LinearModel Restate(LinearModel model)
    {
        var portable = new LinearModel(model.Maximizes);
        portable.Variables.AddRange(
            model.Variables.Select(one => WithWholeLimits(one) with { Name = UniqueName(one.Name) }));
        if (model.Offset.Sign != 0 || model.Variables is [])
        {
            portable.Variables.Add(new(UniqueName("constant"), model.Offset, Limits.Of(1, 1), IsInteger: false));
        }

        foreach (Row row in model.Rows.Where(row => (row.Limits.Min ?? row.Limits.Max) is not null))
        {
            if (row.Limits is ({ } min, { } max) && !min.Is(max))
            {
                portable.Rows.Add(new(UniqueName($"least {row.Name}"), new(min, null), row.Terms));
                portable.Rows.Add(new(UniqueName($"most {row.Name}"), new(null, max), row.Terms));
            }
            else
            {
                portable.Rows.Add(row with { Name = UniqueName(row.Name) });
            }
        }

        if (portable.Rows is [])
        {
            portable.AddRow(UniqueName("always true"), [], min: 0);
        }

        return portable;
    }

    private string UniqueName(string name)
    {
        // A name in another script would be lost altogether, so its letters go by their code points.
        static string Spell(char c) =>
            char.IsAsciiLetterOrDigit(c) ? $"{c}" : c > LastLatinLetter && char.IsLetter(c) ? $"u{(int)c:X4}" : " ";
        static string Cut(string text, int length) => text[..Math.Min(text.Length, length)];
        string letters = string.Concat(name.SelectMany(Spell).Take(MaxNameLength));
        string stem = string.Join('_', letters.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        string unique = stem = Cut(Reserved().IsMatch(stem) ? $"_{stem}" : stem, MaxNameLength);
        while (!_uses.TryAdd(unique, 1))
        {
            string suffix = $"_{++_uses[stem]}";
            unique = Cut(stem, MaxNameLength - suffix.Length) + suffix;
        }

        return unique;
    }
}
