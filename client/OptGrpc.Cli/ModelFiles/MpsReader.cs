using OptGrpc.V1;

namespace OptGrpc.Cli.ModelFiles;

/// <summary>Reads one model in free or fixed MPS. Where solvers differ it follows HiGHS, and warns.</summary>
/// <remarks>
/// A line is split at its blanks. Only if that does not make sense is it cut by its columns, where a name may hold a
/// space. Each reader of a line therefore changes nothing unless it returns true.
/// </remarks>
internal sealed class MpsReader(ModelText text)
{
    private static readonly Range[] FixedFields = [1..3, 4..12, 14..22, 24..36, 39..47, 49..61];

    private readonly ModelBuilder _model = new(text);
    private readonly OrderedDictionary<string, MpsRow> _rows = [];
    private readonly HashSet<(string Section, string Name)> _given = [];
    private readonly HashSet<(string Row, int Column)> _entries = [];
    private readonly HashSet<LinearVariable> _unboundedIntegers = new(ReferenceEqualityComparer.Instance);
    private string _section = "", _line = "";
    private string? _objective, _column, _set;
    private bool _isInteger, _isNegated;

    /// <summary>Null when only comments are left.</summary>
    public SolveLinearRequest? Read()
    {
        while (_section != "ENDATA")
        {
            if (text.ReadLine() is not { } line)
            {
                return _section == "" ? null : throw text.Error("the model stops here, expected it to go on to ENDATA");
            }

            ReadLine(_line = line);
        }

        return Finish();
    }

    private static string[] ByColumns(string line)
    {
        line = line.PadRight(FixedFields[^1].End.Value);
        bool fits = FixedFields.All(field => line[field.Start.Value - 1] == ' ');
        return fits ? [.. FixedFields.Select(field => line[field].Trim()).Where(field => field != "")] : [];
    }

    private void ReadLine(string line)
    {
        string[] words = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (line[0] == '*')
        {
            ReadComment(line[1..].Trim());
        }
        else if (!TryStartSection(words) && !TryReadEntry(words) && !TryReadEntry(ByColumns(line)))
        {
            throw text.Error($"found {Wording.Quote(string.Join(' ', words))}, expected " + _section switch
            {
                "OBJSENSE" => "MAX or MIN",
                "ROWS" => "N, L, G or E, and a row's name",
                "COLUMNS" => "a column, then once or twice a row of ROWS and a finite number",
                "RHS" or "RANGES" => "a set's name, then once or twice a row of ROWS and a number",
                "BOUNDS" => "a type such as UP, LO, FX, FR, MI or BV, a set's name, a column and a number",
                _ => "a section such as ROWS",
            });
        }
    }

    private void ReadComment(string comment)
    {
        text.IsAllFinite |= comment == Conventions.FiniteComment;
        if (comment == Conventions.NegatedComment)
        {
            _isNegated = true;
            text.Warn("negated objectives", "the objective is negated back, and is maximised", isNote: true);
        }
        else if (comment == "SENSE:Maximize")
        {
            _model.Request.Maximize = true;
            text.Warn(
                "senses in comments",
                "the objective is maximised, as this comment of PuLP's says; other solvers ignore it, as "
                    + "--objective minimum does");
        }
    }

    private bool TryStartSection(string[] words)
    {
        string name = words[0].ToUpperInvariant();
        bool isSection = name switch
        {
            "NAME" or "OBJSENSE" or "OBJNAME" => _rows.Count == 0 || words.Length == 1,
            "QSECTION" or "QCMATRIX" or "CSECTION" => !char.IsWhiteSpace(_line[0]),
            "ROWS" or "COLUMNS" or "RHS" or "RANGES" or "BOUNDS" or "ENDATA" or "QUADOBJ" or "QMATRIX" or "SOS"
                or "SETS" or "INDICATORS" or "GENCONS" or "PWLOBJ" or "LAZYCONS" or "USERCUTS" => words.Length == 1,
            _ => false,
        };
        (_section, _set) = isSection ? (name, null) : (_section, _set);
        return isSection && (name is not ("OBJSENSE" or "OBJNAME") || words.Length == 1 || TryReadEntry(words[1..]));
    }

