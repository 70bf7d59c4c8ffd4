using System.CommandLine;

namespace OptGrpc.Cli.Commands;

/// <summary>An option with one value of any type, which it keeps boxed.</summary>
/// <remarks>For each value type in <see cref="Option{T}"/>, every start would compile a dozen methods.</remarks>
internal sealed class ValueOption<T>(string name) : Option<object>(name);

internal static class ValueOption
{
    public static T? ValueOf<T>(this ParseResult parsed, ValueOption<T> option) => (T?)parsed.GetValue(option);

    public static T? ValueOf<T>(this ParseResult parsed, string name) => (T?)parsed.GetValue<object>(name);
}
