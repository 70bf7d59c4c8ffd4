namespace OptGrpc.Solvers;

/// <summary>One malformed part of a problem.</summary>
/// <param name="Field">Its path, in the words of the gRPC contract, such as <c>sources[1].unit_values[2]</c>.</param>
/// <param name="Description">What it holds and what would be accepted, worded to follow the path.</param>
public readonly record struct ProblemFault(string Field, string Description);

/// <summary>Thrown for a malformed problem. An infeasible or unbounded one is an outcome instead.</summary>
public sealed class InvalidProblemException : ArgumentException
{
    /// <summary>Reports the given faults; the message joins them.</summary>
    public InvalidProblemException(params IReadOnlyList<ProblemFault> faults)
        : base(string.Join("; ", faults.Select(fault => $"{fault.Field} {fault.Description}")))
    {
        Faults = faults;
    }

    /// <summary>The first few faults, in the order of the problem's fields.</summary>
    public IReadOnlyList<ProblemFault> Faults { get; }
}
