using KernelGen.Messages;

namespace KernelGen.Fitting.Joint;

/// <summary>The vector autoregression of several series, with or without gaps.</summary>
/// <param name="Series">The data, in the units that the other members have too.</param>
/// <param name="Estimate">The model, of the order that was given or chosen.</param>
/// <param name="Means">The means, in the units of the data.</param>
/// <param name="Completed">The series with their gaps drawn from the model. If that is right, they are one of its paths.</param>
internal sealed record JointAutoregression(JointSeries Series, JointEstimate Estimate, double[] Means, JointEstimator Completed)
{
    private const int MostChannels = 32;

    /// <summary>The limit of the order times the number of channels.</summary>
    private const int MostHistory = 1024;

    /// <summary>As <c>MultichannelModel.Fit</c>. Messages name a column as <paramref name="nameOf"/> does.</summary>
    public static JointAutoregression Fit(double[][] columns, int? order, FitMethod method, Func<int, string> nameOf)
    {
        Check(columns, order, method, nameOf);
        int size = columns.Length, least = order ?? 0;
        string what = FormattableString.Invariant($"a fit of {Text.Count(size, "column")}{(least > 0 ? " at order " + Text.Whole(least) : "")}");
        var series = JointSeries.ToFit(columns, (size + 1) * (least + 1), what, nameOf);
        var collinearity = new Collinearity(series.Channels, nameOf);
        collinearity.Check(hasGaps: series.Known < series.Length);

        int highest = Math.Max(least, OrderLimit(series));
        Stretch[] stretches = series.Stretches(leastBreak: Math.Max(1, highest));
        var measured = new JointEstimator(series.Channels, stretches);
        double[][,] pairs = series.Known < series.Length ? JointSeries.ByLag(series.Channels, highest, LagSums.Pairs) : [];
        highest = pairs.Length > 0 ? LongestLag(pairs, order ?? Math.Min(1, highest), nameOf) : highest;
        if (series.Known == measured.Rows)
            return new(series, order is null ? measured.Search(method, highest) : measured.Fit(method, least), series.Means, measured);

        var filling = new JointFilling(series.Channels, stretches);
        var completed = new JointEstimator(filling.Channels, stretches);
        double pairCount = pairs.Take(2).SelectMany(counts => counts.Entries()).Average();
        (JointEstimate estimate, double[] shifts) = new JointEm(filling, completed, pairCount / filling.Rows, least, highest).Average(method);
        collinearity.CheckSuspects(estimate.Variance);
        estimate = estimate.OfOrder(order ?? estimate.BestOrder(pairCount));
        filling.Draw(estimate);
        return new(series, estimate, [.. shifts.Select((shift, i) => series.Means[i] + shift * series.Units[i])], completed);
    }

    /// <exception cref="ArgumentException">The number of columns or the order is out of range.</exception>
    public static void CheckSize(int columns, int? order)
    {
        if (columns is 0 or > MostChannels)
            throw Require.Refuse(nameof(columns), $"A fit takes from 1 to {MostChannels} columns, but there are {columns}. Each column is the whole series of one channel.");
        if (order < 0 || order > MostHistory / columns)
            throw Require.Refuse(nameof(order), $"The order must be between 0 and {MostHistory / columns}, but is {order}. The order times the number of columns may be at most {MostHistory:N0}.");
    }

    // With more coefficients for a channel than a third of its values, the criterion would not be reliable.
    private static int OrderLimit(JointSeries series)
    {
        int size = series.Channels.Length;
        return Math.Min(Math.Min(MostHistory / size, series.Known / (3 * size)), (int)(2 * Math.Sqrt(series.Known)));
    }

    private static void Check(double[][] columns, int? order, FitMethod method, Func<int, string> nameOf)
    {
        CheckSize(columns.Length, order);
        if (Array.IndexOf(columns, null) is >= 0 and int absent)
            throw Require.Refuse(nameof(columns), $"{nameOf(absent)} is null.");
        if (Array.FindIndex(columns, column => column.Length != columns[0].Length) is >= 0 and int odd)
            throw Require.Refuse(nameof(columns), $"The columns must have one length, but {nameOf(0)} has {columns[0].Length} values and {nameOf(odd)} has {columns[odd].Length}. Write NaN for a gap.");
        if (method is not (FitMethod.Burg or FitMethod.YuleWalker))
            throw Require.Refuse(nameof(method), $"method must be Burg or YuleWalker, but is {(int)method}.");
    }

    // Nothing is known of a lag that no pair of values spans.
    private static int LongestLag(double[][,] pairs, int least, Func<int, string> nameOf)
    {
        int lag = Array.FindIndex(pairs, counts => counts.Entries().Contains(0)), size = pairs[0].Rows();
        if (lag < 0 || lag > least)
            return (lag < 0 ? pairs.Length : lag) - 1;

        int later = Math.DivRem(Array.IndexOf(pairs[lag].Entries(), 0), size, out int earlier);
        string fault = lag == 0 ? $"{nameOf(later)} and {nameOf(earlier)} never have a value in the same row. Resample them to the same times"
            : $"no value of {nameOf(later)} comes {Text.Count(lag, "step")} after one of {nameOf(earlier)}. Use {(lag > 1 ? "a lower order, or " : "")}a longer time step";
        throw Require.Refuse("columns", $"There are too many gaps: {fault}.");
    }
}
