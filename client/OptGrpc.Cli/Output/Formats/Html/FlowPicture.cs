using OptGrpc.Cli.Output.Reports;
using static OptGrpc.Cli.Output.Formats.Html.Markup;
using static OptGrpc.Cli.Wording;

namespace OptGrpc.Cli.Output.Formats.Html;

/// <summary>A flow diagram: places are bars, and each lane is a band as thick as what it carries.</summary>
internal sealed class FlowPicture
{
    private const double Width = 880, Margin = 190, BarWidth = 12, FlowHeight = 260, LeastSlot = 16, Gap = 10;
    private const int NameRoom = 18, ClosedInRow = 4, MaxClosed = 24;

    private readonly FlowColumns _flow;
    private readonly double _scale;
    private readonly double _height;
    private readonly Dictionary<FlowNode, (double X, double Y)> _corners = [];

    private FlowPicture(FlowColumns flow)
    {
        _flow = flow;
        _scale = FlowHeight / flow.Columns.Max(column => column.Sum(node => node.Volume));
        _height = flow.Columns.Max(column => column.Sum(Slot));
        foreach ((int index, FlowNode[] column) in flow.Columns.Index())
        {
            double x = Margin + (index * (Width - (2 * Margin) - BarWidth) / (flow.Columns.Length - 1));
            double y = (_height - column.Sum(Slot)) / 2;
            foreach (FlowNode node in column)
            {
                _corners[node] = (x, y + ((Slot(node) - (node.Volume * _scale)) / 2));
                y += Slot(node);
            }
        }
    }

    public static void Write(TextWriter output, FlowDiagram diagram)
    {
        Link[] links = [.. diagram.Links.Where(link => link.From != link.To)];
        if (links is not [] && double.IsFinite(links.Sum(link => link.Quantity))
            && new FlowColumns(diagram, links) is { Bands: not [] } flow)
        {
            new FlowPicture(flow).Write(output, diagram.Title, diagram.Closed);
        }
    }

    private double Slot(FlowNode node) => node.IsWaypoint
        ? (node.Volume * _scale) + (Gap / 5)
        : Math.Max(node.Volume * _scale, node.Bottleneck is null ? LeastSlot : 2 * LeastSlot) + Gap;

    private void Write(TextWriter output, string title, string[] closed)
    {
        const int MostDescribed = 8;
        IEnumerable<string> largest = _flow.Bands.Where(band => !band.From.IsWaypoint)
            .OrderByDescending(band => band.Quantity).Take(MostDescribed).Select(band => band.Description);
        int closedRows = (Math.Min(closed.Length, MaxClosed) + ClosedInRow - 1) / ClosedInRow;
        double height = _height + (closedRows * (LeastSlot + Gap));
        output.BeginFigure(title, $"The largest flows: {string.Join("; ", largest)}.", Width, height);
        WriteBands(output);
        WriteClosed(output, closed);
        foreach (FlowNode node in _flow.Columns.SelectMany(column => column).Where(node => !node.IsWaypoint))
        {
            WriteNode(output, node);
        }

        output.EndFigure("A band is as thick as the quantity that it carries."
            + (_flow.Bands.Any(band => band.IsFull) ? " Orange, dashed lanes are full." : "")
            + (_corners.Keys.Any(node => node.Bottleneck is not null) ? " Orange places hold the plan back." : "")
            + (_corners.Keys.Any(node => node.Members > 0) ? " The smaller places are grouped, in grey." : "")
            + (closed is [] ? "" : " Dashed places stay closed.")
            + (closed.Length > MaxClosed ? $" So do {closed.Length - MaxClosed:N0} more: see the table." : "")
            + (_flow.HiddenLanes > 0 ? $" {Count(_flow.HiddenLanes, "lane")} that would run backwards or within a "
            + "column: see the table." : ""));
    }

    private void WriteBands(TextWriter output)
    {
        // Bands leave and reach a bar in the order of their other ends, so that they do not cross beside it.
        Dictionary<FlowBand, double> Middles(Func<FlowBand, FlowNode> end, Func<FlowBand, FlowNode> other)
        {
            Dictionary<FlowNode, double> used = [];
            return _flow.Bands.OrderBy(band => _corners[other(band)].Y).ToDictionary(band => band, band =>
            {
                double before = used.GetValueOrDefault(end(band));
                used[end(band)] = before + band.Quantity;
                return _corners[end(band)].Y + (_scale * (before + (band.Quantity / 2)));
            });
        }

        Dictionary<FlowBand, double> starts = Middles(band => band.From, band => band.To);
        Dictionary<FlowBand, double> ends = Middles(band => band.To, band => band.From);
        foreach (FlowBand band in _flow.Bands.OrderBy(band => band.IsFull).ThenByDescending(band => band.Quantity))
        {
            double left = _corners[band.From].X + (band.From.IsWaypoint ? 0 : BarWidth), right = _corners[band.To].X;
            (double middle, double start, double end) = ((left + right) / 2, starts[band], ends[band]);
            string style = band.IsFull ? " marked" : band.JoinsGroups ? " group" : "";
            output.WriteLine(
                $"<path class=\"lane{style}\" stroke-width=\"{Math.Max(1.2, band.Quantity * _scale):0.#}\" "
                + $"d=\"M{left:0.#} {start:0.#}C{middle:0.#} {start:0.#} {middle:0.#} {end:0.#} {right:0.#} "
                + $"{end:0.#}\">"
                + $"<title>{Escape(band.Description)}</title></path>");
        }
    }

    private void WriteClosed(TextWriter output, string[] names)
    {
        foreach ((int index, string name) in names.Take(MaxClosed).Index())
        {
            (int row, int column) = Math.DivRem(index, ClosedInRow);
            (double x, double y) = (1 + (column * Width / ClosedInRow), _height + (row * (LeastSlot + Gap)) + Gap - 1);
            output.WriteLine($"<rect x=\"{x:0.#}\" y=\"{y:0.#}\" width=\"{BarWidth}\" height=\"{LeastSlot}\" "
                + $"fill=\"#f0f3f6\" stroke=\"#2f6f9f\" stroke-dasharray=\"3 2\"/><text x=\"{x + BarWidth + 6:0.#}\" "
                + $"y=\"{y + (LeastSlot / 2):0.#}\">{Shorten(name, NameRoom)}: closed</text>");
        }
    }

    private void WriteNode(TextWriter output, FlowNode node)
    {
        (double x, double y) = _corners[node];
        double height = Math.Max(1.5, node.Volume * _scale), middle = y + (height / 2);
        string style = node.Bottleneck is not null ? " marked" : node.Members > 0 ? " group" : "";
        string anchor = node.Column == _flow.Columns[0][0].Column
            ? $"x=\"{x - 6:0.#}\" text-anchor=\"end\""
            : $"x=\"{x + BarWidth + 6:0.#}\"";
        output.Write(
            $"<rect class=\"bar{style}\" x=\"{x:0.#}\" y=\"{y:0.#}\" width=\"{BarWidth}\" height=\"{height:0.#}\"/>");
        double line = node.Bottleneck is null ? middle : middle - (LeastSlot / 2);
        output.WriteLine(
            $"<text {anchor} y=\"{line:0.#}\">{Shorten(node.Name, NameRoom)}: {Amount(node.Volume)}</text>");
        if (node.Bottleneck is { } words)
        {
            output.WriteLine($"<text class=\"marked\" {anchor} y=\"{line + LeastSlot:0.#}\">{Escape(words)}</text>");
        }
    }
}
