using Google.Protobuf;
using OptGrpc.Hosting.Scheduling;
using OptGrpc.Hosting.Wire;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Calls;

/// <summary>Turns the bytes of an item into a problem, building nothing that the limits do not allow.</summary>
internal readonly struct ItemParser(ItemFormat format, ActiveCall call)
{
    // Small problems are budgeted a job at a time. Their solvers' memory is bounded by the number of threads.
    private const long SmallParsedBytes = 512 << 10;
    private const long SmallSolverBytes = 4 << 20;

    // Parsing more than this takes tens of milliseconds, too long for a thread that serves HTTP/2.
    private const long ParseAsideBytes = 32 << 20;

    /// <summary>Gives a small problem, or one that has failed already; null for a large one.</summary>
    public Problem? TakeSmall(ReadOnlySpan<byte> bytes, out EntryCounts counts)
    {
        counts = format.Count(bytes);
        if (counts.IsMalformed)
        {
            return Problem.Unparsed(format.IdOf(bytes)).Fail(Errors.NotProtobuf());
        }

        if (counts.Entries > call.Options.MaxEntries)
        {
            return Refuse(format.IdOf(bytes), Refusal.TooManyEntries(call.Options));
        }

        if (counts.ParsedBytes > call.Options.MaxSolveMemoryBytes)
        {
            return Refuse(format.IdOf(bytes), Refusal.ProblemTooLarge(call.Options, counts.ParsedBytes));
        }

        return counts.ParsedBytes <= SmallParsedBytes
            && Parse(bytes, counts) is { Size.MemoryBytes: <= SmallSolverBytes } problem ? problem : null;
    }

    /// <summary>Gives the job of one large problem, with its memory reserved.</summary>
    /// <remarks>
    /// What the solver needs is known only after parsing. To wait for it while holding the parsed problem could
    /// deadlock, so a stream that must wait drops the problem, waits for both amounts at once, and parses again.
    /// </remarks>
    public async Task<Job> TakeLargeAsync(ReadOnlyMemory<byte> bytes, EntryCounts counts)
    {
        Budget budget = call.Scheduler.LargeProblems;

        // Most solves fit in this first guess, so a busy server seldom parses what it then cannot take.
        long needed = Math.Min(3 * counts.ParsedBytes, call.Options.MaxSolveMemoryBytes);
        while (true)
        {
            var reservations = new Reservations(await call.Admission.ReserveAsync(budget, needed, call.Token));
            try
            {
                Problem problem = await ParseLargeAsync(bytes, counts);
                if (problem.TotalBytes <= needed || reservations.TryAdd(budget, problem.TotalBytes - needed))
                {
                    problem.ReservedBytes = needed;
                    return new Job { Memory = reservations }.Add(problem);
                }

                needed = problem.TotalBytes;
            }
            catch
            {
                reservations.Dispose();
                throw;
            }

            reservations.Dispose();
        }
    }

    private Task<Problem> ParseLargeAsync(ReadOnlyMemory<byte> bytes, EntryCounts counts)
    {
        ItemParser self = this;
        return counts.ParsedBytes < ParseAsideBytes
            ? Task.FromResult(Parse(bytes.Span, counts))
            : Task.Factory.StartNew(
                () => self.Parse(bytes.Span, counts),
                CancellationToken.None,
                TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
                TaskScheduler.Default);
    }

    private Problem Parse(ReadOnlySpan<byte> bytes, EntryCounts counts)
    {
        try
        {
            BatchItem item = format.Parse(bytes);
            if (call.RefusesUnknownFields && UnknownFields.Find(format.Descriptor(), bytes) is { } field)
            {
                return Problem.Unparsed(item.Id).Fail(Errors.UnknownField(field, CallHeaders.Contract));
            }

            var problem = new Problem(item, counts.ParsedBytes);
            return problem.TotalBytes <= call.Options.MaxSolveMemoryBytes
                ? problem
                : Refuse(problem.Item.Id, Refusal.ProblemTooLarge(call.Options, problem.TotalBytes));
        }
        catch (InvalidProtocolBufferException)
        {
            return Problem.Unparsed(format.IdOf(bytes)).Fail(Errors.NotProtobuf());
        }
        catch (OutOfMemoryException)
        {
            return Problem.Unparsed(format.IdOf(bytes)).Fail(Errors.OutOfMemory());
        }
    }

    private Problem Refuse(string id, Refusal refusal) =>
        Problem.Unparsed(id).Refuse(call.Admission.Telemetry.Refused(refusal));

    private sealed class Reservations(IDisposable first) : IDisposable
    {
        private IDisposable? _second;

        public bool TryAdd(Budget budget, long amount) => (_second = budget.TryReserve(amount)) is not null;

        public void Dispose()
        {
            first.Dispose();
            _second?.Dispose();
        }
    }
}
