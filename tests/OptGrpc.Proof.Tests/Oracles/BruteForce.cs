using OptGrpc.Proof.Tests.Problems;

namespace OptGrpc.Proof.Tests.Oracles;

/// <summary>Tries every plan of a tiny problem.</summary>
internal static class BruteForce
{
    /// <summary>For whole quantities.</summary>
    public static (double Shipped, decimal Least, decimal Greatest) Transport(SolveTransportRequest request)
    {
        var lanes = request.Lanes().ToList();
        double[] supplies = [.. request.Sources.Select(source => source.Supply)];
        double[] demands = [.. request.Destinations.Select(destination => destination.Demand)];
        (double Shipped, decimal Least, decimal Greatest) best = (-1, 0, 0);
        Fill(0, 0, 0);
        return best;

        void Fill(int lane, double shipped, decimal total)
        {
            if (lane == lanes.Count)
            {
                best = shipped > best.Shipped ? (shipped, total, total)
                    : shipped == best.Shipped ? (shipped, Math.Min(best.Least, total), Math.Max(best.Greatest, total))
                    : best;
                return;
            }

            var (source, destination, value, capacity) = lanes[lane];
            var (supply, demand) = (supplies[source], demands[destination]);
            for (int quantity = 0; quantity <= Math.Min(capacity, Math.Min(supply, demand)); quantity++)
            {
                (supplies[source], demands[destination]) = (supply - quantity, demand - quantity);
                Fill(lane + 1, shipped + quantity, total + (quantity * (decimal)value));
            }

            (supplies[source], demands[destination]) = (supply, demand);
        }
    }

    /// <summary>
    /// For exactly three exams. Of equally good weights, those that favour earlier exams; null if there are none.
    /// </summary>
    public static int[]? Grading(SolveGradingRequest request)
    {
        bool Allows(Exam exam, int weight) =>
            weight >= exam.MinWeight && weight <= (exam.HasMaxWeight ? exam.MaxWeight : 100);
        decimal[] totals =
            [.. Enumerable.Range(0, 3).Select(exam => request.Students.Sum(student => (decimal)student.Grades[exam]))];
        return (from first in Enumerable.Range(0, 101).Reverse()
                from second in Enumerable.Range(0, 101 - first).Reverse()
                select new[] { first, second, 100 - first - second })
            .Where(weights => request.Exams.Zip(weights, Allows).All(allowed => allowed))
            .MaxBy(weights => totals.Zip(weights, (total, weight) => total * weight).Sum());
    }

    /// <summary>
    /// For exactly two blends and a bounded profit: the best corner where two limits meet, if any is feasible.
    /// </summary>
    public static double? Blend(SolveBlendRequest request)
    {
        double Share(int blend, int ingredient) =>
            request.Blends[blend].Recipe().FirstOrDefault(part => part.Ingredient == ingredient).Share;
        var (x, y) = (request.Blends[0], request.Blends[1]);
        List<(double X, double Y, double Most)> limits =
        [
            .. request.Ingredients.Select((ingredient, index) => (Share(0, index), Share(1, index), ingredient.Stock)),
            (-1, 0, -x.MinQuantity),
            (0, -1, -y.MinQuantity),
            (1, 0, x.HasMaxQuantity ? x.MaxQuantity : 1e7),
            (0, 1, y.HasMaxQuantity ? y.MaxQuantity : 1e7),
        ];
        return (from one in limits
                from other in limits
                let determinant = (one.X * other.Y) - (one.Y * other.X)
                where determinant > 1e-12
                let first = ((one.Most * other.Y) - (one.Y * other.Most)) / determinant
                let second = ((one.X * other.Most) - (one.Most * other.X)) / determinant
                where limits.All(limit => (limit.X * first) + (limit.Y * second) <= limit.Most + 1e-8)
                select (double?)((x.Profit * first) + (y.Profit * second))).Max();
    }
}
