using System.Text;

namespace OptGrpc.Cli.Tests.Support;

/// <summary>Makes up a problem, and lays it out in one of the ways that people do.</summary>
/// <remarks>Each problem comes with its facts, one a string, which a reader must give back.</remarks>
internal sealed class SheetAuthor(Random random)
{
    public (string[] Facts, List<string[][]> Tables) Lanes()
    {
        string[] from = Names(
            "North", "South", "Old Mill", "Works", "Quay"), to = Names("Ash", "Birch", "New Cedar", "Dale", "Elm");
        string[] supplies = Numbers(from, 20, 500), demands = Numbers(to, 20, 500);
        string supply =
            Any("Supply", "Capacity", "Available (t)", "Output"), demand = Any("Demand", "Required", "Weekly demand");
        string[][] costs = [.. from.Select(_ => Numbers(to, 1, 90))];
        (int From, int To) closed = (random.Next(2 * from.Length), random.Next(to.Length));
        (string From, string To, string Cost, int I, int J)[] lanes =
        [
            .. from.SelectMany((source, i) => to.Select((destination, j) => (source, destination, costs[i][j], i, j)))
                .Where(lane => (lane.i, lane.j) != closed),
        ];
        costs.ElementAtOrDefault(closed.From)?[closed.To] = Any("", "-", "x", "M", "n/a");
        string[][] values = Matrix(Any("", "Cost", "Unit cost", "From\\To"), from, to, costs);
        string[][] plan = Matrix(
            Any("Shipments", "Plan", "Decision variables"),
            from,
            to,
            [.. from.Select(_ => Numbers(to, 0, 1 + (30 * random.Next(2))))]);
        string[][] totalled = WithRow(
            WithColumn(plan, Any("Total", "Shipped"), Numbers(from, 0, 99)),
            Any("Total", "Received"),
            Numbers(to, 0, 99));
        string[][] sources = List("Plant", supply, from, supplies), destinations = List("Store", demand, to, demands);
        string[] ends = Any("From,To", "Source,Destination", "Plant,Store").Split(',');
        bool isShort = supplies.Sum(int.Parse) < demands.Sum(int.Parse);
        List<string[][]> tables = random.Next(6) switch
        {
            0 => [MaybeTransposed(WithRow(WithColumn(values, supply, supplies), demand, demands))],
            1 => [WithRow(WithColumn(values, supply, supplies), demand, demands), totalled],
            2 =>
            [
                values,
                WithRow(
                    WithRow(
                        WithColumn(WithColumn(totalled, "", Same(from, "<=")), supply, supplies),
                        "",
                        Same(to, isShort ? "<=" : Any("=", ">="))),
                    demand,
                    demands),
            ],
            3 => [values, sources, destinations],
            4 =>
            [
                [[.. ends, "Cost"], .. lanes.Select(lane => new[] { lane.From, lane.To, lane.Cost })],
                sources,
                destinations,
            ],
            _ =>
            [
                [
                    [.. ends, "Cost", supply, demand],
                    .. lanes.Select(lane => new[] { lane.From, lane.To, lane.Cost, supplies[lane.I], demands[lane.J] }),
                ],
            ],
        };
        return (
            [
                .. lanes.Select(lane => $"{lane.From}>{lane.To}={lane.Cost}"),
                .. from.Zip(supplies, (name, amount) => $"{name} has {amount}"),
                .. to.Zip(demands, (name, amount) => $"{name} wants {amount}"),
            ],
            tables);
    }

