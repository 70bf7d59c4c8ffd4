using System.Text.RegularExpressions;
using OptGrpc.Cli.Output.Formats.Text;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace OptGrpc.Cli.Output.Formats.Xlsx;

/// <summary>
/// A workbook that is written a row at a time. Text is stored as text, so it is never run as a formula.
/// </summary>
internal sealed partial class XlsxFile(Spreadsheet spreadsheet) : IAsyncDisposable
{
    public const int MostRows = 1_048_576, MostColumns = 16_384;

    // A cell holds 32,767 characters, and each of ours may be spelled out as seven.
    private const int LongestText = 32_000 / 7;
    private const int LongestName = 31;

    private readonly Dictionary<(string? Format, bool IsBold, bool IsRight), StyleId> _styles = [];
    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase) { "History" };

    public static async Task<XlsxFile> CreateAsync(Stream output) => new(await Spreadsheet.CreateNewAsync(output));

    /// <summary>A number format with thousands separators, so many decimals, and perhaps a currency.</summary>
    public static string Format(int decimals, string currency = "") =>
        Wording.Money(decimals == 0 ? "#,##0" : "#,##0." + new string('0', decimals), currency) is var format
            && currency.Length > 0
            ? format.Replace(currency, $"\"{currency}\"")
            : format;

    /// <summary>The width that shows some texts whole, within reason.</summary>
    public static double WidthFor(IEnumerable<string> texts) =>
        Math.Clamp(texts.Select(TextPage.WidthOf).DefaultIfEmpty().Max() + 3, 9, 60);

    public StyledCell Text(string text, bool isBold = false, bool isRight = false) => text.Length == 0
        ? default
        : new(Escape(Wording.Printable(text[..Math.Min(text.Length, LongestText)])), StyleOf(null, isBold, isRight));

    public StyledCell Number(double? value, string? format, bool isBold = false) => value switch
    {
        null => default,
        { } number when double.IsFinite(number) => new(number, StyleOf(format, isBold, isRight: false)),
        { } number => Text(Wording.Amount(number), isBold, isRight: true),
    };

    public ValueTask StartWorksheetAsync(
        string title, IEnumerable<double> widths, int frozenRows = 0, int frozenColumns = 0)
    {
        var options = new WorksheetOptions
        {
            FrozenRows = frozenRows > 0 ? frozenRows : null,
            FrozenColumns = frozenColumns > 0 ? frozenColumns : null,
        };
        foreach ((int index, double width) in widths.Index())
        {
            options.Column(index + 1).Width = width;
        }

        string name = title[..Math.Min(title.Length, LongestName)];
        for (int copy = 2; !_names.Add(name); copy++)
        {
            name = $"{title[..Math.Min(title.Length, LongestName - $" {copy}".Length)]} {copy}";
        }

        return spreadsheet.StartWorksheetAsync(name, options);
    }

    public ValueTask AddRowAsync(params StyledCell[] cells) => spreadsheet.AddRowAsync(cells);

    public ValueTask FinishAsync() => spreadsheet.FinishAsync();

    public ValueTask DisposeAsync() => spreadsheet.DisposeAsync();

    /// <summary>Writes as <c>_xHHHH_</c> what XML cannot hold, and an underscore that would start that.</summary>
    private static string Escape(string text) => text.AsSpan().ContainsAnyInRange('\uD800', '\uFFFF')
        || text.Contains("_x", StringComparison.Ordinal)
        ? Unwritable().Replace(text, found => $"_x{(int)found.Value[0]:X4}_")
        : text;

    [GeneratedRegex(
        @"_(?=x[0-9A-Fa-f]{4})|[\uFFFE\uFFFF]"
            + @"|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]")]
    private static partial Regex Unwritable();

    private StyleId StyleOf(string? format, bool isBold, bool isRight)
    {
        if (!_styles.TryGetValue((format, isBold, isRight), out StyleId? id))
        {
            var style =
                new Style { Font = { Bold = isBold }, Format = format is null ? null : NumberFormat.Custom(format) };
            style.Alignment.Horizontal = isRight ? HorizontalAlignment.Right : HorizontalAlignment.None;
            _styles[(format, isBold, isRight)] = id = spreadsheet.AddStyle(style);
        }

        return id;
    }
}
