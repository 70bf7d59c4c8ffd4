namespace OptGrpc.Solvers.Network;

/// <summary>A place that supplies goods, passes them on or wants them. One place may do all three.</summary>
public readonly record struct NetworkPlace
{
    /// <summary>The most it supplies: 0 or more.</summary>
    public double Supply { get; init; }

    /// <summary>The least it supplies: from 0 to <see cref="Supply"/>.</summary>
    public double MinSupply { get; init; }

    /// <summary>The cost of each unit that it supplies.</summary>
    public double SupplyCost { get; init; }

    /// <summary>What it is delivered, less any shortage: 0 or more.</summary>
    public double Demand { get; init; }

    /// <summary>The cost of each unit of demand that is not met. Null means that all must be met.</summary>
    public double? ShortageCost { get; init; }

    /// <summary>The most that may arrive by lanes: 0 or more. Null means no limit.</summary>
    public double? Throughput { get; init; }

    /// <summary>Paid once if it supplies or sends anything: 0 or more.</summary>
    public double FixedCost { get; init; }

    /// <summary>Whether all that arrives must come by one lane.</summary>
    public bool IsSingleSource { get; init; }
}

/// <summary>A one-way route. Lanes may be parallel, or loop to their own place.</summary>
/// <param name="From">The index of the place where it starts.</param>
/// <param name="To">The index of the place where it ends.</param>
/// <param name="Cost">The cost of each unit that it carries.</param>
public readonly record struct NetworkLane(int From, int To, double Cost)
{
    /// <summary>The least it carries: from 0 to <see cref="Capacity"/>.</summary>
    public double MinQuantity { get; init; }

    /// <summary>The most it carries: 0 or more. Null means no limit.</summary>
    public double? Capacity { get; init; }

    /// <summary>Paid once if it carries anything: 0 or more.</summary>
    public double FixedCost { get; init; }
}

/// <summary>Demands to meet over lanes between any places. Its arrays are read, never copied or changed.</summary>
/// <param name="places">Plants, depots and customers alike. Every number must be finite; costs may be negative.</param>
/// <param name="lanes">The routes between them.</param>
public sealed class NetworkProblem(NetworkPlace[] places, NetworkLane[] lanes)
{
    /// <summary>When to stop searching, if there are choices. Null for when the answer is proven.</summary>
    public SearchLimits? Search { get; init; }

    /// <summary>What the calling program allows this solve. Null for no limits.</summary>
    public HostLimits? Host { get; init; }

    /// <summary>Is given a search's best answer so far, a few times a second, on the solver's thread.</summary>
    public Action<NetworkResult>? Progress { get; init; }

    internal NetworkPlace[] Places { get; } = places;

    internal NetworkLane[] Lanes { get; } = lanes;

    internal bool HasChoices => Array.Exists(Places, place => place.FixedCost > 0 || place.IsSingleSource)
        || Array.Exists(Lanes, lane => lane.FixedCost > 0);

    internal void Validate(CancellationToken cancellation)
    {
        var faults = default(FaultList);
        for (int index = 0; index < Places.Length && !faults.IsFull; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            ref readonly var place = ref Places[index];
            faults.CheckQuantity(new("places", index, "supply"), place.Supply);
            CheckMinimum(ref faults, new("places", index, "min_supply"), place.MinSupply, "supply", place.Supply);
            faults.CheckNumber(new("places", index, "supply_cost"), place.SupplyCost);
            faults.CheckQuantity(new("places", index, "demand"), place.Demand);
            faults.CheckNumber(new("places", index, "shortage_cost"), place.ShortageCost ?? 0);
            faults.CheckQuantity(new("places", index, "throughput"), place.Throughput ?? 0);
            faults.CheckQuantity(new("places", index, "fixed_cost"), place.FixedCost);
        }

        for (int index = 0; index < Lanes.Length && !faults.IsFull; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            ref readonly var lane = ref Lanes[index];
            if (!IsSound(lane))
            {
                CheckPlace(ref faults, new("lanes", index, "from"), lane.From);
                CheckPlace(ref faults, new("lanes", index, "to"), lane.To);
                faults.CheckNumber(new("lanes", index, "cost"), lane.Cost);
                CheckMinimum(
                    ref faults, new("lanes", index, "min_quantity"), lane.MinQuantity, "capacity", lane.Capacity);
                faults.CheckQuantity(new("lanes", index, "capacity"), lane.Capacity ?? 0);
                faults.CheckQuantity(new("lanes", index, "fixed_cost"), lane.FixedCost);
            }
        }

        Search?.Validate(ref faults);
        faults.ThrowIfAny();
    }

    private static void CheckMinimum(ref FaultList faults, FieldPath field, double minimum, string name, double? limit)
    {
        faults.CheckQuantity(field, minimum);
        if (double.IsFinite(minimum) && limit >= 0 && minimum > limit)
        {
            faults.Add(field, $"is {minimum}; expected no more than the {name}, which is {limit}");
        }
    }

    /// <summary>Lanes are many, so their paths are built only when this quick test fails.</summary>
    private bool IsSound(in NetworkLane lane) =>
        (uint)lane.From < Places.Length && (uint)lane.To < Places.Length && double.IsFinite(lane.Cost)
        && (lane.Capacity ?? double.MaxValue) is <= double.MaxValue and var most
        && lane.MinQuantity >= 0 && lane.MinQuantity <= most && lane.FixedCost is >= 0 and <= double.MaxValue;

    private void CheckPlace(ref FaultList faults, FieldPath field, int place)
    {
        if ((uint)place >= Places.Length)
        {
            faults.Add(field, $"is {place}; expected an index into the {Places.Length} places, counted from 0");
        }
    }
}
