using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Input.Tables;
using static OptGrpc.Cli.Input.Labels.Lexicon;

namespace OptGrpc.Cli.Kinds.Lanes;

/// <summary>Parts one signed column into supplies and demands. Books differ on which sign is which.</summary>
internal static class Balances
{
    public static void Split(Member[] all, Ledger ledger)
    {
        if (SignedRole(all) is not { } role)
        {
            return;
        }

        Member[] places = Array.FindAll(all, place => place[role] is not null);
        Line line = places[0][role]!.Line;
        bool hasSigns = places.Any(place => place[role]!.Value < 0);
        bool? isSupplyPositive = IsSupplyPositive(places, role, line.Heading.Words);
        foreach (Member place in places)
        {
            Fact fact = place[role]!;
            bool? bySign = fact.Value > 0 ? isSupplyPositive : !isSupplyPositive;
            bool supplies = (fact.Value == 0 ? place.Receives is null : hasSigns ? bySign : IsSource(place))
                ?? throw line.NameCell.Error($"{line} mixes supply and demand, and the lanes do not show which {place} "
                    + $"has; give each a {line.Word} of its own");

            // The sign before a balance of 0 only keeps the flow, as the network does. Others are judged anew.
            Signs sign = fact.Value == 0 ? Signs.None : fact.Sign.Reversed(fact.Value < 0);
            place.Facts.Remove(role);
            place.SignCells.RemoveAll(cell => sign != Signs.None && cell == fact.SignCell);
            place.Add(supplies ? Supply : Demand, fact with { IsSigned = true, Sign = sign });
        }

        string text = hasSigns
            ? $"in {line}, {(isSupplyPositive == true ? "positive" : "negative")} numbers were read as supplies"
            : $"in {line}, the numbers where lanes start were read as supplies";
        ledger.Note($"{text}, and the others as demands", "signed balances");
    }

    // A column called Supply or Demand is signed if it has negative numbers, and nothing gives the other side.
    private static Term? SignedRole(Member[] places)
    {
        Term[] given =
            Array.FindAll([Balance, Supply, Demand, Capacity], role => places.Any(one => one[role] is not null));
        return given.Contains(Balance) ? Balance
            : given is [var only] && only != Capacity && places.Any(place => place[only]?.Value < 0) ? only
            : null;
    }

    // A place that only sends can only supply, and one that only receives can only want.
    private static bool? IsSource(Member place) => place.IsDeadEnd ? place.Receives is null : null;

    private static bool? IsSupplyPositive(Member[] places, Term role, string[] heading)
    {
        IEnumerable<bool> votes = places.Where(place => place.IsDeadEnd && place[role]!.Value != 0)
            .Select(place => IsSource(place) == place[role]!.Value > 0);
        return votes.Distinct().ToArray() switch
        {
            [var agreed] => agreed,
            [] when heading.Contains("supply") != heading.Contains("demand") => heading.Contains("supply"),
            _ => null,
        };
    }
}
