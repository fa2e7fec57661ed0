using System.Globalization;

namespace KernelGen.Inverse;

/// <summary>Finds the least white noise, to two digits, that gives a correlation a model.</summary>
internal static class LeastNoise
{
    // The numbers of two digits are counted from 1e-8, 90 to a decade, so that what is printed is what was tried.
    private const int PerDecade = 90, MostDecades = 28;
    private const double Margin = 1.02, SafeCondition = 1e7;

    /// <summary>A fraction of C(0) above the given one that was tried and works, or null if none is in range.</summary>
    public static double? Find(CorrelationSolver solver, double[] values, double whiteNoise)
    {
        // A diagonal that outweighs the rest of its row always works.
        double enough = 2 * values.Sum(value => Math.Abs(value / values[0]));
        int low = 0, high = 0;
        for (; Noise(high) < enough; high++)
        {
            if (high == PerDecade * MostDecades)
                return null;
            if (Noise(high) <= whiteNoise)
                low = high;
        }

        // Each trial of a long correlation is slow, so its answer may be up to a quarter too high.
        double slack = values.Length > 8192 ? 1.25 : 1;
        var bounds = NoiseBounds.Of(values);
        while (low + 1 < high && Noise(low + 1) < bounds.TooLittle)
            low++;
        while (slack > 1 && high - 1 > low && Noise(high - 1) > Margin * bounds.Enough)
            high--;
        while (high - low > 1 && Noise(high) > slack * Noise(low))
        {
            int middle = (low + high) / 2;
            (low, high) = solver.FailedLag(Noise(middle)) > 0 ? (middle, high) : (low, middle);
        }

        // No eigenvalue exceeds the sum of a row. A matrix as well conditioned as this needs no trial.
        if (slack > 1 && enough + Noise(high) < SafeCondition * (Noise(high) - bounds.Enough))
            return Noise(high);

        for (int stride = 1; high <= PerDecade * MostDecades; high += stride, stride *= 4)
        {
            if (solver.Attempt(Noise(high), 0) is not null)
                return Noise(high);
        }

        return null;
    }

    private static double Noise(int index) => double.Parse(
        FormattableString.Invariant($"{10 + index % PerDecade}e{index / PerDecade - 9}"), CultureInfo.InvariantCulture);
}
