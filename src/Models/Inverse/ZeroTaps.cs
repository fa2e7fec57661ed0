namespace KernelGen.Inverse;

/// <summary>Finds the taps that are only the rounding of the correlation, such as those before a pure delay.</summary>
internal static class ZeroTaps
{
    // Above this, rounding is too large to be told from a real tap.
    private const double MostError = 1e-6;

    /// <summary>The coefficients with those taps at zero, or null if there are none.</summary>
    /// <param name="predictor">The solution.</param>
    /// <param name="rounding">The error of the correlation, as a fraction of C(0).</param>
    public static double[]? Drop(Predictor predictor, double rounding)
    {
        double error = Math.Min(rounding * predictor.Condition, MostError);
        double[] taps = predictor.Coefficients();
        bool dropped = false;
        for (int start = 0, end; start < taps.Length; start = end + 1)
        {
            for (end = start; end < taps.Length && Math.Abs(taps[end]) <= error;)
                end++;

            // A run of small taps is rounding only if it sums to nearly 0. The faint end of a real kernel does not.
            int middle = start == 0 ? 0 : end == taps.Length ? end : (start + end) / 2;
            double left = Sum(taps, start, middle), right = Sum(taps, middle, end);
            bool allZero = Array.FindIndex(taps, start, end - start, f => f != 0) < 0;
            if (allZero || Math.Abs(left) + Math.Abs(right) > 4 * error)
                continue;

            // The neighbours take over the weight, because the variance of a persistent process depends on 1 − Σf.
            Array.Clear(taps, start, end - start);
            if (start > 0)
                taps[start - 1] += left;
            if (end < taps.Length)
                taps[end] += right;
            dropped = true;
        }

        return dropped ? taps : null;
    }

    private static double Sum(double[] taps, int start, int end) =>
        new ArraySegment<double>(taps, start, end - start).Sum();
}
