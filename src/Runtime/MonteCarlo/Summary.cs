namespace KernelGen;

/// <summary>
/// The count, mean, spread and range of a set of numbers. The default is the empty set, in which all are zero. On .NET it goes
/// through System.Text.Json and back without losing a bit.
/// </summary>
public readonly record struct Summary
{
    /// <summary>Restores a summary from its parts.</summary>
    /// <exception cref="ArgumentException">A part is not finite, or no set of numbers has these parts.</exception>
#if NET
    [System.Text.Json.Serialization.JsonConstructor]
#endif
    public Summary(long count, double mean, double variance, double min, double max)
    {
        Count = count >= 0 ? count : throw Require.Refuse(nameof(count), $"count must not be negative, but is {count}.");
        Mean = Require.Finite(mean);
        Variance = Require.NotNegative(variance);
        Min = Require.Finite(min);
        Max = Require.Finite(max);
        if (mean < min || mean > max)
            throw Require.Refuse(nameof(mean), $"mean must be between min and max, but {mean} is not between {min} and {max}.");
        if (count < 2 && (variance != 0 || min != max || (count == 0 && mean != 0)))
            throw Require.Refuse(nameof(count), $"A count of {count} is too small for this mean, variance and range.");
    }

    /// <summary>How many numbers there are.</summary>
    public long Count { get; }

    /// <summary>Their mean.</summary>
    public double Mean { get; }

    /// <summary>Their variance, with the divisor Count − 1. It is zero for fewer than two numbers.</summary>
    public double Variance { get; }

    /// <summary>The standard error of the mean, √(Variance/Count). It is zero for fewer than two numbers.</summary>
    public double StandardError => Count < 2 ? 0 : Math.Sqrt(Variance) / Math.Sqrt(Count);

    /// <summary>The least of them.</summary>
    public double Min { get; }

    /// <summary>The greatest of them.</summary>
    public double Max { get; }

    /// <summary>The summary of both sets together. The last bits depend on the order in which several are merged.</summary>
    /// <exception cref="OverflowException">The count or the variance overflows.</exception>
    public Summary Merge(Summary other)
    {
        if (Count == 0 || other.Count == 0)
            return Count == 0 ? other : this;

        // Chan, Golub and LeVeque, Am. Stat. 37, 1983: no large squares are subtracted.
        long count = checked(Count + other.Count);
        double gap = other.Mean - Mean, share = (double)other.Count / count, degrees = count - 1;
        double variance = Variance * ((Count - 1) / degrees) + other.Variance * ((other.Count - 1) / degrees)
            + gap * (gap * (share * Count / degrees));
        double mean = share <= 0.5 ? Mean + gap * share : other.Mean - gap * ((double)Count / count);
        return Of(count, mean, variance, Math.Min(Min, other.Min), Math.Max(Max, other.Max));
    }

    /// <summary>From parts that were computed, and so may have overflowed or been rounded out of the range.</summary>
    internal static Summary Of(long count, double mean, double variance, double min, double max) => Require.IsFinite(variance)
        ? new(count, Math.Clamp(mean, min, max), variance, min, max)
        : throw new OverflowException(FormattableString.Invariant($"The variance of numbers from {min:G6} to {max:G6} overflows."));
}
