using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Numbers;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.V1;
using static OptGrpc.Cli.Input.Labels.Lexicon;

namespace OptGrpc.Cli.Kinds.Blend;

/// <summary>Ingredients across, blends down, a Profit column, optional Min and Max columns, and a Stock row.</summary>
/// <param name="usage">What the user said the recipes are.</param>
internal sealed class BlendSheet(Usage? usage) : Schema
{
    // With more ingredients than this, a recipe lists only those that it takes.
    private const int MaxIngredientsInFull = 1000;

    private static readonly MatrixShape Shape = new(
        new Side("blend", [Profit, Price], MakingCost, MinMade, MaxMade, MinOrMaxMade, Integer, FixedCost),
        new Side("ingredient", [Stock]) { KeepsAllWithLimits = true },
        "a blend sheet has ingredients across, blends down, a Profit column and a Stock row")
    {
        Tolerance = Tolerance.Titles,
    };

    public override Term[] Roles => Shape.Roles;

    public override Veto[] Vetoes => [Veto.SignsInWords(Stock), Veto.Integer, Veto.FixedCost];

    public override SheetBinding Bind(Sheet sheet) => new MatrixBinding(sheet, Shape);

    public override (BatchItem Item, SheetStyle Style) Build(SheetBinding binding)
    {
        var matrix = (MatrixBinding)binding;
        var request =
            new SolveBlendRequest { Blends = { matrix.Down.Members.Select(member => ReadBlend(matrix, member)) } };
        TakeOrders(matrix, request);
        Usage chosen = usage ?? UsageRule.Decide(matrix);

        // Among amounts, a Weight is something to limit. Among percentages of stocks, it is their sum.
        List<Member> weights = matrix.Across.Members.FindAll(member => member.Line.Is(Extras));
        if (chosen == Usage.Percent && matrix.Across.Required!.Certainty >= Certainty.Main
            && weights.Count < matrix.Across.Members.Count)
        {
            matrix.Dismiss(matrix.Across, weights);
            weights.ForEach(weight => matrix.Ledger.LeaveOut(weight.Line, Fate.Derived));
        }

        matrix.Down.Members.ForEach(
            member => ReadRecipe(matrix, member, chosen == Usage.Amounts, request.Blends[member.Index]));
        request.Ingredients.Add(matrix.Across.Members.Select(member => new Ingredient
        {
            Name = member.Name,
            Stock = matrix.Numbers.Required(member, Stock, "ingredient", $"ingredients[{member.Index}].stock"),
        }));
        new BlendChecks(matrix, chosen).Run();
        FixedCostChecks.Run(matrix, matrix.Down.Members.Select(member => member[FixedCost]));
        (string per, bool isAmounts) = (matrix.Down.Required!.Lines[0].Unit, chosen == Usage.Amounts);
        return (new BatchItem { Blend = request }, new SheetStyle
        {
            Currency = Units.Currency(per),
            Unit = Units.Denominator(per),
            Nouns = (matrix.Down.Noun ?? (isAmounts ? "Product" : null),
                matrix.Across.Noun ?? (isAmounts ? "Resource" : null)),
        });
    }

    private static V1.Blend ReadBlend(MatrixBinding matrix, Member member)
    {
        if (member[MinOrMaxMade] is { Line: { Signs: null, HasDigits: true } demand })
        {
            throw demand.NameCell.Error($"{demand} may be the most that sells or the least to make: call it Max demand "
                + $"or Min demand, or add {Advice.Role(demand, MaxMade)} or {Advice.Role(demand, MinMade)}");
        }

        (Term gain, string path) = (matrix.Down.RequiredRole!, $"blends[{member.Index}]");
        double profit = matrix.Numbers.Required(member, gain, "blend");
        var blend = new V1.Blend
        {
            Name = member.Name,
            Profit = gain == Price && matrix.Down[MakingCost] is not null
                ? Decimals.Subtract(profit, matrix.Numbers.Required(member, MakingCost, "blend"))
                : profit,
            MinQuantity = matrix.Numbers.Optional(member[MinMade], $"{path}.min_quantity") ?? 0,
            Integer = SheetNumbers.Flag(member[Integer]),
            FixedCost = matrix.Numbers.Optional(member[FixedCost], $"{path}.fixed_cost") ?? 0,
        };
        if (matrix.Numbers.Optional(member[MaxMade], $"{path}.max_quantity") is { } max)
        {
            blend.MaxQuantity = max;
        }

        return blend;
    }

    /// <summary>Turns each constraint that is no "at most" into a limit of the one blend that it counts.</summary>
    private static void TakeOrders(MatrixBinding matrix, SolveBlendRequest request)
    {
        List<Member> orders =
            matrix.Across.Members.FindAll(member => member[Stock]?.Sign is Signs.AtLeast or Signs.Equal);
        foreach (Member order in orders)
        {
            Fact limit = order[Stock]!;
            if (matrix.Values(order).Where(one => one.Cell.Content is not { Kind: CellKind.Number, Value: 0 }).ToArray()
                is not [(Member counted, { Content: { Value: 1, IsPercent: false, NeedsCare: false } })])
            {
                const string Advice = "for minimums on a mix use 'optgrpc recipe', with the profits as negative costs";
                throw limit.SignCell.Error($"found {Wording.Quote(limit.SignCell.Content.Text)}, but a blend's "
                    + $"ingredients can only be limited from above; {Advice}");
            }

            V1.Blend blend = request.Blends[counted.Index];
            double quantity = matrix.Numbers.Amount(limit.Cell, "a quantity", $"blends[{counted.Index}].min_quantity");
            blend.MinQuantity = Math.Max(blend.MinQuantity, quantity);
            if (limit.Sign == Signs.Equal)
            {
                blend.MaxQuantity = blend.HasMaxQuantity ? Math.Min(blend.MaxQuantity, quantity) : quantity;
            }

            matrix.Ledger.Enter(order.Line, Fate.Used, $"an order for {counted}");
        }

        matrix.Dismiss(matrix.Across, orders);
    }

    private static void ReadRecipe(MatrixBinding matrix, Member member, bool isAmounts, V1.Blend blend)
    {
        (Member Ingredient, GridCell Cell)[] parts = [.. matrix.Values(member)];
        bool isFull = matrix.Across.Members.Count <= MaxIngredientsInFull;
        string list = isAmounts ? "amounts" : "percentages";
        double[] recipe = new double[isFull ? matrix.Across.Members.Count : parts.Length];
        foreach ((int index, (Member ingredient, GridCell cell)) in parts.Index())
        {
            int at = isFull ? ingredient.Index : index;
            string? field = cell.Content.Value < 0 ? $"blends[{member.Index}].{list}[{at}]" : null;
            double value = matrix.Numbers.Number(cell, isAmounts ? "an amount per unit" : "a percentage", field);
            recipe[at] = isAmounts && cell.Content.IsPercent ? Decimals.MovePoint(value, -2) : value;
        }

        SheetNumbers.RefuseBareFraction(isAmounts ? [] : [.. parts.Select(part => part.Cell)], member.Line.Word);
        (isAmounts ? blend.Amounts : blend.Percentages).Add(recipe);
        blend.Ingredients.Add(isFull ? [] : parts.Select(part => part.Ingredient.Index));
    }
}
