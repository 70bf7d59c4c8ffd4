namespace OptGrpc.Hosting.Scheduling;

/// <summary>Threads of our own and their queue, so that solves never occupy the threads that serve HTTP/2.</summary>
/// <remarks>Threads start on demand and then stay, which keeps the solvers' per-thread workspaces warm.</remarks>
internal sealed class WorkerPool(string name, int maxThreads) : IDisposable
{
    // A linked list, so that cancelled work leaves at once and frees what it holds. It is also the lock.
    private readonly LinkedList<Work> _queue = new();
    private int _threads;
    private int _idleThreads;
    private bool _disposed;

    public int QueueDepth => _queue.Count;

    /// <summary>Ends when the action has run, or as soon as it is cancelled while still queued.</summary>
    public async Task RunAsync(Action action, CancellationToken cancellationToken)
    {
        var node = new LinkedListNode<Work>(new Work(action));
        Enqueue(node);
        using (cancellationToken.UnsafeRegister((_, token) => Withdraw(node, token), null))
        {
            await node.Value.Task;
        }
    }

    public void Dispose()
    {
        lock (_queue)
        {
            _disposed = true;
            Monitor.PulseAll(_queue);
        }
    }

    private void Enqueue(LinkedListNode<Work> node)
    {
        lock (_queue)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            _queue.AddLast(node);
            if (_idleThreads > 0)
            {
                _idleThreads--;
                Monitor.Pulse(_queue);
            }
            else if (_threads < maxThreads)
            {
                _threads++;
                new Thread(Serve) { IsBackground = true, Name = name }.UnsafeStart();
            }
        }
    }

    private void Withdraw(LinkedListNode<Work> node, CancellationToken cancellationToken)
    {
        lock (_queue)
        {
            if (node.List is not null)
            {
                _queue.Remove(node);
                node.Value.SetCanceled(cancellationToken);
            }
        }
    }

    private void Serve()
    {
        while (RunNext())
        {
        }
    }

    // A method of its own, so that an idle thread keeps no reference to its last problem.
    private bool RunNext()
    {
        Work work;
        lock (_queue)
        {
            while (_queue.Count == 0)
            {
                if (_disposed)
                {
                    return false;
                }

                _idleThreads++;
                Monitor.Wait(_queue);
            }

            work = _queue.First!.Value;
            _queue.RemoveFirst();
        }

        work.Run();
        return true;
    }

    private sealed class Work(Action action) : TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public void Run()
        {
            try
            {
                action();
                SetResult();
            }
            catch (Exception failure)
            {
                SetException(failure);
            }
        }
    }
}