    private bool TryReadEntry(string[] words)
    {
        // A comment may follow the fields.
        bool IsComment(string word) => word[0] is '$' or '*' && !_rows.ContainsKey(word) && !_model.HasVariable(word);
        int comment = Array.FindIndex(words, Math.Min(2, words.Length), IsComment);
        words = comment < 0 ? words : words[..comment];
        switch (_section, words)
        {
            case ("OBJSENSE", [var word]) when LpReader.SenseOf(word) is { } maximizes:
                _model.Request.Maximize = maximizes;
                return true;
            case ("OBJNAME", [var name]):
                _objective = name;
                return true;
            case ("ROWS" or "LAZYCONS", [[var type], var name]) when "NLGE".Contains(char.ToUpperInvariant(type)):
                AddRow(name, char.ToUpperInvariant(type));
                return true;
            case ("COLUMNS", [.., "'MARKER'", "'INTORG'" or "'INTEND'"]):
                _isInteger = words[^1] == "'INTORG'";
                return true;
            case ("SOS" or "SETS", _) or ("COLUMNS", [.., "'MARKER'", "'SOSORG'"]):
                throw text.Unsupported("special ordered sets (SOS)");
            case ("COLUMNS" or "RHS" or "RANGES", { Length: >= 2 and <= 5 }):
                return TryReadPairs(words);
            case ("BOUNDS", { Length: >= 2 and <= 4 }):
                return TryReadBound(words[0].ToUpperInvariant(), words[1..]);
            case ("QUADOBJ" or "QMATRIX" or "QSECTION" or "QCMATRIX" or "CSECTION", _):
                throw text.Unsupported("quadratic terms and cones");
            case ("INDICATORS" or "GENCONS" or "PWLOBJ" or "USERCUTS", _):
                throw text.Unsupported($"the entries of {_section}");
            default:
                return false;
        }
    }

    private void AddRow(string name, char type)
    {
        _objective ??= type == 'N' ? name : null;
        if (!_rows.TryAdd(name, new(type, name == _objective ? null : _model.AddConstraint(name))))
        {
            throw text.Error($"the row {Wording.Quote(name)} is named twice, expected once");
        }
    }

    private bool TryReadPairs(string[] words)
    {
        // In fixed MPS a blank first name repeats the one before.
        bool isNamed = words.Length % 2 == 1, isColumn = _section == "COLUMNS";
        (string Row, double? Value)[] pairs =
            [.. words.Skip(isNamed ? 1 : 0).Chunk(2).Select(pair => (pair[0], text.Number(pair[1])))];
        bool IsSound((string Row, double? Value) pair) =>
            _rows.ContainsKey(pair.Row) && pair.Value is { } value && (double.IsFinite(value) || !isColumn);
        bool continues = _column is not null && _line.AsSpan().IndexOfAnyExcept(' ') >= FixedFields[1].End.Value;
        if (!pairs.All(IsSound) || (isColumn && !isNamed && !continues))
        {
            return false;
        }

        _column = isColumn && isNamed ? words[0] : _column;
        NoteSet(isNamed && !isColumn ? words[0] : null);
        foreach ((string row, double? value) in pairs)
        {
            if (isColumn)
            {
                AddEntry(row, _column!, value!.Value);
            }
            else if (IsFirst(_section, row))
            {
                SetSide(_rows[row], value!.Value);
            }
        }

        return true;
    }

    private void AddEntry(string row, string column, double value)
    {
        int index = _model.IndexOf(column);
        LinearVariable variable = _model.Request.Variables[index];
        if (_isInteger)
        {
            variable.Integer = true;
            _unboundedIntegers.Add(variable);
        }

        if (!_entries.Add((row, index)))
        {
            throw text.Error($"{Wording.Quote(column)} has a second entry in {Wording.Quote(row)}, expected one");
        }

        if (_rows[row].Constraint is { } constraint)
        {
            constraint.Variables.Add(index);
            constraint.Coefficients.Add(value);
        }
        else
        {
            variable.Objective = value;
        }
    }

