namespace KernelGen.Fitting.Joint;

/// <summary>Several series on one grid of time, each less its mean and in a unit near its standard deviation.</summary>
/// <param name="Channels">The values of each, with NaN at the gaps.</param>
/// <param name="Means">The mean of the known values of each, in the unit of the data.</param>
/// <param name="Units">Powers of two.</param>
/// <param name="Known">How many values are not gaps, in the channel that has fewest.</param>
internal sealed record JointSeries(double[][] Channels, double[] Means, double[] Units, int Known)
{
    public int Length => Channels[0].Length;

    /// <param name="columns">Series of one length.</param>
    /// <param name="fewest">How many values of each must be known.</param>
    /// <param name="what">What needs them.</param>
    /// <param name="nameOf">A column as a message names it.</param>
    public static JointSeries ToFit(double[][] columns, int fewest, string what, Func<int, string> nameOf)
    {
        CentredSeries[] centred = [.. columns.Select((column, i) => Standardised(column, fewest, what, nameOf(i)))];
        return new(
            [.. centred.Select(series => series.Values)],
            [.. centred.Select(series => series.Mean)],
            [.. centred.Select(series => series.Unit)],
            centred.Min(series => series.Known));
    }

    /// <summary>A matrix for each lag, whose entry [i, j] is a lag sum of the earlier channel j with the later channel i.</summary>
    public static double[][,] ByLag(double[][] channels, int maxLag, Func<double[], double[], int, double[]> lagSums)
    {
        double[][][] sums = [.. channels.Select(later => channels.Select(earlier => lagSums(earlier, later, maxLag)).ToArray())];
        return [.. Enumerable.Range(0, maxLag + 1).Select(lag => Matrices.Of(channels.Length, channels.Length, (i, j) => sums[i][j][lag]))];
    }

    /// <summary>The parts between the runs of at least so many rows in which no channel has a value.</summary>
    public Stretch[] Stretches(int leastBreak)
    {
        double[] any = [.. Channels[0]];
        foreach (double[] channel in Channels.Skip(1))
        {
            for (int row = 0; row < any.Length; row++)
                any[row] = double.IsNaN(any[row]) ? channel[row] : any[row];
        }

        return Stretch.Of(any, leastBreak);
    }

    private static CentredSeries Standardised(double[] column, int fewest, string what, string name)
    {
        if (Array.FindIndex(column, double.IsInfinity) is >= 0 and int infinite)
            throw Require.Refuse("columns", $"The value at index {infinite} of {name} is infinite. Values must be finite, or NaN for a gap.");
        int known = column.Count(Require.IsFinite);
        if (known < fewest)
            throw Require.Refuse("columns", $"There are too few values: {what} needs at least {fewest} in each, but {name} has {known}.");

        var centred = CentredSeries.Of(column);
        double deviation = Math.Sqrt(centred.Variance), unit = 1;
        if (deviation == 0)
            throw Require.Refuse("columns", $"The values of {name} are constant ({centred.Mean}), so they have no noise to fit. Leave that column out.");
        while (unit > deviation)
            unit /= 2;
        for (int row = 0; row < column.Length; row++)
            centred.Values[row] /= unit;
        return centred with { Unit = centred.Unit * unit };
    }
}
