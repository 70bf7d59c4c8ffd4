using System.Diagnostics;
using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Exact;

/// <summary>The simplex method in exact arithmetic, from any basis. Bland's rule (1977) makes it finite.</summary>
/// <remarks>
/// Each pivot solves its basis afresh. That would be wasteful from far away, but the basis found in doubles is
/// nearly always final already, and otherwise a few pivots short.
/// </remarks>
internal sealed class ExactSimplex
{
    // A regular basis is almost never singular modulo a prime, but doubles can also deliver a singular one.
    private const int PrimesForFirstBasis = 2;

    private readonly ExactProgram _program;
    private ExactBasis _basis;

    private ExactSimplex(ExactBasis start) => (_program, _basis) = (start.Program, start);

    /// <param name="program">What to solve.</param>
    /// <param name="start">Any states with one basic variable per row.</param>
    /// <param name="guess">What that basis is believed to show, which is tested first.</param>
    /// <param name="cancellation">Also stops the solution's later work.</param>
    public static ExactSolution Solve(
        LinearProgram program, ReadOnlySpan<VariableState> start, SimplexStop guess, CancellationToken cancellation)
    {
        var integers = new ExactProgram(program, cancellation);
        var basis = AtRealBounds(integers, start) is { } states
            ? ExactBasis.TryCreate(integers, states, PrimesForFirstBasis, cancellation)
            : null;
        var simplex = new ExactSimplex(basis ?? Create(integers, program.SlackBasis(), cancellation));
        var stop = simplex.Confirms(guess) ? guess : simplex.MakeFeasible() ?? simplex.Improve();
        return new(simplex._basis, stop);
    }

    /// <summary>Moves any variable from a bound that it lacks to the other. Null if it has neither.</summary>
    private static VariableState[]? AtRealBounds(ExactProgram program, ReadOnlySpan<VariableState> start)
    {
        var states = start.ToArray();
        for (int variable = 0; variable < states.Length; variable++)
        {
            if (states[variable] != VariableState.Basic && program.Bound(variable, states[variable]) is null)
            {
                states[variable] = program.Lower[variable] is null ? VariableState.AtUpper : VariableState.AtLower;
                if (program.Bound(variable, states[variable]) is null)
                {
                    return null;
                }
            }
        }

        return states;
    }

    /// <summary>For a basis that is known to be regular, so that some prime will serve.</summary>
    private static ExactBasis Create(ExactProgram program, VariableState[] states, CancellationToken cancellation) =>
        ExactBasis.TryCreate(program, states, int.MaxValue, cancellation)!;

    private bool Confirms(SimplexStop guess) => guess.Outcome switch
    {
        Outcome.Infeasible => BrokenBound(guess.Variable) is { } side
            && ProvesInfeasible(guess.Variable, side, _basis.TableauRow(guess.Variable)),
        Outcome.Unbounded => FindOutOfBounds() is null && IsDualInfeasible(guess.Variable)
            && FindBlock(guess.Variable) is null,
        _ => false,
    };

    /// <summary>The dual simplex, if need be under made-up costs for which the basis is as good as any.</summary>
    /// <returns>Null once the basis is feasible.</returns>
    private SimplexStop? MakeFeasible()
    {
        BigInteger[]? costs = null;
        while (FindOutOfBounds() is var (leaving, side))
        {
            costs ??= FindDualInfeasible() is null
                ? _program.Costs
                : [.. _basis.States.Select((_, variable) => new BigInteger(_basis.Freedom(variable)))];
            var rates = _basis.TableauRow(leaving);
            if (ProvesInfeasible(leaving, side, rates))
            {
                return new(Outcome.Infeasible, leaving);
            }

            var entering = _basis.DualRatioTest(_basis.Reduce(costs), rates, side.Inward());
            Exchange(entering!.Value.Variable, leaving, side);
        }

        return null;
    }

    /// <summary>The primal simplex.</summary>
    private SimplexStop Improve()
    {
        while (FindDualInfeasible() is { } entering)
        {
            if (FindBlock(entering) is not { } block)
            {
                return new(Outcome.Unbounded, entering);
            }

            Exchange(entering, block.Variable, block.Bound);
            Debug.Assert(FindOutOfBounds() is null, "A primal pivot keeps the basis feasible.");
        }

        return SimplexStop.Optimal;
    }

    private VariableState? BrokenBound(int variable) => _basis.States[variable] != VariableState.Basic ? null
        : _basis.Room(variable, VariableState.AtLower)?.Sign < 0 ? VariableState.AtLower
        : _basis.Room(variable, VariableState.AtUpper)?.Sign < 0 ? VariableState.AtUpper
        : null;

    private (int Variable, VariableState Side)? FindOutOfBounds()
    {
        for (int variable = 0; variable < _program.VariableCount; variable++)
        {
            _basis.Cancellation.ThrowIfCancellationRequested();
            if (BrokenBound(variable) is { } side)
            {
                return (variable, side);
            }
        }

        return null;
    }

    /// <summary>Whether a bound stays broken even if every variable that helps moves as far as it can.</summary>
    private bool ProvesInfeasible(int broken, VariableState side, ScaledVector rates)
    {
        var repair = BigInteger.Zero;
        for (int variable = 0; variable < _program.VariableCount; variable++)
        {
            _basis.Cancellation.ThrowIfCancellationRequested();
            if (side.Inward() * rates[variable].Sign * _basis.Freedom(variable) > 0)
            {
                if (_program.Upper[variable] - _program.Lower[variable] is not { } width)
                {
                    return false;
                }

                repair += BigInteger.Abs(rates[variable]) * width;
            }
        }

        return repair * _basis.Values.Denominator < -_basis.Room(broken, side) * rates.Denominator;
    }

    private bool IsDualInfeasible(int variable) =>
        _basis.ReducedCosts[variable].Sign * _basis.Freedom(variable) < 0;

    private int? FindDualInfeasible()
    {
        for (int variable = 0; variable < _program.VariableCount; variable++)
        {
            if (IsDualInfeasible(variable))
            {
                return variable;
            }
        }

        return null;
    }

    /// <summary>What first stops an entering variable, which may be its own other bound.</summary>
    private Block? FindBlock(int entering)
    {
        int direction = _basis.Freedom(entering);
        var block = _basis.PrimalRatioTest(_basis.TableauColumn(entering), direction);
        return _program.Upper[entering] - _program.Lower[entering] is { } width
            && !(block?.Step.CompareTo(new Fraction(width, 1)) < 0)
            ? new(entering, new(width, 1), _basis.States[entering].Opposite())
            : block;
    }

    private void Exchange(int entering, int leaving, VariableState side)
    {
        VariableState[] states = [.. _basis.States];
        states[entering] = VariableState.Basic;
        states[leaving] = side;
        _basis = Create(_program, states, _basis.Cancellation);
    }
}
