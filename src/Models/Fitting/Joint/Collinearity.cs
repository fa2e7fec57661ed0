namespace KernelGen.Fitting.Joint;

/// <summary>Refuses a column that is a linear combination of others, since their covariance then has no inverse.</summary>
/// <param name="channels">The columns, with NaN at the gaps.</param>
/// <param name="nameOf">A column as a message names it.</param>
internal sealed class Collinearity(double[][] channels, Func<int, string> nameOf)
{
    // A column is a combination if the others leave less than this share of its variance. That is five digits of its
    // values, so a sum that was rounded when it was saved counts too.
    private const double LeastShare = 1e-10;

    // A column takes part in a combination if it adds this share of the result's standard deviation.
    private const double LeastWeight = 1e-3;

    // Columns that share only a few rows may agree in them by chance, if their values are coarse.
    private const int FewestSpareRows = 20;

    /// <summary>Checks all columns together, and if there are gaps also each pair, which has more complete rows.</summary>
    public void Check(bool hasGaps)
    {
        int[] all = [.. Enumerable.Range(0, channels.Length)];
        Check(all, hasGaps ? FewestSpareRows : 0);
        for (int i = 1; hasGaps && i < all.Length; i++)
        {
            for (int j = 0; j < i; j++)
                Check([j, i], FewestSpareRows);
        }
    }

    /// <summary>Where few rows are complete, only a fit shows which columns to check together: those that predict each other.</summary>
    /// <param name="variance">The C(0) of that fit.</param>
    public void CheckSuspects(double[,] variance)
    {
        if (variance.InverseOfDefinite() is not { } precision)
            return;
        for (int i = 0; i < channels.Length; i++)
        {
            int[] linked = [.. Enumerable.Range(0, channels.Length).Where(j => precision[i, j] * precision[i, j] > 0.9 * precision[i, i] * precision[j, j])];
            if (linked.Length > 2)
                Check(linked, FewestSpareRows);
        }
    }

    // Regresses each column on those before it, in the rows where all of them have values.
    private void Check(int[] chosen, int spareRows)
    {
        int[] rows = [.. Enumerable.Range(0, channels[0].Length).Where(row => IsComplete(row, chosen))];
        if (rows.Length <= chosen.Length + spareRows)
            return;
        double[][] values = [.. chosen.Select(i => CentredSeries.Of(Array.ConvertAll(rows, row => channels[i][row])).Values)];
        double[,] sums = Matrices.Of(chosen.Length, chosen.Length, (i, j) => Vectors.Dot(values[i], values[j]));
        for (int last = 1; last < chosen.Length && sums[last, last] > 0; last++)
        {
            if (Matrices.Of(last, last, (i, j) => sums[i, j]).Cholesky()?.InverseOfLower() is not { } whitening)
                return;
            double[,] parts = whitening.Times(Matrices.Of(last, 1, (i, _) => sums[i, last])), weights = whitening.Transposed().Times(parts);
            if (parts.Entries().Sum(part => part * part) < (1 - LeastShare) * sums[last, last])
                continue;
            IEnumerable<int> others = Enumerable.Range(0, last).Where(i => Math.Abs(weights[i, 0]) > LeastWeight * Math.Sqrt(sums[last, last] / sums[i, i]));
            throw Refusal(nameOf(chosen[last]), [.. others.Select(i => nameOf(chosen[i]))]);
        }
    }

    private bool IsComplete(int row, int[] chosen)
    {
        foreach (int i in chosen)
        {
            if (double.IsNaN(channels[i][row]))
                return false;
        }

        return true;
    }

    private static ArgumentException Refusal(string column, string[] others)
    {
        string relation = others.Length == 1
            ? $"duplicate those of {others[0]}, apart from any scale and offset"
            : $"are a linear combination of {string.Join(", ", others.Take(others.Length - 1))} and {others[others.Length - 1]}";
        return Require.Refuse("columns", $"The values of {column} {relation}, so they have no noise of their own. Leave that column out.");
    }
}
