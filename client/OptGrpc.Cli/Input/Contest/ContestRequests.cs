using System.Runtime.CompilerServices;
using Google.Protobuf;
using Google.Protobuf.Collections;
using OptGrpc.V1;

namespace OptGrpc.Cli.Input.Contest;

/// <summary>Turns a case's rows into a request. Memory is taken as rows arrive, never on the header's word.</summary>
internal static class ContestRequests
{
    public static (BatchItem Item, Refusal? Refusal) Build(CaseShape shape, Func<Span<double>> readRow) => shape.Kind switch
    {
        ProblemKind.Transport => (new BatchItem { Transport = Transport(readRow) }, null),
        ProblemKind.Grading => Grading(shape.First, shape.Second, readRow),
        _ => (new BatchItem { Blend = Blend(shape.Second, readRow) }, null),
    };

    private static SolveTransportRequest Transport(Func<Span<double>> readRow)
    {
        var request = new SolveTransportRequest();
        Span<double> supplies = readRow();
        request.Sources.Capacity = supplies.Length;
        foreach (double supply in supplies)
        {
            request.Sources.Add(new Source { Supply = supply });
        }

        Span<double> demands = readRow();
        request.Destinations.Capacity = demands.Length;
        foreach (double demand in demands)
        {
            request.Destinations.Add(new Destination { Demand = demand });
        }

        int[] lanes = new int[demands.Length];
        foreach (Source source in request.Sources)
        {
            Span<double> values = readRow();
            int allowed = DropForbidden(values, lanes);
            Fill(source.UnitValues, values[..allowed]);
            if (allowed < values.Length)
            {
                Fill(source.Destinations, lanes.AsSpan(0, allowed));
            }
        }

        return request;
    }

    /// <summary>Moves the allowed lanes to the front, without a branch: which are forbidden cannot be predicted.</summary>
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

    private static (BatchItem, Refusal?) Grading(int students, int exams, Func<Span<double>> readRow)
    {
        var request = new SolveGradingRequest();
        for (int i = 0; i < students; i++)
        {
            Span<double> grades = readRow();
            if (exams > 0)
            {
                request.Students.Add(new Student());
                Fill(request.Students[i].Grades, grades);
            }
        }

        Refusal? refusal = null;
        for (int i = 0; i < exams; i++)
        {
            Span<double> limits = readRow();
            var exam = new Exam { MinWeight = (int)limits[0], MaxWeight = (int)limits[1] };
            if (exam.MinWeight != limits[0] || exam.MaxWeight != limits[1])
            {
                string reason = $"weight row {i + 1} is '{limits[0]} {limits[1]}', expected whole numbers from 0 to 100";
                refusal ??= new Refusal(reason, ExitCode.Unsolved);
            }

            request.Exams.Add(exam);
        }

        return (new BatchItem { Grading = request }, refusal);
    }

    private static SolveBlendRequest Blend(int blends, Func<Span<double>> readRow)
    {
        var request = new SolveBlendRequest();
        Span<double> stocks = readRow();
        request.Ingredients.Capacity = stocks.Length;
        foreach (double stock in stocks)
        {
            request.Ingredients.Add(new Ingredient { Stock = stock });
        }

        for (int i = 0; i < blends; i++)
        {
            Span<double> row = readRow();
            var blend = new Blend { Profit = row[^1] };
            Fill(blend.Percentages, row[..^1]);
            request.Blends.Add(blend);
        }

        return request;
    }

    private static void Fill<T>(RepeatedField<T> field, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        field.Capacity = values.Length;
        UnsafeCollectionOperations.SetCount(field, values.Length);
        values.CopyTo(UnsafeCollectionOperations.AsSpan(field));
    }
}
