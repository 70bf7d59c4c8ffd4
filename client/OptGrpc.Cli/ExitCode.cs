namespace OptGrpc.Cli;

/// <summary>How a run ended. When several apply, the greatest is reported, but any other before 4.</summary>
internal enum ExitCode
{
    Solved = 0,

    /// <summary>Some case was infeasible, unbounded or invalid, or failed its check.</summary>
    Unsolved = 1,

    /// <summary>Wrong usage, unreadable input or unwritable output.</summary>
    BadInput = 2,

    /// <summary>The service failed or refused.</summary>
    ServiceFailed = 3,

    /// <summary>A search was stopped at a limit, or its proof was too large to be checked.</summary>
    Unproven = 4,

    /// <summary>What a shell reports for a program that SIGHUP ended.</summary>
    HungUp = 129,

    /// <summary>What a shell reports for a program that Ctrl-C ended.</summary>
    Interrupted = 130,

    /// <summary>What a shell reports for a program that SIGQUIT ended.</summary>
    Quit = 131,

    /// <summary>What a shell reports for a program that SIGTERM ended.</summary>
    Terminated = 143,
}
