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

    /// <summary>The next batch, or null when there are no more.</summary>
    public long? Take()
    {
        lock (_gate)
        {
            while (Wants(_taken) && _taken - _merged >= window)
                Monitor.Wait(_gate);
            return Wants(_taken) ? _taken++ : null;
        }
    }

    /// <summary>
    /// Merges a batch, or copies it until its turn comes. The thread keeps its tally: one that went from thread to thread
    /// would share cache lines with what its first owner is still writing.
    /// </summary>
    public void Finish(long batch, Tally tally)
    {
        lock (_gate)
        {
            if (batch == _merged)
            {
                _total.Merge(tally);
                _merged++;
            }
            else
            {
                Tally copy = _spare.Count > 0 ? _spare.Pop() : new(width);
                copy.Clear();
                copy.Merge(tally);
                _finished.Add(batch, copy);
            }

            for (; _finished.TryGetValue(_merged, out Tally? next); _merged++)
            {
                _finished.Remove(_merged);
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
