using OptGrpc.Solvers.Integer;
using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Network;

/// <summary>A network with choices as a program with yes/no columns, numbered as network.proto states.</summary>
/// <remarks>
/// The big-M is a flow that some best plan exceeds nowhere. Such a plan splits into paths, which together carry at most
/// all demand, and cycles. A cycle that is worth keeping passes a lane at its minimum, or has a negative cost and so
/// meets a limit.
/// </remarks>
internal sealed class NetworkProgram
{
    private readonly NetworkPlace[] _places;
    private readonly NetworkLane[] _lanes;
    private readonly ILookup<int, int> _arriving, _leaving;
    private readonly SparseMatrix<double> _rows = new();
    private readonly List<(double Lower, double Upper)> _limits = [];
    private readonly double _greatestFlow;

    /// <param name="problem">Has no negative cycle without a limit.</param>
    /// <param name="hasNegativeCycle">Whether it has one with a limit.</param>
    public NetworkProgram(NetworkProblem problem, bool hasNegativeCycle)
    {
        (_places, _lanes) = (problem.Places, problem.Lanes);
        var laneIndexes = Enumerable.Range(0, _lanes.Length);
        _arriving = laneIndexes.ToLookup(lane => _lanes[lane].To);
        _leaving = laneIndexes.ToLookup(lane => _lanes[lane].From);
        ChosenLanes = [.. laneIndexes.Where(i => _lanes[i].FixedCost > 0 || _places[_lanes[i].To].IsSingleSource)];
        ChosenPlaces = [.. PlacesWhere(place => place.FixedCost > 0)];
        var limits = _lanes.Select(lane => lane.Capacity ?? 0).Concat(_places.Select(place => place.Throughput ?? 0));
        var sum = ExactDecimal.Sum(_places.Select(place => place.Demand))
            + ExactDecimal.Sum(_lanes.Select(lane => lane.MinQuantity))
            + ExactDecimal.Sum(hasNegativeCycle ? limits : []);
        _greatestFlow = sum.ToFraction().WholeDoubleAbove();
        if (double.IsInfinity(_greatestFlow))
        {
            throw new InvalidProblemException(new ProblemFault(
                "places", "have demands and limits whose sum is too large for a double; with choices it must fit"));
        }
    }

    /// <summary>The lanes that have a yes/no column, in the order of those columns.</summary>
    public int[] ChosenLanes { get; }

    /// <summary>The same for places, whose columns come last.</summary>
    public int[] ChosenPlaces { get; }

    public int FirstChoice => _lanes.Length + (2 * _places.Length);

    public IntegerProgram Write(SearchLimits? limits, HostLimits? host)
    {
        AddBalances();
        AddLinks();
        var program = new LinearProgram();
        program.Reset(_rows.Count, FirstChoice + ChosenLanes.Length + ChosenPlaces.Length, _rows.EntryCount);
        program.Memory = MemoryMeter.Of(host);
        program.Columns.Transpose(_rows, program.ColumnCount);
        foreach (var (row, (lower, upper)) in _limits.Index())
        {
            program.BoundRow(row, lower, upper);
        }

        IEnumerable<(double Cost, double Lower, double Upper)> columns =
        [
            .. _lanes.Select((lane, index) => (lane.Cost, lane.MinQuantity, BigM(index))),
            .. _places.Select(place => (place.SupplyCost, place.MinSupply, place.Supply)),
            .. _places.Select(place => (place.ShortageCost ?? 0, 0.0, place.ShortageCost is null ? 0 : place.Demand)),
            .. ChosenLanes.Select(lane => (_lanes[lane].FixedCost, 0.0, 1.0)),
            .. ChosenPlaces.Select(place => (_places[place].FixedCost, 0.0, 1.0)),
        ];
        foreach (var (column, (cost, lower, upper)) in columns.Index())
        {
            program.SetColumn(column, cost, lower, upper);
        }

        return new(program, [.. Enumerable.Range(0, program.ColumnCount).Select(i => i >= FirstChoice)], limits, host);
    }

    private IEnumerable<int> PlacesWhere(Func<NetworkPlace, bool> condition) =>
        Enumerable.Range(0, _places.Length).Where(place => condition(_places[place]));

    private double BigM(int index)
    {
        var lane = _lanes[index];
        double most = Math.Min(lane.Capacity ?? _greatestFlow, _places[lane.To].Throughput ?? _greatestFlow);
        most = _leaving.Contains(lane.To) ? most : Math.Min(most, _places[lane.To].Demand);
        most = _arriving.Contains(lane.From) ? most : Math.Min(most, _places[lane.From].Supply);
        return Math.Min(most, _greatestFlow);
    }

    private void AddBalances()
    {
        foreach (var (index, place) in _places.Index())
        {
            // A lane to its own place both arrives and leaves.
            Add(_arriving[index].Except(_leaving[index]), 1);
            Add(_leaving[index].Except(_arriving[index]), -1);
            Add([_lanes.Length + index, _lanes.Length + _places.Length + index], 1);
            EndRow(place.Demand, lower: place.Demand);
        }

        foreach (int place in PlacesWhere(place => place.Throughput is not null))
        {
            Add(_arriving[place], 1);
            EndRow(_places[place].Throughput!.Value);
        }
    }

    private void AddLinks()
    {
        foreach (var (choice, lane) in ChosenLanes.Index())
        {
            AddLink([lane], BigM(lane), FirstChoice + choice);
        }

        foreach (var (choice, place) in ChosenPlaces.Index())
        {
            int column = FirstChoice + ChosenLanes.Length + choice;
            AddLink([_lanes.Length + place], Math.Min(_places[place].Supply, _greatestFlow), column);
            AddLink(_leaving[place], _greatestFlow, column);
        }

        foreach (int place in PlacesWhere(place => place.IsSingleSource))
        {
            Add(_arriving[place].Select(lane => FirstChoice + Array.BinarySearch(ChosenLanes, lane)), 1);
            EndRow(1);
        }
    }

    private void AddLink(IEnumerable<int> columns, double bigM, int choice)
    {
        Add(columns, 1);
        _rows.AddNonZeros([-bigM], [choice]);
        EndRow(0);
    }

    private void Add(IEnumerable<int> columns, double entry)
    {
        foreach (int column in columns)
        {
            _rows.Add(column, entry);
        }
    }

    private void EndRow(double upper, double lower = double.NegativeInfinity)
    {
        _rows.EndVector();
        _limits.Add((lower, upper));
    }
}
