using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using Google.Protobuf.Collections;
using OptGrpc.Client.Models;
using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>Follows the steps of a <see cref="SearchProof"/> on any linear model, by that message's rules.</summary>
internal sealed class TreeProof
{
    private const string Malformed = "step {0} of the proof is malformed";

    private readonly CaseLimits _limits;
    private readonly List<ProofRow> _rows = [];
    private readonly List<MultipliedRow> _combination = [];
    private readonly ShortRowSum _shortSum;
    private readonly LongRowSum _longSum;

    // The branches whose second case has not begun, each with the limits that it was made under.
    private readonly Stack<(ProofBranch Branch, int Mark)> _open = [];
    private bool _hasBranched;
    private int _step;

    /// <param name="model">The model.</param>
    /// <param name="bound">What no plan is better than, or null if there is said to be no plan.</param>
    public TreeProof(LinearModel model, Ratio? bound)
    {
        _limits = new(model);
        (_shortSum, _longSum) = (new(_limits), new(_limits));
        foreach (Row row in model.Rows)
        {
            AddModelRow(row.Terms.Select(term => (term.Variable, term.Coefficient)), row.Limits, 1, isStrict: false);
        }

        Exact denominator = bound?.Denominator ?? 1;
        Exact? limit = bound?.Numerator - (model.Offset * denominator);
        AddModelRow(
            model.Variables.Select((variable, index) => (index, variable.Objective * denominator)),
            model.Maximizes ? new(limit, null) : new(null, limit),
            denominator,
            isStrict: true);
    }

    public void Check(SearchProof proof)
    {
        bool isOpen = true;
        for (_step = 0; _step < proof.Steps.Count; _step++)
        {
            Require(isOpen, "step {0} of the proof comes after its last case has ended", _step);
            switch (proof.Steps[_step])
            {
                case { Branch: { } branch }:
                    BeginFirstCase(branch);
                    break;
                case { Contradiction: { } combination }:
                    Require(IsContradiction(combination), "step {0} of the proof shows no contradiction", _step);
                    isOpen = TryBeginSecondCase();
                    break;
                case { Tightening: { } tightening }:
                    Tighten(tightening);
                    break;
                case var step:
                    AddCut(step.Cut);
                    break;
            }
        }

        Require(!isOpen, "the proof leaves a case open");
    }

    /// <summary>Whole numbers are the common case, and are quickest with no decimal places.</summary>
    private static Exact LimitOf(double value) =>
        double.IsInteger(value) && Math.Abs(value) < 1e15 ? (long)value : Exact.Of(value);

    private void AddModelRow(
        IEnumerable<(int Variable, Exact Coefficient)> terms, Limits limits, Exact denominator, bool isStrict)
    {
        (int Variable, Exact)[] present = [.. terms.Where(term => term.Coefficient.Sign != 0)];
        bool isRounded = present.All(term => _limits.IsInteger(term.Variable));
        _rows.Add(new(present, limits, denominator, isStrict, isRounded));
    }

    private void BeginFirstCase(ProofBranch branch)
    {
        Require(_limits.IsInteger(branch.Variable), "step {0} of the proof branches on no integer variable", _step);
        _hasBranched = true;
        _open.Push((branch, _limits.Mark));
        _limits.Narrow(branch.Variable, 1, branch.Value);
    }

    private bool TryBeginSecondCase()
    {
        if (!_open.TryPop(out var open))
        {
            return false;
        }

        _limits.ReturnTo(open.Mark);
        _limits.Narrow(open.Branch.Variable, -1, -(Exact.One + open.Branch.Value));
        return true;
    }

    private bool IsContradiction(Combination? combination, ProofRow? subtracted = null)
    {
        Read(combination);
        if (subtracted is not null)
        {
            _combination.Add(new(subtracted, -1));
        }

        return _limits.IsEmpty || Load(_shortSum).IsContradiction || Load(_longSum).IsContradiction;
    }