    private void SetSide(MpsRow row, double value)
    {
        if (_section == "RANGES")
        {
            row.Range = text.Limit(value);
        }
        else if (row.Constraint is not null)
        {
            row.Side = text.Limit(value);
        }
        else if (value != 0)
        {
            _model.Request.Offset = double.IsFinite(value) ? -value : throw text.Error("the constant is infinite");
            text.Warn(
                "objective constants",
                $"the objective's constant is {-value}, its right side negated, as in HiGHS; GLPK keeps the sign");
        }
    }

    private bool TryReadBound(string type, string[] words)
    {
        if (type is "SC" or "SI")
        {
            throw text.Unsupported("semi-continuous and semi-integer variables");
        }

        // The set's name may be left out, and a type that needs no number may have one all the same.
        bool needsNumber = type is "UP" or "LO" or "FX" or "LI" or "UI";
        bool hasNumber = needsNumber || words.Length == 3 || (words is [_, var last] && !_model.HasVariable(last)
            && text.Number(last) is not null);
        double? number = hasNumber ? text.Number(words[^1]) : 0;
        string[] names = hasNumber ? words[..^1] : words;
        if (names is [] || number is not { } value || !(needsNumber || type is "FR" or "MI" or "PL" or "BV"))
        {
            return false;
        }

        if (!_model.HasVariable(names[^1]))
        {
            if (ByColumns(_line).Any(field => field.Contains(' ') && _model.HasVariable(field)))
            {
                return false;
            }

            text.Warn("bounds of unknown columns", $"{Wording.Quote(names[^1])} is not in COLUMNS, and was added");
        }

        NoteSet(names.Length > 1 ? names[0] : null);
        SetBounds(_model.Variable(names[^1]), type, value);
        return true;
    }

    private void SetBounds(LinearVariable variable, string type, double value)
    {
        (double? Min, double? Max) bounds = type switch
        {
            "LO" or "LI" => (value, null),
            "UP" or "UI" => (null, value),
            "FX" => (value, value),
            "MI" => (double.NegativeInfinity, null),
            "PL" => (null, double.PositiveInfinity),
            "FR" => (double.NegativeInfinity, double.PositiveInfinity),
            _ => (0, 1),
        };
        variable.Integer |= type is "LI" or "UI" or "BV";
        _unboundedIntegers.Remove(variable);
        if (bounds.Min is { } min && IsFirst("lower bound", variable.Name))
        {
            _model.SetMin(variable, min);
        }

        if (bounds.Max is { } max && IsFirst("upper bound", variable.Name))
        {
            _model.SetMax(variable, max);
        }
    }

    private bool IsFirst(string what, string name)
    {
        bool isFirst = _given.Add((what, name));
        if (!isFirst)
        {
            text.Warn("values given twice", $"{Wording.Quote(name)} has a second {what}; the first holds, as in HiGHS");
        }

        return isFirst;
    }

    private void NoteSet(string? name)
    {
        if (name is not null && (_set ??= name) != name)
        {
            text.Warn("files with several sets", $"{_section} has a second set; all are read as one, as in HiGHS");
        }
    }

    private SolveLinearRequest Finish()
    {
        if (_objective is not null && !_rows.ContainsKey(_objective))
        {
            throw text.Error($"OBJNAME names {Wording.Quote(_objective)}, expected a row of ROWS");
        }

        foreach (MpsRow row in _rows.Values.Where(row => row is { Type: not 'N', Constraint: not null }))
        {
            _model.SetLimits(row.Constraint!, row.Lower, row.Upper);
        }

        foreach (LinearVariable variable in _unboundedIntegers)
        {
            variable.Max = 1;
            text.Warn(
                "integers taken as binary",
                $"{Wording.Quote(variable.Name)} is an integer without bounds, so it is 0 or 1, as in HiGHS; "
                    + "a bound PL lifts that");
        }

        foreach (LinearVariable variable in _isNegated ? _model.Request.Variables : [])
        {
            variable.Objective = 0 - variable.Objective;
        }

        _model.Request.Offset = _isNegated ? 0 - _model.Request.Offset : _model.Request.Offset;
        _model.Request.Maximize ^= _isNegated;
        return _model.Finish();
    }
}
