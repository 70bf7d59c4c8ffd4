using Google.Protobuf;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds.Linear;

/// <summary>Bounds every variable, and puts all limits around one plan, so that a best plan exists.</summary>
internal static class LinearGenerator
{
    private const int MaxTerms = 8;

    public static void Write(Random random, int variables, int constraints, TextWriter output)
    {
        var request = new SolveLinearRequest { Maximize = random.Next(2) == 0 };
        int[] plan = [.. Enumerable.Range(0, variables).Select(_ => random.Next(-10, 50))];
        request.Variables.Add(plan.Select(value => new LinearVariable
        {
            Objective = (double)(random.Price() - 3),
            Min = Math.Min(0, value),
            Max = value + random.Next(100),
        }));
        for (int i = 0; i < constraints; i++)
        {
            int[] used = [.. Enumerable.Range(0, MaxTerms).Select(_ => random.Next(variables)).Distinct().Order()];
            decimal[] coefficients = [.. used.Select(_ => random.Price() - 2)];
            decimal level = used.Zip(coefficients, (variable, coefficient) => plan[variable] * coefficient).Sum();
            var constraint = new LinearConstraint { Variables = { used }, Max = (double)(level + random.Next(50)) };
            constraint.Coefficients.Add(coefficients.Select(coefficient => (double)coefficient));
            if (random.Next(2) == 0)
            {
                constraint.Min = (double)(level - random.Next(50));
            }

            request.Constraints.Add(constraint);
        }

        JsonFormatter.Default.Format(new BatchItem { Linear = request }, output);
        output.WriteLine();
    }
}
