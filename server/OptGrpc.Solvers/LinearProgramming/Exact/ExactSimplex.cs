using System.Diagnostics;
using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Exact;

/// <summary>The simplex method in exact arithmetic, from any basis.</summary>
/// <remarks>
/// Each pivot solves its basis afresh. That would be wasteful from far away, but the basis found in doubles is
/// nearly always final already, and otherwise a few pivots short. After a pivot that changed the cost, the next
/// variable is a random candidate, since any fixed order takes exponential time on Klee and Minty's cube. After a
/// degenerate pivot it is the first candidate, so that Bland's rule (1977) makes the method finite.
/// </remarks>
internal sealed class ExactSimplex
{
    // A regular basis is almost never singular modulo a prime, but doubles can also deliver a singular one.
    private const int PrimesForFirstBasis = 2;

    private readonly ExactProgram _program;
    private ExactBasis _basis;
    private bool _wasDegenerate;
    private long _pivots;

    private ExactSimplex(ExactBasis start) => (_program, _basis) = (start.Program, start);

    /// <param name="program">What to solve.</param>
    /// <param name="start">Any states with one basic variable per row.</param>
    /// <param name="guess">What that basis is believed to show, which is tested first.</param>
    /// <param name="cancellation">Also stops the solution's later work.</param>
    public static ExactSolution Solve(
        ExactProgram program, ReadOnlySpan<VariableState> start, SimplexStop guess, CancellationToken cancellation)
    {
        var basis = ExactBasis.TryCreate(program, AtRealBounds(program, start), PrimesForFirstBasis, cancellation);
        if (basis is null)
        {
            var slackBasis = new VariableState[program.VariableCount];
            slackBasis.AsSpan(program.ColumnCount).Fill(VariableState.Basic);
            basis = Create(program, AtRealBounds(program, slackBasis), cancellation);
        }

        var simplex = new ExactSimplex(basis);
        var stop = simplex.Confirms(guess) ? guess : simplex.MakeFeasible() ?? simplex.Improve();
        return new(simplex._basis, stop);
    }

    /// <summary>Moves any nonbasic variable from a state that its bounds do not allow to one that they do.</summary>
    private static VariableState[] AtRealBounds(ExactProgram program, ReadOnlySpan<VariableState> start)
    {
        var states = start.ToArray();
        for (int variable = 0; variable < states.Length; variable++)
        {
            var (lower, upper) = (program.Lower[variable], program.Upper[variable]);
            states[variable] = states[variable] switch
            {
                VariableState.Basic => VariableState.Basic,
                VariableState.AtUpper when upper is not null => VariableState.AtUpper,
                VariableState.AtLower when lower is not null => VariableState.AtLower,
                _ when lower?.Sign >= 0 => VariableState.AtLower,
                _ when upper?.Sign <= 0 => VariableState.AtUpper,
                _ => VariableState.AtZero,
            };
        }

        return states;
    }

    /// <summary>For a basis that is known to be regular, so that some prime will serve.</summary>
    private static ExactBasis Create(ExactProgram program, VariableState[] states, CancellationToken cancellation) =>
        ExactBasis.TryCreate(program, states, int.MaxValue, cancellation)!;

    private bool Confirms(SimplexStop guess) => guess.Reason switch
    {
        StopReason.Infeasible => BrokenBound(guess.Variable) is { } side
            && ProvesInfeasible(guess.Variable, side, _basis.TableauRow(guess.Variable)),
        StopReason.Unbounded => Choose(IsOutOfBounds) is null && IsDualInfeasible(guess.Variable)
            && FindBlock(guess.Variable) is null,
        _ => false,
    };

