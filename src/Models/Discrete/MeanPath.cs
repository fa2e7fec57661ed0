namespace KernelGen.Discrete;

/// <summary>Where a recurrence goes without noise, which gives its autocovariance.</summary>
internal static class MeanPath
{
    /// <summary>Room for so many values of the mean path from V₀ = 1, filled as far as the order, and the core after those.</summary>
    public static (double[] Values, double[] Core) Begin(Lattice lattice, int count, CancellationToken cancellation)
    {
        double[] values = new double[count], core = new double[lattice.Core.Size];
        core[0] = 1 / lattice.Deviation;
        lattice.Draw(values.AsSpan(0, Math.Min(count, lattice.Order)), core, new double[lattice.ScratchLength], 1, cancellation);
        return (values, core);
    }

    /// <summary>Fills the values beyond the order, given those up to it and the core after those.</summary>
    public static void Continue(
        Recurrence recurrence, double[] values, Span<double> core, CancellationToken cancellation)
    {
        int order = recurrence.Order;
        double[] weights = recurrence.Step.Weights, reversed = [.. Enumerable.Reverse(recurrence.Taps)];
        int[] lags = [.. Enumerable.Range(1, order).Where(lag => recurrence.Taps[lag - 1] != 0).Reverse()];
        bool sparse = 4 * lags.Length < order;

        // Running sums in doubles would leave their rounding behind when the values have faded.
        DoubleDouble[] sums =
        [
            .. recurrence.Windows.Select(window => values.Skip(order - window.Length).Take(window.Length)
                .Aggregate(default(DoubleDouble), (sum, value) => sum + value)),
        ];

        for (int n = order; n < values.Length; n++)
        {
            cancellation.ThrowIfCancellationRequested();
            double next = Vectors.Dot(core.Slice(1), weights.AsSpan(1));
            for (int i = 0; i < sums.Length; i++)
                next += weights[core.Length + i] * sums[i].High;
            if (sparse)
            {
                foreach (int lag in lags)
                    next += recurrence.Taps[lag - 1] * values[n - lag];
            }
            else
            {
                next += Vectors.Dot(reversed, values.AsSpan(n - order));
            }

            // Subnormal numbers are slow, and never fade to zero by themselves.
            values[n] = Math.Abs(next) < 1e-280 ? 0 : next;
            recurrence.Step.Advance(core, values[n]);
            for (int i = 0; i < sums.Length; i++)
                sums[i] = sums[i] + values[n] - values[n - recurrence.Windows[i].Length];
        }
    }
}
