namespace OptGrpc.Service.Tests.Support;

internal static class FakeClocks
{
    /// <summary>Lets time run in steps until something happens, since its timer may not have been set yet.</summary>
    public static Task RunUntilAsync(this FakeTimeProvider clock, TimeSpan step, Func<bool> condition) =>
        Wait.UntilAsync(() =>
        {
            bool isMet = condition();
            clock.Advance(isMet ? TimeSpan.Zero : step);
            return isMet;
        });
}
