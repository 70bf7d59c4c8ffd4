namespace OptGrpc.Hosting;

/// <summary>The service's limits. They are checked at start, and a refusal names the one it rests on.</summary>
public sealed class OptGrpcOptions
{
    /// <summary>The configuration section that the server reads these from.</summary>
    public const string SectionName = "OptGrpc";

    private long? _maxSolveMemoryBytes;

    /// <summary>The largest request message, as sent and once inflated. Default: 64 MiB.</summary>
    public int MaxMessageBytes { get; set; } = 64 << 20;

    /// <summary>
    /// The most entries in one message, all told. An entry is a batch item, or a message in one of a request's lists.
    /// Default: a million.
    /// </summary>
    public int MaxEntries { get; set; } = 1_000_000;

    /// <summary>
    /// The memory for all accepted work: messages, parsed problems and solvers.
    /// Default: half of what the process may use.
    /// </summary>
    public long MemoryBudgetBytes { get; set; } = AvailableMemory / 2;

    /// <summary>
    /// The most memory that one problem may need, parsed and being solved.
    /// Default: 2 GiB, or five eighths of <see cref="MemoryBudgetBytes"/> if that is less.
    /// </summary>
    public long MaxSolveMemoryBytes
    {
        get => _maxSolveMemoryBytes ?? Math.Min(2L << 30, LargeProblemBudget);
        set => _maxSolveMemoryBytes = value;
    }

    /// <summary>How many solves from each of the four queues run at once. Default: one per core.</summary>
    public int SolverThreads { get; set; } = Environment.ProcessorCount;

    /// <summary>How many solves may wait for a thread, in each of the four queues. Default: 256.</summary>
    public int MaxQueuedSolves { get; set; } = 256;

    /// <summary>
    /// How many batch streams may be open. Each can buffer about 2 MiB outside <see cref="MemoryBudgetBytes"/>.
    /// Default: one per 16 MiB that the process may use, from 16 to 1024.
    /// </summary>
    public int MaxStreams { get; set; } = (int)Math.Clamp(AvailableMemory >> 24, 16, 1024);

    /// <summary>How long one problem may be solved for; waiting does not count. Default: a minute.</summary>
    public TimeSpan SolveTimeLimit { get; set; } = TimeSpan.FromMinutes(1);

    /// <summary>
    /// How long a call may send nothing while it is owed nothing, or leave its results unread. Default: 5 minutes.
    /// </summary>
    public TimeSpan IdleTimeout { get; set; } = TimeSpan.FromMinutes(5);

    /// <summary>How long accepted work may go on once the host begins to stop. Default: 20 seconds.</summary>
    public TimeSpan ShutdownGrace { get; set; } = TimeSpan.FromSeconds(20);

    internal TimeProvider Clock { get; set; } = TimeProvider.System;

    internal bool NamesSettings { get; private set; } = true;

    // The budget is split so that none of its three uses can starve another, or deadlock with it.
    internal long MessageBudget => MemoryBudgetBytes / 4;

    internal long SmallProblemBudget => MemoryBudgetBytes / 8;

    internal long LargeProblemBudget => MemoryBudgetBytes - MessageBudget - SmallProblemBudget;

    private static long AvailableMemory => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>
    /// Raises the size limits to fit this machine's memory and removes the time limits, for a server whose only caller
    /// is its owner.
    /// </summary>
    public void FitToMachine()
    {
        MemoryBudgetBytes = AvailableMemory / 10 * 9;
        MaxSolveMemoryBytes = LargeProblemBudget;
        MaxMessageBytes = (int)Math.Min(MessageBudget, Array.MaxLength);
        MaxEntries = int.MaxValue;
        SolveTimeLimit = Timeout.InfiniteTimeSpan;
        IdleTimeout = Timeout.InfiniteTimeSpan;
    }

    /// <summary>
    /// Leaves the setting's name out of each refusal's message, for a host whose users cannot change these limits.
    /// </summary>
    public void OmitSettingNames() => NamesSettings = false;
}
