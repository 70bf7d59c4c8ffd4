using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Numbers;
using OptGrpc.V1;

namespace OptGrpc.Cli.ModelFiles;

/// <summary>Reads one model in CPLEX's LP format. Where solvers differ it follows HiGHS, and warns.</summary>
internal sealed class LpReader(ModelText text)
{
    private readonly LpScanner _next = new(text);
    private readonly ModelBuilder _model = new(text);
    private readonly List<LinearVariable> _binaries = [];

    /// <summary>True for a word that asks for a maximum, false for a minimum, and null for any other.</summary>
    public static bool? SenseOf(string word) => word.ToLowerInvariant() switch
    {
        "max" or "maximize" or "maximise" or "maximum" => true,
        "min" or "minimize" or "minimise" or "minimum" => false,
        _ => null,
    };

    /// <summary>Null when only comments are left.</summary>
    public SolveLinearRequest? Read()
    {
        _next.Advance();
        if (_next.Symbol == LpSymbol.End)
        {
            return null;
        }

        ReadObjective();
        while ((SectionHere() ?? throw Expected("a sign, or a section such as 'Subject To' or 'End'")) is var section
            && section.Read is { } read)
        {
            for (int word = 0; word < section.Words; word++)
            {
                _next.Advance();
            }

            while (SectionHere() is null)
            {
                read();
            }
        }

        _binaries.ForEach(MakeBinary);
        return _next.Rest.IsEmpty ? _model.Finish() : throw Expected("'End' to end its line");
    }

    private void ReadObjective()
    {
        _model.Request.Maximize = SenseOf(_next.Text) ?? throw Expected("'Minimize' or 'Maximize'");
        if (_next.Symbol == LpSymbol.Label && _next.Rest.Contains(';'))
        {
            throw text.Error("this is lp_solve's own LP format, expected CPLEX's; lp_solve writes MPS with -wfmps");
        }

        _next.Advance();
        ReadLabel();
        (OrderedDictionary<int, double> terms, _model.Request.Offset) = ReadSum();
        foreach ((int variable, double coefficient) in terms)
        {
            _model.Request.Variables[variable].Objective = coefficient;
        }
    }

    /// <summary>The section that starts here, with what reads one entry of it; 'End' has none.</summary>
    private (int Words, Action? Read)? SectionHere()
    {
        // A variable may be named as a section is. What follows it on its line tells them apart.
        ReadOnlySpan<char> rest = _next.Rest;
        bool Then(ReadOnlySpan<char> after, string word) => after.StartsWith(word, StringComparison.OrdinalIgnoreCase);
        if (_next.Symbol is not (LpSymbol.Word or LpSymbol.Label) || rest is ['<' or '>' or '=', ..]
            || rest.Equals("free", StringComparison.OrdinalIgnoreCase)
            || (!rest.IsEmpty && (_next.Symbol == LpSymbol.Label || _model.HasVariable(_next.Text))))
        {
            return null;
        }

        return _next.Text.ToLowerInvariant() switch
        {
            "subject" when Then(rest, "to") => (2, ReadConstraint),
            "such" when Then(rest, "that") => (2, ReadConstraint),
            "lazy" when Then(rest, "constraints") => (2, ReadConstraint),
            "user" when Then(rest, "cuts") => (2, () => throw text.Unsupported("user cuts")),
            "general" when Then(rest, "constraints") => (2, () => throw text.Unsupported("general constraints")),
            _ when _next.Symbol == LpSymbol.Label => null,
            "st" or "st." or "s.t." => (1, ReadConstraint),
            "bounds" or "bound" => (1, ReadBound),
            "semi" or "semis" => (Then(rest, "-") ? 3 : 1, () => throw text.Unsupported("semi-continuous variables")),
            _ when rest is ['+' or '-', ..] => null,
            "general" or "generals" or "gen" or "integer" or "integers" => (1, () => ReadListed().Integer = true),
            "binary" or "binaries" or "bin" => (1, () => _binaries.Add(ReadListed())),
            "sos" => (1, () => throw text.Unsupported("special ordered sets (SOS)")),
            "end" => (1, null),
            _ => null,
        };
    }

    private string ReadLabel()
    {
        string label = _next.Symbol == LpSymbol.Label ? _next.Text : "";
        if (_next.Symbol == LpSymbol.Label)
        {
            _next.Advance();
        }

        return label;
    }

    /// <summary>Reads terms for as long as signs join them.</summary>
    private (OrderedDictionary<int, double> Terms, double Constant) ReadSum()
    {
        OrderedDictionary<int, double> terms = [];
        double constant = 0;
        bool IsVariable() => _next.Symbol == LpSymbol.Word && !(_next.StartsLine && SectionHere() is not null);
        for (bool more = _next.Symbol is LpSymbol.Sign or LpSymbol.Number || IsVariable(); more;)
        {
            double factor = ReadSigns();
            bool hasNumber = _next.Symbol == LpSymbol.Number || (IsInfinity() && _next.Rest is ['<' or '>', ..]);
            factor *= hasNumber ? ReadNumber() : 1;
            if (hasNumber && _next.Symbol != LpSymbol.Times && !IsVariable())
            {
                constant = Add(constant, factor);
            }
            else
            {
                int variable = _model.IndexOf(ReadName(afterNumber: hasNumber));
                terms[variable] = Add(terms.GetValueOrDefault(variable), factor);
            }

            more = _next.Symbol == LpSymbol.Times ? throw text.Unsupported("quadratic terms")
                : _next.Symbol == LpSymbol.Sign;
        }

        return (terms, constant);
    }

