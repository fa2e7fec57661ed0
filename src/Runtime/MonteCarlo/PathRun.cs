using KernelGen.Lanes;

namespace KernelGen.Sampling;

/// <summary>One Monte Carlo run: threads that each fill paths from a process of their own and tally them.</summary>
/// <param name="job">The paths.</param>
/// <param name="create">Makes a process.</param>
/// <param name="measure">Turns a path into a number. Without it, every step is tallied.</param>
/// <param name="cancellation">Ends the run early.</param>
internal sealed class PathRun(MonteCarlo job, Func<IMemoryProcess> create, PathMeasure? measure, CancellationToken cancellation)
{
    // A very long path is filled in slices, so that it too can be cancelled.
    private const int Slice = 1 << 20;

    private readonly List<IMemoryProcess> _processes = [];

    private readonly int _width = measure is null ? job.Steps : 1;

    // Enough batches to keep every core busy, each long enough to hide the cost of handing it out. The number of
    // threads has no say in this, or it would show in the result.
    private readonly long _batchSize = Math.Clamp(job.Paths / 256, 1, Math.Max(64, (1 << 19) / (job.Steps + 256)));

    public Tally Run(IProgress<double>? progress)
    {
        cancellation.ThrowIfCancellationRequested();
        long batches = (job.Paths - 1) / _batchSize + 1;
        int threads = (int)Math.Min(job.Threads, batches);
        var queue = new BatchQueue(batches, _width, window: threads * Math.Clamp(65_536L / _width, 2, 64), progress);

        // Threads of its own start at once, and do not starve the pool of a host.
        List<Thread> helpers = [];
        try
        {
            while (helpers.Count < threads - 1)
            {
                var helper = new Thread(() => Work(queue)) { IsBackground = true, Name = "KernelGen Monte Carlo" };
                helper.Start();
                helpers.Add(helper);
            }
        }
        catch (OutOfMemoryException failure)
        {
            queue.Fail(-1, failure);
        }

        Work(queue);
        helpers.ForEach(helper => helper.Join());
        return queue.Result();
    }

    private void Work(BatchQueue queue)
    {
        try
        {
            IMemoryProcess process = Create();
            HistoryStart? past = job.History is { } history ? new(process, history) : null;
            AlignedBuffer path = Tally.Row(job.Steps), row = measure is null ? path : Tally.Row(1);
            var tally = new Tally(_width);
            while (queue.Take() is long batch)
            {
                tally.Clear();
                long first = batch * _batchSize, count = Math.Min(_batchSize, job.Paths - first);
                for (long i = 0; i < count && queue.Wants(batch); i++)
                {
                    if (Add(process, past, job.FirstPath + first + i, path.Span.Slice(0, job.Steps), row, tally) is { } failure)
                        queue.Fail(batch, failure);
                }

                if (queue.Wants(batch))
                    queue.Finish(batch, tally);
            }
        }
        catch (Exception failure)
        {
            queue.Fail(-1, failure);
        }
    }

    private IMemoryProcess Create()
    {
        lock (_processes)
        {
            IMemoryProcess process = create() ?? throw new InvalidOperationException("create returned null instead of a process.");
            if (_processes.Exists(other => ReferenceEquals(other, process)))
                throw new InvalidOperationException("create returned the same process twice. Each thread needs a new one.");
            _processes.Add(process);
            return process;
        }
    }

    // Returns what went wrong with this path, if anything.
    private InvalidOperationException? Add(IMemoryProcess process, HistoryStart? past, long number, Span<double> path, in AlignedBuffer row, Tally tally)
    {
        try
        {
            if (past is null)
                process.Reset(job.Seed, number);
            else
                past.Reset(job.Seed, number);
            for (int start = 0; start < path.Length; start += Slice)
            {
                cancellation.ThrowIfCancellationRequested();
                process.Fill(path.Slice(start, Math.Min(Slice, path.Length - start)));
            }

            if (measure is not null)
                row.Span[0] = measure(path);
        }
        catch (Exception failure) when (!(failure is OperationCanceledException && cancellation.IsCancellationRequested))
        {
            return new(FormattableString.Invariant($"The run failed on path {number}: {failure.Message}"), failure);
        }

        if (tally.Add(row))
            return null;

        int step = Array.FindIndex(row.Span.ToArray(), value => !Require.IsFinite(value));
        string what = measure is null ? FormattableString.Invariant($"sample {step}") : "the measure";
        return new(FormattableString.Invariant($"The run failed on path {number}: {what} is {row.Span[step]}, but must be finite."));
    }
}
