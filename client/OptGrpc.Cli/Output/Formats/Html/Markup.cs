using System.Net;

namespace OptGrpc.Cli.Output.Formats.Html;

internal static class Markup
{
    public const string Style = """
        :root { --ink: #1c2733; --soft: #5a6876; --line: #d5dce3; --bar: #2f6f9f; --mark: #b8470b; --band: #dcefe0; }
        body { font: 15px/1.45 system-ui, sans-serif; color: var(--ink); background: #fff; max-width: 56rem;
               margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
        article + article { border-top: 2px solid var(--line); margin-top: 3rem; break-before: page; }
        h1 { font-size: 1.1rem; color: var(--soft); margin-bottom: .2rem; }
        h2 { font-size: 1.9rem; margin: 1rem 0 .4rem; break-after: avoid; }
        p { margin: .4rem 0; }
        .verified { color: #1b6e35; } .failed { color: #b3261e; font-weight: 600; } .unchecked { color: var(--soft); }
        figure { margin: 1.4rem 0; break-inside: avoid; }
        figcaption, caption { text-align: left; font-weight: 600; margin-bottom: .3rem; break-after: avoid; }
        figure p { color: var(--soft); font-size: .9rem; }
        svg { width: 100%; height: auto; font-size: 13px; }
        svg text { fill: var(--ink); dominant-baseline: central; paint-order: stroke; stroke: #fff; stroke-width: 3px; }
        svg text.marked { fill: var(--mark); font-weight: 600; }
        .bar { fill: var(--bar); } .bar.marked { fill: var(--mark); } .bar.group { fill: #8d99a5; }
        .track { fill: #f0f3f6; } .band { fill: var(--band); } .limit { stroke: var(--ink); stroke-width: 1.5; }
        .lane { fill: none; stroke: var(--bar); stroke-opacity: .38; }
        .lane.group { stroke: #8d99a5; stroke-opacity: .25; }
        .lane.marked { stroke: var(--mark); stroke-opacity: .7; stroke-dasharray: 14 3; }
        .scroll { overflow-x: auto; }
        table { border-collapse: collapse; margin: 1.2rem 0; min-width: 22rem; font-variant-numeric: tabular-nums; }
        th, td { padding: .2rem .7rem; border-bottom: 1px solid var(--line); text-align: left;
                 overflow-wrap: break-word; }
        th { border-bottom: 2px solid var(--soft); } td.n { white-space: nowrap; } .n { text-align: right; }
        tr { break-inside: avoid; }
        @media print { body { margin: 0; font-size: 11pt; } .scroll { overflow: visible; } }
        """;

    /// <summary>Makes any text safe within an element or a quoted attribute.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(Wording.Printable(text));

    /// <summary>Text that must fit a picture. The tables have it whole.</summary>
    public static string Shorten(string text, int room)
    {
        List<string> lines = Text.TextPage.Wrap(Wording.Printable(text).Replace(' ', '\u00A0'), room - 1);
        return WebUtility.HtmlEncode(lines.Count > 1 ? lines[0] + "…" : Wording.Printable(text));
    }

    /// <summary>Starts a picture, with the words that stand for it.</summary>
    public static void BeginFigure(
        this TextWriter output, string title, string description, double width, double height) =>
        output.WriteLine($"<figure><figcaption>{Escape(title)}</figcaption>"
            + $"<svg viewBox=\"0 0 {width:0} {height:0}\" role=\"img\" "
            + $"aria-label=\"{Escape($"{title}. {description}")}\">");

    public static void EndFigure(this TextWriter output, string legend) =>
        output.WriteLine($"</svg>{(legend is "" ? "" : $"<p>{Escape(legend)}</p>")}</figure>");
}
