namespace KernelGen.Fitting;

/// <summary>The overlapping estimate of the Allan variance, as in NIST SP 1065.</summary>
internal static class OverlappingAllan
{
    /// <summary>From every run of 2·steps values that has no gap; NaN if there is none.</summary>
    public static double Variance(double[] values, int steps)
    {
        // The sum of the newer half of the run, less that of the older half. It starts afresh after a gap.
        double difference = 0, squares = 0;
        int run = 0, count = 0;
        for (int n = 0; n < values.Length; n++)
        {
            if (double.IsNaN(values[n]))
            {
                (difference, run) = (0, 0);
                continue;
            }

            double middle = run >= steps ? values[n - steps] : 0, oldest = run >= 2 * steps ? values[n - 2 * steps] : 0;
            difference += values[n] - middle - (middle - oldest);
            if (++run >= 2 * steps)
                (squares, count) = (squares + difference * difference, count + 1);
        }

        return squares / count / (2.0 * steps * steps);
    }
}
