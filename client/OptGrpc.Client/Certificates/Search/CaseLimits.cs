using OptGrpc.Client.Models;

namespace OptGrpc.Client.Certificates;

/// <summary>An upper limit, both exactly and in fixed point.</summary>
/// <param name="Value">Null for no limit.</param>
/// <param name="Scaled">At least the value times 2^64, or <see cref="TooLarge"/>. It is within ±2^126.</param>
internal readonly record struct UpperLimit(Exact? Value, Int128 Scaled)
{
    public const int FractionBits = 64;

    public static readonly Int128 TooLarge = Int128.One << 126;

    public static UpperLimit Of(Exact? value)
    {
        if (value is not { } given)
        {
            return new(null, TooLarge);
        }

        Int128 scaled = given.Scale == 0 && given.Units.GetBitLength() < 60
            ? (Int128)(long)given.Units << FractionBits
            : Int128.CreateSaturating(Exact.Ceiling(given with { Units = given.Units << FractionBits }, 1).Units);
        return new(given, Int128.Clamp(scaled, -TooLarge, TooLarge));
    }
}

/// <summary>The variables' limits in the present case of a proof, with a way back to earlier cases.</summary>
/// <remarks>
/// A minimum is kept as the upper limit of the negated variable, so one rule serves both. A sign says which is meant.
/// </remarks>
internal sealed class CaseLimits
{
    private readonly UpperLimit[] _limits;
    private readonly bool[] _isInteger;
    private readonly Stack<(int Slot, UpperLimit Limit, bool WasEmpty)> _replaced = [];

    public CaseLimits(LinearModel model)
    {
        _isInteger = [.. model.Variables.Select(variable => variable.IsInteger)];
        _limits = [.. Enumerable.Repeat(UpperLimit.Of(null), 2 * Count)];
        foreach ((int index, Variable variable) in model.Variables.Index())
        {
            if (variable.Limits.Max is { } max)
            {
                Narrow(index, 1, max);
            }

            if (variable.Limits.Min is { } min)
            {
                Narrow(index, -1, -min);
            }
        }
    }

    public int Count => _isInteger.Length;

    /// <summary>Whether some variable's minimum is above its maximum.</summary>
    public bool IsEmpty { get; private set; }

    /// <summary>Names the present case for <see cref="ReturnTo"/>.</summary>
    public int Mark => _replaced.Count;

    /// <summary>The most that a variable times a sign can be.</summary>
    public ref readonly UpperLimit this[int variable, int sign] => ref _limits[Slot(variable, sign)];

    /// <summary>False too for a variable that the model does not have.</summary>
    public bool IsInteger(int variable) => (uint)variable < Count && _isInteger[variable];

    /// <summary>Lets a variable times a sign be no more than a value, which is rounded down for an integer.</summary>
    public void Narrow(int variable, int sign, Exact value)
    {
        int slot = Slot(variable, sign);
        value = _isInteger[variable] ? Exact.Floor(value, 1) : value;
        if (_limits[slot].Value is not { } present || !(present <= value))
        {
            _replaced.Push((slot, _limits[slot], IsEmpty));
            _limits[slot] = UpperLimit.Of(value);
            IsEmpty |= this[variable, -sign].Value is { } opposite && (opposite + value).Sign < 0;
        }
    }

    public void ReturnTo(int mark)
    {
        while (_replaced.Count > mark)
        {
            (int slot, UpperLimit limit, IsEmpty) = _replaced.Pop();
            _limits[slot] = limit;
        }
    }

    private static int Slot(int variable, int sign) => (2 * variable) + (sign < 0 ? 1 : 0);
}
