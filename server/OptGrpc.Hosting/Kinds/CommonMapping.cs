using System.Diagnostics;
using Google.Protobuf;
using Google.Protobuf.Collections;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Kinds;

/// <summary>Converts the types that all kinds share, between the contract and the solvers.</summary>
internal static class CommonMapping
{
    public static ReadOnlyMemory<T> AsMemory<T>(this RepeatedField<T> field)
        where T : unmanaged => field.Count == 0 ? default : new FieldMemory<T>(field).Memory;

    public static ReadOnlySpan<double> AsSpan(this RepeatedField<double> field) =>
        UnsafeCollectionOperations.AsSpan(field);

    public static TOut[] ToArray<TIn, TOut>(this RepeatedField<TIn> field, Func<TIn, TOut> convert)
    {
        var items = new TOut[field.Count];
        for (int index = 0; index < items.Length; index++)
        {
            items[index] = convert(field[index]);
        }

        return items;
    }

    /// <summary>Sizes the field once, where adding items one by one would grow it again and again.</summary>
    public static void Fill<TIn, TOut>(
        this RepeatedField<TOut> field,
        IReadOnlyList<TIn> items,
        Func<TIn, TOut> convert,
        CancellationToken cancellation)
    {
        field.Capacity = items.Count;
        for (int index = 0; index < items.Count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            field.Add(convert(items[index]));
        }
    }

    public static Solvers.Detail ToSolver(this Detail detail) => detail switch
    {
        Detail.Total => Solvers.Detail.Total,
        Detail.Plan or Detail.Unspecified => Solvers.Detail.Plan,
        Detail.Analysis => Solvers.Detail.Analysis,
        _ => throw UnknownChoice("detail", (int)detail, "DETAIL_TOTAL, DETAIL_PLAN or DETAIL_ANALYSIS"),
    };

    public static Outcome ToMessage(this Solvers.Outcome outcome) => outcome switch
    {
        Solvers.Outcome.Optimal => Outcome.Optimal,
        Solvers.Outcome.Infeasible => Outcome.Infeasible,
        Solvers.Outcome.Unbounded => Outcome.Unbounded,
        Solvers.Outcome.Feasible => Outcome.Feasible,
        Solvers.Outcome.Unknown => Outcome.Unknown,
        _ => throw new UnreachableException($"The contract has no outcome {outcome}."),
    };

    public static Total ToMessage(this Solvers.Total total) =>
        new() { Value = total.Value, Rounded = total.Rounded, Exact = total.Exact ?? "" };

    public static Solvers.InvalidProblemException UnknownChoice(string field, int value, string choices) =>
        new(new Solvers.ProblemFault(field, FormattableString.Invariant($"is {value}; expected {choices}")));
}
