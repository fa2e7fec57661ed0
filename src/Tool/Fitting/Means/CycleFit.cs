namespace KernelGen.Tool.Fitting.Means;

/// <summary>
/// Fits mean cycles of any shape. A harmonic that is not in the data would take a notch out of the noise, so each cycle gets only as
/// many as stand out from the noise around them.
/// </summary>
internal static class CycleFit
{
    private const int MostHarmonics = 4096, MostValuesForNoise = 1 << 20;

    // A harmonic is two numbers, so the cycles use up at most a quarter of the values.
    private const int ValuesPerHarmonic = 8;

    // In units of the resolution. The noise at a harmonic is measured halfway to the next one, but within these bounds.
    private const int LeastReach = 8, MostReach = 64;

    // Akaike's criterion: a harmonic pays if it has twice the power that noise alone would give it.
    private const double Charge = 2;

    // Noise alone gains more than g with a chance below e^(−0.8g), by Lundberg's inequality. That is 1% here.
    private const double LeastGain = 5.8;

    /// <param name="series">NaN is a gap.</param>
    /// <param name="periods">In steps, and at least 2.</param>
    /// <param name="hasSlope">Whether a straight line is fitted with them.</param>
    /// <param name="mostHarmonics">The most that a cycle may get.</param>
    public static CycleRegression Of(ReadOnlySpan<double> series, double[] periods, bool hasSlope, int mostHarmonics = MostHarmonics)
    {
        int known = series.Length - series.Count(double.NaN), length = series.Length, most = Math.Clamp(known / periods.Length / ValuesPerHarmonic, 1, mostHarmonics);
        var full = new CycleRegression(series, [.. periods.Select(period => (period, Cycle.DistinctHarmonics(period, length, most)))], hasSlope);

        int first = series.IndexOfAnyExcept(double.NaN);
        var noise = new Ordinates(full.Residuals.AsSpan(first, Math.Min(length - first, MostValuesForNoise)));
        double left = Math.Max(1, known - 2 * full.Cycles.Sum(cycle => cycle.Harmonics.Length));
        return new(series, [.. full.Cycles.Select(cycle => (cycle.Period, Needed(cycle, noise, left, length)))], hasSlope);
    }

    // The residuals have only the freedom that is left, and so only that share of the noise.
    private static int Needed(Cycle cycle, Ordinates noise, double freedom, int length)
    {
        double reach = Math.Clamp(0.5 / cycle.Period, LeastReach * noise.Resolution, MostReach * noise.Resolution), gain = 0, best = 0;
        int needed = 1, count = cycle.Harmonics.Length;

        // A period near a simple fraction folds its harmonics into clusters, where they take far more than their mean share of the noise.
        int[] neighbours = [.. Enumerable.Range(-2 * count, 4 * count + 1).Where(offset => Math.Abs(Math.IEEERemainder(offset / cycle.Period, 1)) <= reach)];
        double Kept(int k) => FreeShare(neighbours.Count(offset => Math.Abs(k + offset) <= count), 2 * reach * length) / (1 - 2.0 * count / length);

        for (int k = 2; k <= count; k++)
        {
            double power = freedom * Kept(k) * cycle.MeanSquare(k, length) / 2;

            // One that a shorter cycle holds is zero, and costs nothing.
            gain += cycle.Harmonics[k - 1] == 0 ? 0 : power / noise.Around(k / cycle.Period, 0, reach) - Charge;
            if (gain > best + LeastGain)
                (best, needed) = (gain, k);
        }

        return needed;
    }

    // The share of the ordinates that the harmonics among them leave free. In a dense cluster they all rest on one measurement of the
    // noise from few ordinates, so its error does not average out, and two standard errors are taken off.
    private static double FreeShare(int harmonics, double ordinates)
    {
        double free = Math.Max(0, ordinates - harmonics);
        return Math.Max(0, free - 2 * Math.Sqrt(free) * harmonics / ordinates) / ordinates;
    }
}
