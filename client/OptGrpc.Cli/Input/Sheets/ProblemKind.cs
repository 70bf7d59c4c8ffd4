namespace OptGrpc.Cli.Input.Sheets;

/// <summary>The three problems. Each has a command of the same name.</summary>
internal enum ProblemKind
{
    Transport,
    Grading,
    Blend,
}
