using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Matrices;
using OptGrpc.Cli.Input.Numbers;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.V1;
using static OptGrpc.Cli.Kinds.Blend.BlendLabels;

namespace OptGrpc.Cli.Kinds.Blend;

/// <summary>Ingredients across, blends down, a Profit column, optional Min and Max columns, and a Stock row.</summary>
/// <param name="usage">What the user said the recipes are.</param>
internal sealed class BlendSheet(Usage? usage) : SheetLayout
{
    // With more ingredients than this, a recipe lists only those that it takes.
    private const int MostIngredientsInFull = 1000;

    private static readonly MatrixLayout Layout = new(
        new AxisLayout("blend", [Profit, Price], [Cost, Min, Max, Demand]),
        new AxisLayout("ingredient", [Stock], []) { KeepsAllWithLimits = true },
        "a blend sheet has ingredients across, blends down, a Profit column and a Stock row")
    {
        Ignored = CommonLabels.Extras,
    };

    public override IReadOnlyList<Label> Labels => Layout.Labels;

    public override bool Recognises(Sheet sheet) => MatrixFinder.HasLabels(sheet, Layout);

    public override Certainty HoldsProblem(Sheet sheet) =>
        MatrixFinder.Candidates(sheet, Layout) is [] ? Certainty.None : sheet.CertaintyOf(Profit, Stock);

    public override BatchItem Read(Sheet sheet)
    {
        Constraints.RefuseSignsInWords(sheet, Stock);
        Matrix matrix = MatrixFinder.Find(sheet, Layout);
        if (matrix.Down[Demand]?.Lines.FirstOrDefault(line => line.Signs is null && line.HasDigits) is { } demand)
        {
            throw demand.NameCell.Error(
                $"{demand} may be the most that sells or the least to make: call it Max demand or Min demand");
        }

        var request = new SolveBlendRequest();
        request.Blends.Add(
            matrix.Down.Members.Select((member, index) => ReadBlend(sheet, matrix.Down, member, $"blends[{index}]")));
        TakeOrders(sheet, matrix, request);
        Usage chosen = usage ?? UsageRule.Decide(sheet, matrix);
        if (chosen == Usage.Percent)
        {
            LeaveOutWeights(sheet, matrix.Across);
        }

        foreach ((int index, Line member) in matrix.Down.Members.Index())
        {
            ReadRecipe(sheet, matrix, member, chosen, request.Blends[index], $"blends[{index}]");
        }

        foreach ((int index, Line member) in matrix.Across.Members.Index())
        {
            string advice = member.Name.Contains("cost", StringComparison.OrdinalIgnoreCase)
                ? $"if that is a cost, add it to any others in one Cost {member.Word}"
                : $"if that is no ingredient, remove its {member.Word}";
            string expected = $"a stock of {Wording.Quote(member.Name)}; {advice}";
            double stock =
                sheet.Numbers.Amount(matrix.Across[Stock]!.For(member), expected, $"ingredients[{index}].stock");
            request.Ingredients.Add(new Ingredient { Name = member.Name, Stock = stock });
        }

        new BlendChecks(sheet, matrix, chosen).Run();
        string per = matrix.Down.Required!.Unit;
        sheet.Style = new() { Currency = Units.Currency(per), Unit = Units.Denominator(per) };
        return new BatchItem { Blend = request };
    }

    // Among amounts, a Weight is something to limit. Among percentages of stocks, it is their sum.
    private static void LeaveOutWeights(Sheet sheet, Axis ingredients)
    {
        Line[] weights = [.. ingredients.Members.Where(member => member.Is(CommonLabels.Extras))];
        if (ingredients.Required!.Certainty == Certainty.Main && weights.Length < ingredients.Members.Length)
        {
            Array.ForEach(weights, weight => sheet.LeaveOut(weight));
            ingredients.Members = [.. ingredients.Members.Except(weights)];
        }
    }

    private static V1.Blend ReadBlend(Sheet sheet, Axis blends, Line member, string path)
    {
        const string Limit = "a quantity, or an empty cell for no limit";
        bool isPrice = blends[Profit] is null;
        double profit =
            sheet.Numbers.Amount(blends.Required!.For(member), isPrice ? "a price per unit" : "a profit per unit");
        var blend = new V1.Blend
        {
            Name = member.Name,
            Profit = isPrice && blends[Cost] is { } costs
                ? Decimals.Subtract(profit, sheet.Numbers.Amount(costs.For(member), "a cost per unit"))
                : profit,
            MinQuantity = sheet.Numbers.OptionalAmount(blends[Min]?.At(member), Limit, $"{path}.min_quantity") ?? 0,
        };
        if (sheet.Numbers.OptionalAmount(blends[Max]?.At(member), Limit, $"{path}.max_quantity") is { } max)
        {
            blend.MaxQuantity = max;
        }

        return blend;
    }

    /// <summary>Turns each constraint that is no "at most" into a limit of the one blend that it counts.</summary>
    private static void TakeOrders(Sheet sheet, Matrix matrix, SolveBlendRequest request)
    {
        Margin stocks = matrix.Across[Stock]!;
        Line[] orders =
            [.. matrix.Across.Members.Where(member => stocks.SignAt(member)?.Sign is Signs.AtLeast or Signs.Equal)];
        foreach (Line order in orders)
        {
            (Signs sign, GridCell signCell) = stocks.SignAt(order)!.Value;
            if (matrix.Values(order).Where(one => one.Cell.Content is not { Kind: CellKind.Number, Value: 0 }).ToArray()
                is not [(int position, { Content: { Value: 1, IsPercent: false, NeedsCare: false } })])
            {
                const string Advice = "for minimums on a mix use 'optgrpc recipe', with the profits as negative costs";
                string found = Wording.Quote(signCell.Content.Text);
                throw signCell.Error(
                    $"found {found}, but a blend's ingredients can only be limited from above; {Advice}");
            }

            V1.Blend blend = request.Blends[position];
            double quantity = sheet.Numbers.Amount(stocks.For(order), "a quantity", $"blends[{position}].min_quantity");
            blend.MinQuantity = Math.Max(blend.MinQuantity, quantity);
            if (sign == Signs.Equal)
            {
                blend.MaxQuantity = blend.HasMaxQuantity ? Math.Min(blend.MaxQuantity, quantity) : quantity;
            }
        }

        matrix.Across.Members = [.. matrix.Across.Members.Except(orders)];
    }

    private static void ReadRecipe(Sheet sheet, Matrix matrix, Line member, Usage usage, V1.Blend blend, string path)
    {
        (int Position, GridCell Cell)[] parts = [.. matrix.Values(member)];
        bool isAmounts = usage == Usage.Amounts, isFull = matrix.Across.Members.Length <= MostIngredientsInFull;
        double[] recipe = new double[isFull ? matrix.Across.Members.Length : parts.Length];
        foreach ((int index, (int position, GridCell cell)) in parts.Index())
        {
            int at = isFull ? position : index;
            string? field = cell.Content.Value < 0 ? $"{path}.{(isAmounts ? "amounts" : "percentages")}[{at}]" : null;
            double value = sheet.Numbers.Number(cell, isAmounts ? "an amount per unit" : "a percentage", field);
            recipe[at] = isAmounts && cell.Content.IsPercent ? Decimals.MovePoint(value, -2) : value;
        }

        if (!isAmounts)
        {
            SheetNumbers.RefuseBareFraction([.. parts.Select(part => part.Cell)], member.Word);
        }

        (isAmounts ? blend.Amounts : blend.Percentages).Add(recipe);
        blend.Ingredients.Add(isFull ? [] : parts.Select(part => part.Position));
    }
}