    public (string[] Facts, List<string[][]> Tables) ProductMix()
    {
        string[] products = Names("Desk", "Stool", "Side table", "Shelf"), resources = Names(
            "Cutting hours", "Wood (kg)", "Glue", "Paint");
        string[] stocks =
            Numbers(resources, 100, 900), profits = Numbers(products, 5, 99), most = Numbers(products, 1, 50);
        string[][] uses = [.. resources.Select(_ => Numbers(products, 1, 20))];
        string profit = Any(
            "Profit", "Unit profit", "Margin", "Contribution"), stock = Any("Available", "Capacity", "RHS", "Stock");
        string[][] values = Matrix(Any("", "Resource"), resources, products, uses);
        string[][] Priced(string[][] table) => WithRow(WithRow(table, profit, profits), Any("Max", "Max demand"), most);
        string[][] Limited(string[][] table) =>
            WithColumn(
                WithColumn(
                    WithColumn(table, Any("LHS", "Used"), Numbers(resources, 0, 99)),
                    Any("", "Sign"),
                    Same(resources, "<=")),
                stock,
                stocks);
        string[][] decisions =
            [["", .. products], [Any("Units to make", "Decision variables", "Quantity"), .. Numbers(products, 0, 9)]];
        List<string[][]> tables = random.Next(4) switch
        {
            0 => [MaybeTransposed(Priced(WithColumn(values, stock, stocks)))],
            1 => [Priced(Limited(values))],
            2 => [Priced(decisions), Limited(values)],
            _ => [Priced(values), decisions, Limited([["Constraints"], .. resources.Select(name => new[] { name })])],
        };
        return (
            [
                .. Pairs(products, resources, (i, j) => uses[j][i]),
                .. products.Select((name, i) => $"{name} earns {profits[i]} up to {most[i]}"),
                .. resources.Zip(stocks, (name, amount) => $"{name} has {amount}"),
            ],
            tables);
    }

    public (string[] Facts, List<string[][]> Tables) Marks()
    {
        string[] students =
            Names("Ada", "Bo Li", "Cy", "Max Weber", "Eve"), exams = Names("Quiz", "Essay", "Lab report", "Final");
        string[] points =
        [
            .. exams.Select((_, i) => $"{(20 * i) + random.Next(20, 39)}"),
        ], least = Numbers(exams, 0, 20), most = Numbers(exams, 50, 99);
        string[][] grades = [.. students.Select(_ => Numbers(exams, 0, 20))];
        int layout = random.Next(3);
        exams = layout == 0
            ? [.. exams.Zip(points, (name, total) => name + Any($" (out of {total})", $" /{total}", $" [{total} pts]"))]
            : exams;
        string[][] marks = Matrix(Any("", "Student", "Name"), students, exams, grades);
        marks = random.Next(2) == 0 ? marks : WithRow(marks, "Average", Numbers(exams, 0, 20));
        string[][] Limited(string[][] table) => WithRow(WithRow(table, "Min", least), "Max", most);
        string[] pointsRow = [Any("Points", "Out of", "Perfect score", "Points possible"), .. points];
        List<string[][]> tables = layout switch
        {
            0 => [MaybeTransposed(Limited(marks))],
            1 => [MaybeTransposed(Limited([marks[0], pointsRow, .. marks[1..]]))],
            _ => [marks, Transposed(Limited([["Exam", .. exams], pointsRow]))],
        };
        return (
            [
                .. Pairs(students, exams, (i, j) => grades[i][j]),
                .. exams.Select((name, i) => $"{name} {least[i]} to {most[i]} of {points[i]}"),
            ],
            tables);
    }

    public (string[] Facts, List<string[][]> Tables) Feed()
    {
        string[] foods =
            Names("Maize", "Soya meal", "Bran", "Oats"), nutrients = Names("Protein", "Fibre", "Energy (kcal)", "Salt");
        string[] costs = Numbers(foods, 1, 99), least = Numbers(nutrients, 1, 20), most = Numbers(nutrients, 20, 60);
        string[][] contents = [.. foods.Select(_ => Numbers(nutrients, 1, 50))];
        string[][] values = WithColumn(
            Matrix(Any("", "Ingredient"), foods, nutrients, contents), Any("Cost", "Price", "Cost per kg"), costs);
        string[][] Limited(string[][] table) =>
            WithRow(WithRow(table, Any("Min", "Minimum", "Required"), least), "Max", most);
        string[][] batch = [[Any("Batch", "Batch size (kg)"), "500"]];
        return (
            [
                .. Pairs(foods, nutrients, (i, j) => contents[i][j]),
                .. foods.Zip(costs, (name, cost) => $"{name} costs {cost}"),
                .. nutrients.Select((name, i) => $"{name} {least[i]} to {most[i]} in 500"),
            ],
            random.Next(2) == 0 ? [batch, MaybeTransposed(Limited(values))] : [batch, values, Transposed(
                Limited([["Nutrient", .. nutrients]]))]);
    }

