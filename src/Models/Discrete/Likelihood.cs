namespace KernelGen.Discrete;

/// <summary>The exact Gaussian likelihood of a stretch of a stationary recurrence.</summary>
internal static class Likelihood
{
    public static double Log(Lattice lattice, double innovation, ReadOnlySpan<double> series)
    {
        int size = lattice.Core.Size;
        double[] scaled = Array.ConvertAll(series.ToArray(), value => value / innovation), factor = lattice.Core.Factor;

        // The first value fixes the first normal of the core. The others, behind the tails, are not seen. The errors
        // are linear in them, so they integrate out as a least-squares problem with a unit prior.
        double first = scaled[0] / factor[0];
        double[] target = Errors(scaled, 0, first);
        double[][] hidden = [.. Enumerable.Range(1, size - 1).Select(j => Errors(new double[scaled.Length], j, 1))];
        (_, double squares, double[] diagonal) = LeastSquares.Solve(hidden, target);

        double logScale = Math.Log(factor[0]) + diagonal.Sum(entry => Math.Log(entry));
        for (int n = 1; n < Math.Min(scaled.Length, lattice.Order); n++)
            logScale += Math.Log(lattice.Deviations[n - 1]);
        return -squares / 2 - logScale - scaled.Length * (Math.Log(innovation) + Math.Log(2 * Math.PI) / 2);

        double[] Errors(double[] values, int normal, double amount)
        {
            double[] normals = new double[size];
            normals[normal] = amount;
            double[] core = [.. Enumerable.Range(0, size).Select(i => amount * factor[i * size + normal])];
            return [.. normals, .. lattice.Whiten(values, core)];
        }
    }
}