    private void Tighten(ProofTightening tightening)
    {
        Require(tightening.Variables.Count == tightening.Limits.Count, Malformed, _step);
        Read(tightening.Combination);
        Require(
            TryTighten(Load(_shortSum), tightening) || TryTighten(Load(_longSum), tightening),
            "step {0} of the proof narrows a limit further than is implied",
            _step);
    }

    private bool TryTighten<TWhole, TSum>(RowSum<TWhole, TSum> sum, ProofTightening tightening)
        where TWhole : struct, IBinaryInteger<TWhole>
        where TSum : struct, IAdditionOperators<TSum, TSum, TSum>
    {
        var (variables, limits) = (tightening.Variables, tightening.Limits);
        for (int place = 0; place < variables.Count; place++)
        {
            Require((uint)variables[place] < _limits.Count, Malformed, _step);
            if (!sum.Implies(variables[place], LimitOf(limits[place])))
            {
                return false;
            }
        }

        for (int place = 0; place < variables.Count; place++)
        {
            int sign = -sum.SignOf(variables[place]);
            _limits.Narrow(variables[place], sign, LimitOf(limits[place]) * sign);
        }

        return true;
    }

    private void AddCut(ProofCut? cut)
    {
        static ProofRow RowOf((int, Exact)[] terms, Exact? min, Exact? max, bool isStrict = false) =>
            new(terms, new(min, max), Exact.One, isStrict, isRounded: false);

        Require(cut is not null, Malformed, _step);
        Require(!_hasBranched, "step {0} of the proof is a cut after a branch", _step);
        Require(cut.SplitVariables.All(_limits.IsInteger), "step {0} of the proof splits on a fraction", _step);
        var (terms, split) = (Terms(cut.Variables, cut.Coefficients), Terms(cut.SplitVariables, cut.SplitCoefficients));
        Exact min = Exact.Of(cut.Min);
        ProofRow denial = RowOf(terms, null, min, isStrict: true);
        _rows.Add(RowOf(split, null, cut.SplitValue));
        bool holdsBelow = IsContradiction(cut.Below, denial);
        _rows[^1] = RowOf(split, Exact.One + cut.SplitValue, null);
        Require(holdsBelow && IsContradiction(cut.Above, denial), "step {0} of the proof is no valid cut", _step);
        _rows[^1] = RowOf(terms, min, null);
    }

    private (int, Exact)[] Terms(RepeatedField<int> variables, RepeatedField<long> coefficients)
    {
        Require(
            variables.Count == coefficients.Count && variables.All(variable => (uint)variable < _limits.Count)
                && variables.ToHashSet().Count == variables.Count,
            Malformed,
            _step);
        return [.. variables.Zip(coefficients, (variable, whole) => (variable, (Exact)whole))];
    }

    private void Read(Combination? combination)
    {
        Require(combination is not null, Malformed, _step);
        var (rows, doubles, texts) = (combination.Rows, combination.Multipliers, combination.ExactMultipliers);
        Require(doubles.Count + texts.Count == rows.Count && (doubles is [] || texts is []), Malformed, _step);
        _combination.Clear();
        for (int place = 0; place < rows.Count; place++)
        {
            BigInteger whole = texts.Count == 0
                ? default
                : BigInteger.Parse(texts[place], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture);
            double multiplier = texts.Count == 0 ? doubles[place] : (double)whole;
            bool isNumber = multiplier != 0 && (texts.Count > 0 || double.IsFinite(multiplier));
            Require(isNumber && (uint)rows[place] < _rows.Count, Malformed, _step);
            ProofRow row = _rows[rows[place]];
            Require(
                (multiplier > 0 ? row.Whole.Min : row.Whole.Max) is not null,
                "step {0} of the proof takes a limit that row {1} does not have",
                _step,
                rows[place]);
            _combination.Add(new(row, multiplier, whole));
        }
    }

    private RowSum<TWhole, TSum> Load<TWhole, TSum>(RowSum<TWhole, TSum> sum)
        where TWhole : struct, IBinaryInteger<TWhole>
        where TSum : struct, IAdditionOperators<TSum, TSum, TSum>
    {
        sum.Load(CollectionsMarshal.AsSpan(_combination));
        return sum;
    }
}