    /// <summary>The dual simplex, if need be under made-up costs for which the basis is as good as any.</summary>
    /// <returns>Null once the basis is feasible.</returns>
    private SimplexStop? MakeFeasible()
    {
        BigInteger[]? costs = null;
        while (Choose(IsOutOfBounds) is { } leaving)
        {
            var side = BrokenBound(leaving)!.Value;
            var row = _basis.TableauRow(leaving);
            if (ProvesInfeasible(leaving, side, row))
            {
                return new(StopReason.Infeasible, leaving);
            }

            costs ??= Choose(IsDualInfeasible) is null ? _program.Costs : CostsThatSuitTheBasis();
            var entering = _basis.DualRatioTest(_basis.Reduce(costs), row, side.Inward())!.Value;
            Exchange(entering.Variable, leaving, side, entering.Step);
        }

        return null;
    }

    /// <summary>The primal simplex.</summary>
    private SimplexStop Improve()
    {
        while (Choose(IsDualInfeasible) is { } entering)
        {
            if (FindBlock(entering) is not { } block)
            {
                return new(StopReason.Unbounded, entering);
            }

            Exchange(entering, block.Variable, block.Bound, block.Step);
            Debug.Assert(Choose(IsOutOfBounds) is null, "A primal pivot keeps the basis feasible.");
        }

        return SimplexStop.Optimal;
    }

    private BigInteger[] CostsThatSuitTheBasis() => Array.ConvertAll(
        _basis.States,
        state => new BigInteger(state is VariableState.AtLower or VariableState.AtUpper ? state.Inward() : 0));

    private int? Choose(Func<int, bool> isCandidate)
    {
        int? chosen = null;
        for (int variable = 0, count = 0; variable < _program.VariableCount; variable++)
        {
            _basis.Cancellation.ThrowIfCancellationRequested();
            if (isCandidate(variable))
            {
                if (_wasDegenerate)
                {
                    return variable;
                }

                chosen = Noise.Share((_pivots << 32) + variable) * ++count < 1 ? variable : chosen;
            }
        }

        return chosen;
    }

    private bool IsOutOfBounds(int variable) => BrokenBound(variable) is not null;

    private bool IsDualInfeasible(int variable) => _basis.CanMove(variable, -_basis.ReducedCosts[variable].Sign);

    private VariableState? BrokenBound(int variable)
    {
        if (_basis.States[variable] != VariableState.Basic)
        {
            return null;
        }

        if (_basis.Room(variable, VariableState.AtLower)?.Sign < 0)
        {
            return VariableState.AtLower;
        }

        return _basis.Room(variable, VariableState.AtUpper)?.Sign < 0 ? VariableState.AtUpper : null;
    }

    /// <summary>Whether a bound stays broken even if every variable that helps moves as far as it can.</summary>
    private bool ProvesInfeasible(int broken, VariableState side, ScaledVector row)
    {
        var repair = BigInteger.Zero;
        for (int variable = 0; variable < _program.VariableCount; variable++)
        {
            _basis.Cancellation.ThrowIfCancellationRequested();
            int helpfulSign = side.Inward() * row[variable].Sign;
            if (_basis.CanMove(variable, helpfulSign))
            {
                if (_basis.Reach(variable, helpfulSign) is not { } reach)
                {
                    return false;
                }

                repair += BigInteger.Abs(row[variable]) * reach;
            }
        }

        return repair * _basis.Values.Denominator < -_basis.Room(broken, side) * row.Denominator;
    }

    /// <summary>What first stops an entering variable, which may be a bound of its own.</summary>
    private Block? FindBlock(int entering)
    {
        int sign = -_basis.ReducedCosts[entering].Sign;
        var block = _basis.PrimalRatioTest(_basis.TableauColumn(entering), sign);
        return _basis.Reach(entering, sign) is { } reach && !(block?.Step.CompareTo(new Fraction(reach, 1)) < 0)
            ? new(entering, new(reach, 1), sign > 0 ? VariableState.AtUpper : VariableState.AtLower)
            : block;
    }

    private void Exchange(int entering, int leaving, VariableState side, Fraction step)
    {
        VariableState[] states = [.. _basis.States];
        states[entering] = VariableState.Basic;
        states[leaving] = side;
        _basis = Create(_program, states, _basis.Cancellation);
        (_wasDegenerate, _pivots) = (step.Numerator.IsZero, _pivots + 1);
    }
}
