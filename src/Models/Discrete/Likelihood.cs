namespace KernelGen.Discrete;

/// <summary>The exact Gaussian likelihood of a stretch of a stationary recurrence, with its gaps integrated out.</summary>
/// <param name="Head">The errors of the first values, whose squares count but which belong to no one value.</param>
/// <param name="Errors">For each later value, its prediction error over its standard deviation. A gap has NaN.</param>
/// <param name="LogScale">Half the log-determinant of the covariance of the known values.</param>
internal sealed record Likelihood(double[] Head, double[] Errors, double LogScale)
{
    /// <summary>All the errors. They are unit normals if the series is the recurrence's.</summary>
    public double[] Known => [.. Head, .. Errors.Where(error => !double.IsNaN(error))];

    /// <param name="law">The stationary law.</param>
    /// <param name="innovation">The standard deviation of one step's noise.</param>
    /// <param name="series">It has a value that is not NaN.</param>
    public static double Log(StationaryLaw law, double innovation, ReadOnlySpan<double> series)
    {
        double[] scaled = [.. series.ToArray().SkipWhile(double.IsNaN).Select(value => value / innovation)];
        int known = scaled.Count(value => !double.IsNaN(value));
        Likelihood likelihood = law.LikelihoodOf(scaled);
        double[] errors = likelihood.Known;
        return -Vectors.Dot(errors, errors) / 2 - likelihood.LogScale - known * (Portable.Log(innovation) + Portable.Log(2 * Math.PI) / 2);
    }

    /// <summary>For an innovation of 1, and a series whose first value is known.</summary>
    public static Likelihood Of(Recurrence recurrence, Lattice lattice, double[] series, int leastHead = 0)
    {
        int head = Math.Min(series.Length, Math.Max(leastHead, lattice.Order)), size = lattice.Core.Size;
        int[] gaps = [.. Enumerable.Range(0, head).Where(n => double.IsNaN(series[n]))];
        int[] reached = [.. gaps.Where(gap => gap >= head - recurrence.Order)];
        double[] factor = lattice.Core.Factor;

        // The first value fixes the first normal of the core. The others, behind the tails, are not seen, nor are the
        // gaps. The errors are linear in all these, so they integrate out as a least-squares problem.
        double[] target = Column([.. series.Take(head).Select(value => double.IsNaN(value) ? 0 : value)], 0, series[0] / factor[0]);
        double[][] unknowns =
        [
            .. Enumerable.Range(1, size - 1).Select(j => Column(new double[head], j, 1)),
            .. gaps.Select(gap => Column([.. Enumerable.Range(0, head).Select(n => n == gap ? 1.0 : 0)], 0, 0, gap)),
        ];
        int rows = size + head - 1;
        double logScale = Portable.Log(factor[0]) + Orthonormalise([.. unknowns, target], rows);
        for (int n = 1; n < Math.Min(head, lattice.Order); n++)
            logScale += Portable.Log(lattice.Deviations[n - 1]);

        var filter = new GapFilter(recurrence, reached, [.. target.Skip(rows)], [.. unknowns.Select(column => column.Skip(rows).ToArray())]);
        (double[] errors, double logDeviations) = filter.Run(series, head);
        return new([.. target.Take(rows)], errors, logScale + logDeviations);

        // The errors, followed by the state after the head: the newest value, the tails and the gaps within reach.
        double[] Column(double[] values, int normal, double amount, int gap = -1)
        {
            double[] normals = new double[size];
            normals[normal] = amount;
            double[] core = [.. Enumerable.Range(0, size).Select(i => amount * factor[i * size + normal])];
            double[] errors = lattice.Whiten(values, core);
            CoreLaw.Apply(lattice.Core.Output, core, new double[size]);
            return [.. normals, .. errors, .. core, .. reached.Select(other => other == gap ? 1.0 : 0)];
        }
    }

    // Gram–Schmidt on the first rows, which the others follow. The last column is left with what the others cannot
    // explain. Returns the log-determinant of R.
    private static double Orthonormalise(double[][] columns, int rows)
    {
        double logDeterminant = 0;
        for (int j = 0; j < columns.Length - 1; j++)
        {
            double[] unit = columns[j];
            double length = Math.Sqrt(Vectors.Dot(unit.AsSpan(0, rows), unit));
            logDeterminant += Portable.Log(length);
            for (int i = 0; i < unit.Length; i++)
                unit[i] /= length;
            foreach (double[] column in columns.Skip(j + 1))
            {
                double overlap = Vectors.Dot(unit.AsSpan(0, rows), column);
                for (int i = 0; i < unit.Length; i++)
                    column[i] -= overlap * unit[i];
            }
        }

        return logDeterminant;
    }
}
