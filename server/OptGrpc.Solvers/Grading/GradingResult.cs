namespace OptGrpc.Solvers.Grading;

/// <summary>The answer to a grading problem.</summary>
public sealed class GradingResult
{
    internal GradingResult()
    {
    }

    /// <summary>Optimal, or infeasible when the weights cannot sum to 100.</summary>
    public Outcome Outcome { get; internal init; }

    /// <summary>The class's best average. Null when infeasible.</summary>
    public Total? Average { get; internal init; }

    /// <summary>
    /// A weight per exam. Empty with <see cref="Detail.Total"/> or <see cref="GradingProblem.PerStudent"/>, or when
    /// infeasible.
    /// </summary>
    public IReadOnlyList<int> Weights { get; internal init; } = [];

    /// <summary>Each student's weights, with <see cref="GradingProblem.PerStudent"/>. Else empty.</summary>
    public IReadOnlyList<IReadOnlyList<int>> StudentWeights { get; internal init; } = [];

    /// <summary>The sum of the least weights; above 100 it makes the problem infeasible.</summary>
    public long MinWeightSum { get; internal init; }

    /// <summary>The sum of the greatest weights; below 100 it makes the problem infeasible.</summary>
    public long MaxWeightSum { get; internal init; }

    /// <summary>Set with <see cref="Detail.Analysis"/> when optimal.</summary>
    public GradingAnalysis? Analysis { get; internal init; }
}

/// <summary>What the best weights mean for each exam and student.</summary>
public sealed class GradingAnalysis
{
    internal GradingAnalysis()
    {
    }

    /// <summary>Each exam's mean grade.</summary>
    public IReadOnlyList<double> Means { get; internal init; } = [];

    /// <summary>
    /// For each exam, the change in the average if it took one more point of weight from the other exam of lowest
    /// mean that is above its least weight. Null where there is no such exam, or each student has their own weights.
    /// </summary>
    public IReadOnlyList<double?> GainsPerPoint { get; internal init; } = [];

    /// <summary>Each student's weighted grade.</summary>
    public IReadOnlyList<double> FinalGrades { get; internal init; } = [];

    /// <summary>
    /// The proof, as an exact decimal or fraction: exams whose marks sum to more have their greatest weight, and
    /// those whose marks sum to less have their least. Empty when each student has their own weights.
    /// </summary>
    public string Threshold { get; internal init; } = "";
}
