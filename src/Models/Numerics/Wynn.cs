namespace KernelGen.Numerics;

/// <summary>Wynn's epsilon algorithm, which finds the limit of a sequence that nears it as a sum of geometric terms.</summary>
internal static class Wynn
{
    /// <summary>The estimate of the order that has settled best, and how far its last three values lie apart.</summary>
    public static (double Limit, double Error) Limit(double[] sums)
    {
        (double Limit, double Error) best = (double.NaN, double.PositiveInfinity);
        double[] older = new double[sums.Length + 1], column = sums;
        for (int order = 0; column.Length >= 3; order++)
        {
            int last = column.Length - 1;
            double error = Math.Abs(column[last] - column[last - 1]) + Math.Abs(column[last - 1] - column[last - 2]);
            if (order % 2 == 0 && error < best.Error)
                best = (column[last], error);

            double[] next = new double[last];
            for (int i = 0; i < last; i++)
                next[i] = older[i + 1] + 1 / (column[i + 1] - column[i]);
            (older, column) = (column, next);
        }

        return best;
    }
}
