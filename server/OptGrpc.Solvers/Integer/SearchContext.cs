using OptGrpc.Solvers.LinearProgramming;

namespace OptGrpc.Solvers.Integer;

/// <summary>The parts that a search's trees, cuts and heuristics all work on.</summary>
internal sealed class SearchContext
{
    /// <param name="model">What is searched.</param>
    /// <param name="basis">An optimal one of the model's program, or nearly so.</param>
    /// <param name="keepsProof">Whether the steps are wanted. The search is the same either way.</param>
    /// <param name="cancellation">Stops any solve.</param>
    public SearchContext(IntegerModel model, VariableState[] basis, bool keepsProof, CancellationToken cancellation)
    {
        (Model, Proof, Cancellation) = (model, new(keepsProof), cancellation);
        (Relaxation, Exact) = (new(model, cancellation), new(model, basis, cancellation));
        (Incumbent, Propagator) = (new(model, Exact), new(model, Proof));
        Brancher = new(model, Relaxation, Incumbent);
    }

    public IntegerModel Model { get; }

    public ProofLog Proof { get; }

    public CancellationToken Cancellation { get; }

    public Relaxation Relaxation { get; }

    public ExactRelaxation Exact { get; }

    public Incumbent Incumbent { get; }

    public Propagator Propagator { get; }

    public Brancher Brancher { get; }

    public long Nodes { get; set; }

    public long Work => Nodes + Relaxation.Work + Exact.Work;
}