    /// <summary>
    /// Puts the tables in any order, under or beside each other, with titles and notes, in any format.
    /// </summary>
    public byte[] Save(List<string[][]> tables, out string shown)
    {
        int format = random.Next(6);
        bool isBeside = format < 4 && random.Next(3) == 0;
        List<List<string>> rows = [.. random.Next(2) == 0 ? [] : new List<string>[] { ["Week 12 (draft)"], [] }];
        int top = rows.Count, left = format < 4 ? random.Next(3) : 0;
        foreach (string[][] table in tables.OrderBy(_ => random.Next()))
        {
            string[][] titled = random.Next(3) == 0 ? [[Any("Our figures", "Table")], .. table] : table;
            foreach ((int i, string[] line) in titled.Index())
            {
                rows.AddRange(
                    Enumerable.Range(0, Math.Max(0, top + i + 1 - rows.Count)).Select(_ => new List<string>()));
                rows[top + i].AddRange([.. Enumerable.Repeat("", left - rows[top + i].Count), .. line]);
            }

            (top, left) =
                isBeside ? (top, left + titled.Max(line => line.Length) + 1) : (rows.Count + random.Next(1, 3), left);
        }

        rows.AddRange(random.Next(3) == 0 ? [[], ["Checked by the office"]] : []);
        int width = rows.Max(row => row.Count);
        shown = string.Join('\n', rows.Select(row => format switch
        {
            0 or 1 => string.Join(',', format == 0 ? row : row.Concat(Enumerable.Repeat("", width - row.Count))),
            2 => string.Join('\t', row),
            3 => string.Join('|', row),
            4 => row.Count > 1 ? $"| {string.Join(" | ", row)} |" : string.Concat(row),
            _ => string.Concat(row.Select((cell, column) => column == 0 ? cell.PadRight(22) : cell.PadLeft(26))),
        }));
        return format == 3
            ? Workbook.Of(shown.Replace("<=", "&lt;=").Replace(">=", "&gt;="))
            : Encoding.UTF8.GetBytes(shown);
    }

    private static string[][] Matrix(string corner, string[] rows, string[] columns, string[][] values) =>
        [[corner, .. columns], .. rows.Select((name, i) => (string[])[name, .. values[i]])];

    private static string[][] List(string noun, string label, string[] names, string[] values) =>
        [[noun, label], .. names.Zip(values, (name, value) => new[] { name, value })];

    private static string[][] WithRow(string[][] table, string label, string[] values) =>
        [.. table, [label, .. values]];

    private static string[][] WithColumn(string[][] table, string label, string[] values) =>
        Transposed(WithRow(Transposed(table), label, values));

    private static string[][] Transposed(string[][] table) =>
        [
            .. Enumerable.Range(0, table.Max(row => row.Length))
                .Select(column => table.Select(row => row.ElementAtOrDefault(column) ?? "").ToArray()),
        ];

    private static string[] Same(string[] things, string text) => [.. things.Select(_ => text)];

    private static IEnumerable<string> Pairs(string[] down, string[] across, Func<int, int, string> value) =>
        down.SelectMany((one, i) => across.Select((other, j) => $"{one}>{other}={value(i, j)}"));

    private string[][] MaybeTransposed(string[][] table) => random.Next(2) == 0 ? table : Transposed(table);

    private string Any(params string[] choices) => choices[random.Next(choices.Length)];

    private string[] Names(params string[] choices) => choices[..random.Next(2, choices.Length + 1)];

    private string[] Numbers(string[] things, int least, int below) =>
        [.. things.Select(_ => $"{random.Next(least, below)}")];
}