    private void ReadConstraint()
    {
        LinearConstraint constraint = _model.AddConstraint(ReadLabel());
        var (lower, upper) = (double.NegativeInfinity, double.PositiveInfinity);
        void Limit(LpSymbol comparison, double limit) => (lower, upper) = (
            comparison == LpSymbol.AtMost ? lower : Math.Max(lower, limit),
            comparison == LpSymbol.AtLeast ? upper : Math.Min(upper, limit));

        // A limit may also come first, as in "2 <= x + y <= 5".
        bool isEmpty = _next.IsComparison;
        (OrderedDictionary<int, double> terms, double constant) = ReadSum();
        bool hasLimitFirst = !isEmpty && terms.Count == 0 && text.Number(_next.Rest) is null;
        if (hasLimitFirst)
        {
            Limit(Reversed(ReadComparison()), constant);
            (terms, constant) = ReadSum();
        }

        if (!hasLimitFirst || _next.IsComparison)
        {
            Limit(ReadComparison(), ReadNumber());
        }

        if (!_next.StartsLine && _next.Symbol != LpSymbol.Label && SectionHere() is null)
        {
            throw Expected("the line to end; only one number may stand on the right");
        }

        _model.SetLimits(constraint, Add(lower, -constant), Add(upper, -constant));
        constraint.Variables.Add(terms.Keys);
        constraint.Coefficients.Add(terms.Values);
    }

    private void ReadBound()
    {
        (double Limit, LpSymbol Comparison)? first = _next.Symbol != LpSymbol.Word || IsInfinity()
            ? (ReadNumber(), Reversed(ReadComparison()))
            : null;
        LinearVariable variable = _model.Variable(ReadName());
        if (first is var (limit, comparison))
        {
            SetBound(variable, comparison, limit);
        }

        if (first is null && _next.Text.Equals("free", StringComparison.OrdinalIgnoreCase))
        {
            SetBound(variable, LpSymbol.AtLeast, double.NegativeInfinity);
            SetBound(variable, LpSymbol.AtMost, double.PositiveInfinity);
            _next.Advance();
        }
        else if (first is null || _next.IsComparison)
        {
            SetBound(variable, ReadComparison(), ReadNumber());
        }
    }

    private void SetBound(LinearVariable variable, LpSymbol comparison, double limit)
    {
        if (comparison != LpSymbol.AtMost)
        {
            _model.SetMin(variable, limit);
        }

        if (comparison != LpSymbol.AtLeast)
        {
            _model.SetMax(variable, limit);
        }
    }

    private LinearVariable ReadListed()
    {
        LinearVariable variable = _model.Variable(ReadName());
        return _model.HasVariable(_next.Text) && SectionHere() is not null
            ? throw text.Error($"{Wording.Quote(_next.Text)} names both a variable and a section; rename the variable")
            : variable;
    }

    private void MakeBinary(LinearVariable variable)
    {
        (variable.Integer, variable.Max) = (true, variable.HasMax ? variable.Max : 1);
        if (variable is not { Free: false, Min: >= 0, Max: <= 1 })
        {
            text.Warn(
                "binaries with other bounds",
                $"{Wording.Quote(variable.Name)} is binary, but keeps its bounds beyond 0 and 1, as in HiGHS");
        }
    }

    private string ReadName(bool afterNumber = false)
    {
        if (afterNumber && _next.Symbol == LpSymbol.Times)
        {
            _next.Advance();
        }

        string name = _next.Symbol == LpSymbol.Word && !IsInfinity() ? _next.Text : throw Expected("a variable");
        _next.Advance();
        return name;
    }

    private double ReadSigns()
    {
        double sign = 1;
        for (; _next.Symbol == LpSymbol.Sign; _next.Advance())
        {
            sign *= _next.Value;
        }

        return sign;
    }

    private double ReadNumber()
    {
        double number = ReadSigns() * (_next.Symbol == LpSymbol.Number ? _next.Value
            : IsInfinity() ? double.PositiveInfinity
            : throw Expected("a number"));
        _next.Advance();
        return number;
    }

    private LpSymbol ReadComparison()
    {
        LpSymbol comparison = _next.IsComparison ? _next.Symbol : throw Expected("a sign, <=, >= or =");
        _next.Advance();
        return comparison;
    }

    private static LpSymbol Reversed(LpSymbol comparison) => comparison switch
    {
        LpSymbol.AtMost => LpSymbol.AtLeast,
        LpSymbol.AtLeast => LpSymbol.AtMost,
        _ => comparison,
    };

    private bool IsInfinity() => _next.Symbol == LpSymbol.Word && text.Number(_next.Text) is not null;

    private double Add(double sum, double term) =>
        sum == 0 || term == 0 || double.IsInfinity(sum) || double.IsInfinity(term) ? sum + term
        : Decimals.Subtract(sum, -term) is var total && double.IsFinite(total) ? total
        : throw text.Error("these numbers add up to more than 1.79e308");

    private InputException Expected(string what) => _next.Symbol == LpSymbol.End
        ? text.Error("the model stops here, expected it to go on to 'End'")
        : text.Error($"found {Wording.Quote(_next.Text)}, expected {what}");
}
