using System.Runtime.CompilerServices;
using Google.Protobuf;
using Google.Protobuf.Collections;
using OptGrpc.V1;

namespace OptGrpc.Cli.Input.Contest;

/// <summary>Turns a case's rows into a request. Memory is taken as rows arrive, never on the header's word.</summary>
/// <param name="reuse">Whether each request may overwrite the one before it, which spares the collector.</param>
internal sealed class ContestRequests(bool reuse)
{
    private BatchItem _last = new();
    private int[] _lanes = [];

    public (BatchItem Item, Refusal? Refusal) Build(CaseShape shape, Func<Span<double>> readRow)
    {
        Refusal? refusal = null;
        BatchItem item = shape.Kind switch
        {
            ProblemKind.Transport => new() { Transport = Transport(_last.Transport ?? new(), readRow) },
            ProblemKind.Grading => new() { Grading = Grading(_last.Grading ?? new(), shape, readRow, out refusal) },
            _ => new() { Blend = Blend(_last.Blend ?? new(), shape.Second, readRow) },
        };
        _last = reuse ? item : _last;
        return (item, refusal);
    }

    private SolveTransportRequest Transport(SolveTransportRequest request, Func<Span<double>> readRow)
    {
        Span<double> supplies = readRow();
        Trim(request.Sources, supplies.Length);
        for (int i = 0; i < supplies.Length; i++)
        {
            EntryAt(request.Sources, i, static () => new()).Supply = supplies[i];
        }

        Span<double> demands = readRow();
        Trim(request.Destinations, demands.Length);
        for (int i = 0; i < demands.Length; i++)
        {
            EntryAt(request.Destinations, i, static () => new()).Demand = demands[i];
        }

        _lanes = _lanes.Length < demands.Length ? new int[demands.Length] : _lanes;
        foreach (Source source in request.Sources)
        {
            Span<double> values = readRow();
            int allowed = DropForbidden(values, _lanes);
            Fill(source.UnitValues, values[..allowed]);
            Fill(source.Destinations, _lanes.AsSpan(0, allowed < values.Length ? allowed : 0));
        }

        return request;
    }

    /// <summary>Moves the allowed lanes to the front, without a branch: they cannot be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int DropForbidden(Span<double> values, Span<int> lanes)
    {
        int allowed = 0;
        for (int lane = 0; lane < values.Length; lane++)
        {
            double value = values[lane];
            values[allowed] = value;
            lanes[allowed] = lane;
            allowed += value >= 0 ? 1 : 0;
        }

        return allowed;
    }

    private static SolveGradingRequest Grading(
        SolveGradingRequest request, CaseShape shape, Func<Span<double>> readRow, out Refusal? refusal)
    {
        // Without exams, students would cost memory and no text.
        (int students, int exams) = (shape.Second > 0 ? shape.First : 0, shape.Second);
        Trim(request.Students, students);
        for (int i = 0; i < students; i++)
        {
            Fill(EntryAt(request.Students, i, static () => new()).Grades, readRow());
        }

        refusal = null;
        Trim(request.Exams, exams);
        for (int i = 0; i < exams; i++)
        {
            Span<double> limits = readRow();
            Exam exam = EntryAt(request.Exams, i, static () => new());
            (exam.MinWeight, exam.MaxWeight) = ((int)limits[0], (int)limits[1]);
            if (exam.MinWeight != limits[0] || exam.MaxWeight != limits[1])
            {
                string found = $"weight row {i + 1} is '{limits[0]} {limits[1]}'";
                refusal ??= new Refusal($"{found}, expected whole numbers from 0 to 100", ExitCode.Unsolved);
            }
        }

        return request;
    }

    private static SolveBlendRequest Blend(SolveBlendRequest request, int blends, Func<Span<double>> readRow)
    {
        Span<double> stocks = readRow();
        Trim(request.Ingredients, stocks.Length);
        for (int i = 0; i < stocks.Length; i++)
        {
            EntryAt(request.Ingredients, i, static () => new()).Stock = stocks[i];
        }

        Trim(request.Blends, blends);
        for (int i = 0; i < blends; i++)
        {
            Span<double> row = readRow();
            Blend blend = EntryAt(request.Blends, i, static () => new());
            blend.Profit = row[^1];
            Fill(blend.Percentages, row[..^1]);
        }

        return request;
    }

    private static void Trim<T>(RepeatedField<T> entries, int count)
    {
        while (entries.Count > count)
        {
            entries.RemoveAt(entries.Count - 1);
        }
    }

    private static T EntryAt<T>(RepeatedField<T> entries, int index, Func<T> create)
    {
        if (index == entries.Count)
        {
            entries.Add(create());
        }

        return entries[index];
    }

    private static void Fill<T>(RepeatedField<T> field, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        // Left to itself the field would double, for a row that is one value longer than the last.
        field.Capacity = Math.Max(field.Capacity, values.Length);
        UnsafeCollectionOperations.SetCount(field, values.Length);
        values.CopyTo(UnsafeCollectionOperations.AsSpan(field));
    }
}
