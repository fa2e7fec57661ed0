namespace KernelGen.Discrete;

/// <summary>Turns lengths of memory into numbers of steps.</summary>
internal static class TimeGrid
{
    /// <summary>The longest memory, in steps.</summary>
    public const int MaxSteps = 65_536;

    /// <summary>The longest memory that exponential states may stand in for, in steps.</summary>
    public const double MaxLongSteps = 1e10;

    /// <summary>Whether a table can hold a memory of this length.</summary>
    public static bool Fits(double time, double timeStep) => time / timeStep - MaxSteps <= 1e-13 * MaxSteps;

    /// <summary>time/timeStep, made whole where it misses a whole number only by rounding, as 0.3/0.1 does.</summary>
    /// <exception cref="ArgumentException">It is more than <see cref="MaxSteps"/>.</exception>
    public static double Steps(double time, double timeStep)
    {
        double steps = time / timeStep, whole = Math.Round(steps);
        if (Math.Abs(steps - whole) <= 1e-13 * whole)
            steps = whole;
        return steps <= MaxSteps ? steps : throw Require.Refuse(
            nameof(timeStep),
            $"A memory of {time:G6} is {steps:G6} steps of {timeStep:G6}, and the limit is {MaxSteps:N0} steps. Use a longer time step or a shorter memory.");
    }

    /// <summary>The depth of a spectrum or a correlation, of which nothing is left if it is shorter than a step.</summary>
    /// <exception cref="ArgumentException">It is shorter, or either is not positive.</exception>
    public static double CheckDepth(double depth, double timeStep) => Require.Positive(depth) >= Require.Positive(timeStep) * (1 - 1e-13)
        ? depth
        : throw Require.Refuse(
            nameof(depth),
            $"The depth {depth:G6} is shorter than the time step {timeStep:G6}, so the samples would have no memory. The depth is the longest time that the curve describes. See that they are not swapped, and are in the same unit.");

    /// <summary>depth/timeStep, for a memory that is approximated.</summary>
    /// <exception cref="ArgumentException">It is more than <see cref="MaxLongSteps"/>.</exception>
    public static double LongSteps(double depth, double timeStep) => depth / timeStep <= MaxLongSteps * (1 + 1e-13)
        ? depth / timeStep
        : throw Require.Refuse(
            nameof(depth),
            $"A memory of {depth:G6} is {depth / timeStep:G6} steps of {timeStep:G6}, and the limit is 1e10 steps. Use a longer time step or a shorter memory.");
}
