namespace OptGrpc.Cli.Input;

/// <summary>A file, and perhaps a line or a cell of it, written as compilers write them.</summary>
internal readonly record struct Location(string File, long Line = 0, string? Cell = null)
{
    public override string ToString() => Cell is not null ? $"{File}:{Cell}" : Line > 0 ? $"{File}:{Line}" : File;
}
