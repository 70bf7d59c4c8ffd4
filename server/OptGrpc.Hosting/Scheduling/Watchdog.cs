namespace OptGrpc.Hosting.Scheduling;

/// <summary>Enforces the time limits of the turns in progress.</summary>
/// <remarks>
/// It has a thread of its own. Timers fire on the thread pool, all of which may be solving tiny problems that have
/// turned out to be hard.
/// </remarks>
internal sealed class Watchdog
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(5);
    private static readonly TimeSpan IdleLifetime = TimeSpan.FromSeconds(10);

    // It is also the lock, so no turn is moved or stopped once it has been forgotten.
    private readonly LinkedList<Turn> _turns = new();
    private bool _hasThread;
    private bool _isIdle;

    public LinkedListNode<Turn> Watch(Turn turn)
    {
        lock (_turns)
        {
            if (!_hasThread)
            {
                new Thread(Patrol) { IsBackground = true, Name = "OptGrpc watchdog" }.UnsafeStart();
                _hasThread = true;
            }
            else if (_isIdle)
            {
                _isIdle = false;
                Monitor.Pulse(_turns);
            }

            return _turns.AddLast(turn);
        }
    }

    public void Forget(LinkedListNode<Turn> watched)
    {
        lock (_turns)
        {
            _turns.Remove(watched);
        }
    }

    private void Patrol()
    {
        do
        {
            Thread.Sleep(Interval);
        }
        while (EnforceOrWait());
    }

    /// <returns>Whether the thread is still needed.</returns>
    private bool EnforceOrWait()
    {
        lock (_turns)
        {
            foreach (Turn turn in _turns)
            {
                turn.Enforce();
            }

            _isIdle = _turns.Count == 0;
            if (_isIdle)
            {
                Monitor.Wait(_turns, IdleLifetime);
            }

            return _hasThread = !_isIdle;
        }
    }
}
