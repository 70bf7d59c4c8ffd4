using System.Diagnostics;

namespace OptGrpc.Service.Tests.Support;

internal static class Wait
{
    /// <summary>Only turns a hang into a failure; nothing should come near it, even on a loaded machine.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    public static Task UntilAsync(Func<bool> condition) => UntilAsync(() => Task.FromResult(condition()));

    public static async Task UntilAsync(Func<Task<bool>> condition)
    {
        long started = Stopwatch.GetTimestamp();
        while (!await condition())
        {
            if (Stopwatch.GetElapsedTime(started) > Patience)
            {
                throw new TimeoutException("The condition never came true.");
            }

            await Task.Delay(10);
        }
    }
}
