namespace OptGrpc.Hosting.Scheduling;

/// <summary>Threads of our own and their queue, so that solves never occupy the threads that serve HTTP/2.</summary>
/// <remarks>Threads start on demand and then stay, which keeps the solvers' per-thread workspaces warm.</remarks>
internal sealed class WorkerPool(string name, int maxThreads) : IDisposable
{
    // A linked list, so that cancelled work leaves at once and frees what it holds. It is also the lock.
    private readonly LinkedList<Work> _queue = new();

    // Threads that are awake, with those that have moved here from another pool.
    private int _running;
    private int _idleThreads;
    private bool _disposed;

    public int QueueDepth => _queue.Count;

    private bool IsFull => _running >= maxThreads;

    /// <summary>Ends when the action has run, or as soon as it is cancelled while still queued.</summary>
    public async Task RunAsync(Action<Worker> action, CancellationToken cancellationToken)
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
            (_running, _idleThreads) = (_running + _idleThreads, 0);
            Monitor.PulseAll(_queue);
        }
    }

    private void Enqueue(LinkedListNode<Work> node)
    {
        lock (_queue)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            _queue.AddLast(node);
            WakeThread();
        }
    }

    // Called under the lock, whenever there is more work or more room.
    private void WakeThread()
    {
        if (_queue.Count == 0 || IsFull)
        {
            return;
        }

        _running++;
        if (_idleThreads > 0)
        {
            _idleThreads--;
            Monitor.Pulse(_queue);
        }
        else
        {
            new Thread(Serve) { IsBackground = true, Name = name }.UnsafeStart();
        }
    }

    private bool TryAddGuest()
    {
        lock (_queue)
        {
            if (IsFull)
            {
                return false;
            }

            _running++;
            return true;
        }
    }

    private void RemoveRunning()
    {
        lock (_queue)
        {
            _running--;
            WakeThread();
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
        var worker = new Worker(this);
        while (RunNext(worker))
        {
        }

        worker.Pool.RemoveRunning();
    }

    // A method of its own, so that an idle thread keeps no reference to its last problem.
    private bool RunNext(Worker worker)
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

                _running--;
                _idleThreads++;
                Monitor.Wait(_queue);
            }

            work = _queue.First!.Value;
            _queue.RemoveFirst();
        }

        work.Run(worker);
        return worker.Pool == this;
    }

    /// <summary>A thread, and the pool that it counts against. One that has moved ends with its work.</summary>
    public sealed class Worker(WorkerPool pool)
    {
        public WorkerPool Pool { get; private set; } = pool;

        /// <summary>Leaves its room to the work that waits. Call it only while the worker is at work.</summary>
        public bool TryMoveTo(WorkerPool other)
        {
            if (!other.TryAddGuest())
            {
                return false;
            }

            Pool.RemoveRunning();
            Pool = other;
            return true;
        }
    }

    private sealed class Work(Action<Worker> action)
        : TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public void Run(Worker worker)
        {
            try
            {
                action(worker);
                SetResult();
            }
            catch (Exception failure)
            {
                SetException(failure);
            }
        }
    }
}
