using System.Runtime.ExceptionServices;

namespace KernelGen.Sampling;

/// <summary>
/// Hands batches out to threads and merges their tallies in the order of the batches, whichever finishes first. That
/// order fixes the bits of the result.
/// </summary>
/// <param name="batches">How many there are.</param>
/// <param name="width">How many quantities a tally has.</param>
/// <param name="window">How far a thread may run ahead of the merging. It bounds the memory.</param>
/// <param name="progress">Hears each further thousandth, from one thread at a time.</param>
internal sealed class BatchQueue(long batches, int width, long window, IProgress<double>? progress)
{
    private readonly object _gate = new();
    private readonly Tally _total = new(width);
    private readonly Dictionary<long, Tally> _finished = [];
    private readonly Stack<Tally> _spare = [];
    private long _taken, _merged, _failedBatch = long.MaxValue;
    private double _reported;
    private ExceptionDispatchInfo? _failure;

    /// <summary>Whether a batch still counts. Those before a failure do, since they may hold an earlier one.</summary>
    public bool Wants(long batch) => batch < Math.Min(batches, Volatile.Read(ref _failedBatch));

    /// <summary>The next batch and an empty tally for it, or null when there are no more.</summary>
    public (long Batch, Tally Tally)? Take()
    {
        long batch;
        Tally? tally;
        lock (_gate)
        {
            while (Wants(_taken) && _taken - _merged >= window)
                Monitor.Wait(_gate);
            if (!Wants(_taken))
                return null;
            batch = _taken++;
            _spare.TryPop(out tally);
        }

        tally ??= new(width);
        tally.Clear();
        return (batch, tally);
    }

    public void Finish(long batch, Tally tally)
    {
        lock (_gate)
        {
            _finished.Add(batch, tally);
            for (; _finished.Remove(_merged, out Tally? next); _merged++)
            {
                _total.Merge(next);
                _spare.Push(next);
            }

            Monitor.PulseAll(_gate);
            double done = (double)_merged / batches;
            if (_failure is null && Math.Floor(1000 * done) > Math.Floor(1000 * _reported))
                progress?.Report(_reported = done);
        }
    }

    /// <summary>Ends the work at a batch; −1 ends all of it. The earliest failure is the one that is thrown.</summary>
    public void Fail(long batch, Exception failure)
    {
        lock (_gate)
        {
            if (Wants(batch))
            {
                _failure = ExceptionDispatchInfo.Capture(failure);
                Volatile.Write(ref _failedBatch, batch);
            }

            Monitor.PulseAll(_gate);
        }
    }

    /// <summary>The total, once every thread has ended.</summary>
    public Tally Result()
    {
        _failure?.Throw();
        return _total;
    }
}
