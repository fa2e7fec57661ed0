namespace KernelGen;

/// <summary>
/// Reads a class or a run-time simulator at any times, as <c>Advance</c> and <c>Average</c> read a struct. The process's next
/// sample lies at time 0. An instance belongs to one thread at a time.
/// </summary>
public sealed class FrameSampler
{
    private const double MostSteps = 1e15;

    // A sample that the present misses by less, in steps, is missed only by the rounding of the times.
    private const double Rounding = 1e-9;

    private readonly IMemoryProcess _process;
    private readonly double _timeStep;

    // The samples on either side of the present, and how far the newest lies ahead of it, in steps.
    private double _before, _newest, _ahead;

    /// <summary>Takes the first sample. Nothing else should take samples from the process afterwards.</summary>
    public FrameSampler(IMemoryProcess process)
    {
        Require.NotNull(process);
        (_process, _timeStep, _newest) = (process, process.TimeStep, process.Next());
    }

    /// <summary>Moves on by any time, and returns the value then, on the straight line between two samples.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time is negative or not finite, or more than 10¹⁵ steps.</exception>
    public double Advance(double elapsed)
    {
        MoveOn(elapsed);
        return _newest + _ahead * (_before - _newest);
    }

    /// <summary>
    /// Moves on by any time, and returns the mean over that time. Each sample holds for the step that ends at it. A time of 0 gives
    /// the sample that holds now.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The time is negative or not finite, or more than 10¹⁵ steps.</exception>
    public double Average(double elapsed)
    {
        double sum = MoveOn(elapsed), steps = elapsed / _timeStep;
        return steps > 0 ? sum / steps : _ahead > 1 - Rounding ? _before : _newest;
    }

    // Takes samples until one lies at or after the present. Returns their integral over the time that has passed, in steps.
    private double MoveOn(double elapsed)
    {
        double steps = elapsed / _timeStep;
        if (!(elapsed >= 0 && steps <= MostSteps))
            throw new ArgumentOutOfRangeException(nameof(elapsed), "The time must be finite and not negative, and at most 1e15 steps.");
        double ahead = _ahead - steps, sum = Math.Min(_ahead, steps) * _newest;
        for (; ahead < 0; ahead++)
        {
            (_before, _newest) = (_newest, _process.Next());
            sum += Math.Min(-ahead, 1) * _newest;
        }

        _ahead = ahead;
        return sum;
    }
}
