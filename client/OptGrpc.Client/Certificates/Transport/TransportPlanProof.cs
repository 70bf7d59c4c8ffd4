using Google.Protobuf.Collections;
using OptGrpc.Client.Models;
using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>
/// Checks that one plan is feasible, ships the most, and is best by the rule of <see cref="TransportCertificate"/>.
/// </summary>
/// <param name="request">A well-formed request.</param>
/// <param name="plan">The plan to check.</param>
/// <param name="inside">The supply bottleneck.</param>
/// <param name="sign">1 for a minimum, -1 for a maximum.</param>
internal sealed class TransportPlanProof(SolveTransportRequest request, TransportPlan plan, Cut inside, int sign)
{
    private readonly Exact[] _unshipped = [.. request.Sources.Select(source => Exact.Of(source.Supply))];
    private readonly Exact[] _unmet = [.. request.Destinations.Select(destination => Exact.Of(destination.Demand))];

    // The sources and then the destinations, joined by the lanes that are in use and not full.
    private readonly Groups _groups = new(request.Sources.Count + request.Destinations.Count);

    /// <param name="mostShipped">The cap that the bottleneck puts on every plan.</param>
    public void Check(Exact mostShipped)
    {
        Require(plan.Analysis?.Certificate is not null, NoCertificate);
        var (analysis, certificate) = (plan.Analysis, plan.Analysis.Certificate);
        var quantities = ReadShipments(certificate);
        CheckLeftovers(_unshipped, plan.Unshipped, "sources");
        CheckLeftovers(_unmet, plan.Unmet, "destinations");

        // Reaching the cap forces the lanes across the bottleneck to be full or empty, so they need no other check.
        Require(Exact.Sum(quantities).Is(mostShipped), "the plan ships less than it could");

        var sourcePrices = ReadPrices(
            certificate.SourcePrices, analysis.SourcePrices, _unshipped, source => inside.Sources[source], "sources");
        var destinationPrices = ReadPrices(
            certificate.DestinationPrices,
            analysis.DestinationPrices,
            _unmet,
            index => !inside.Destinations[index],
            "destinations");
        RequireTotal(
            plan.Total, CheckLanes(quantities, sourcePrices, destinationPrices), Exact.One, hasExactText: true);
        Require(
            !analysis.HasDegenerate || analysis.Degenerate == IsDegenerate(),
            "the answer misstates whether the plan is degenerate");
    }

    private bool IsDegenerate()
    {
        var quantities = request.Sources.Select(source => source.Supply)
            .Concat(request.Destinations.Select(destination => destination.Demand));
        var groups = quantities.Index().Where(node => node.Item > 0).Select(node => _groups.Of(node.Index)).ToHashSet();
        var withLeftovers = plan.Unshipped.Select(leftover => _groups.Of(leftover.Index))
            .Concat(plan.Unmet.Select(leftover => _groups.Of(_unshipped.Length + leftover.Index)));
        return groups.Count > 1 && !groups.SetEquals(withLeftovers);
    }

    private static void CheckLeftovers(Exact[] left, RepeatedField<Leftover> shown, string list)
    {
        var isShown = Mark(shown.Select(leftover => leftover.Index), left.Length, "a list of leftovers");
        string overdrawn = $"the plan ships more than {list}[{{0}}] allows";
        string misstated = $"the plan misstates what is left at {list}[{{0}}]";
        for (int index = 0, place = 0; index < left.Length; index++)
        {
            Require(left[index].Sign >= 0, overdrawn, index);
            Require(
                isShown[index]
                    ? left[index].Sign > 0 && left[index].IsShownAs(shown[place++].Quantity)
                    : left[index].Sign == 0,
                misstated,
                index);
        }
    }

    private Exact[] ReadShipments(TransportCertificate certificate)
    {
        Require(certificate.Quantities.Count == plan.Shipments.Count, "the certificate does not cover every shipment");
        Exact[] quantities = [.. certificate.Quantities.Select(Exact.Parse)];
        (int, int) previous = (-1, -1);
        foreach (var (index, shipment) in plan.Shipments.Index())
        {
            var ends = (shipment.Source, shipment.Destination);
            Require(
                (uint)ends.Source < _unshipped.Length && (uint)ends.Destination < _unmet.Length
                    && ends.CompareTo(previous) > 0,
                "shipments[{0}] is out of order or out of range",
                index);
            Require(
                quantities[index].Sign > 0 && quantities[index].IsShownAs(shipment.Quantity),
                "shipments[{0}] differs from the certificate",
                index);
            _unshipped[ends.Source] -= quantities[index];
            _unmet[ends.Destination] -= quantities[index];
            previous = ends;
        }

        return quantities;
    }

    private Exact[] ReadPrices(
        RepeatedField<string> exact,
        RepeatedField<double> shown,
        Exact[] left,
        Func<int, bool> mayHaveLeftover,
        string list)
    {
        Require(exact.Count == left.Length && shown.Count == left.Length, $"the prices do not cover all {list}");
        Exact[] prices = [.. exact.Select(Exact.Parse)];
        string differs = $"the price of {list}[{{0}}] differs from the certificate";
        string unfit = $"the price of {list}[{{0}}] shows that a better plan may exist";
        foreach (var (index, price) in prices.Index())
        {
            Require(price.IsShownAs(shown[index]), differs, index);
            Require(
                !mayHaveLeftover(index) || price.Sign == 0 || (price.Sign * sign < 0 && left[index].Sign == 0),
                unfit,
                index);
        }

        return prices;
    }

    /// <returns>What the plan is worth.</returns>
    private Exact CheckLanes(Exact[] quantities, Exact[] sourcePrices, Exact[] destinationPrices)
    {
        Exact worth = default;
        var sent = new Exact[_unmet.Length];
        int next = 0;
        foreach (var (index, source) in request.Sources.Index())
        {
            int withoutLane = 0;
            for (; next < quantities.Length && plan.Shipments[next].Source == index; next++, withoutLane++)
            {
                sent[plan.Shipments[next].Destination] = quantities[next];
            }

            for (int lane = 0; lane < source.UnitValues.Count; lane++)
            {
                int destination = Cut.DestinationOf(source, lane);
                var (value, quantity) = (Exact.Of(source.UnitValues[lane]), sent[destination]);
                int room = source.Capacities.Count == 0 ? 1 : (Exact.Of(source.Capacities[lane]) - quantity).Sign;
                Require(
                    room >= 0,
                    "the lane from sources[{0}] to destinations[{1}] carries more than its capacity",
                    index,
                    destination);
                if (quantity.Sign > 0)
                {
                    (worth, sent[destination]) = (worth + (value * quantity), default);
                    withoutLane--;
                }

                if (quantity.Sign > 0 && room > 0)
                {
                    _groups.Join(index, _unshipped.Length + destination);
                }

                int margin = sign * (value - sourcePrices[index] - destinationPrices[destination]).Sign;
                bool isMoot = inside.Sources[index] != inside.Destinations[destination]
                    || (source.Supply == 0 && request.Destinations[destination].Demand == 0);
                Require(
                    isMoot || ((margin >= 0 || room == 0) && (margin <= 0 || quantity.Sign == 0)),
                    "the lane from sources[{0}] to destinations[{1}] shows that a better plan may exist",
                    index,
                    destination);
            }

            Require(withoutLane == 0, "sources[{0}] ships along a lane that it does not have", index);
        }

        return worth;
    }
}
