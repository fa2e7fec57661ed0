using KernelGen.Chains;
using KernelGen.Discrete;
using KernelGen.Filtering;

namespace KernelGen;

public sealed partial class DiscreteModel
{
    // A recurrence is watched for twice its order to see whether it swings out, but within these bounds.
    private const int LeastWatched = 256, MostWatched = 4096;

    private StepLoop Loop => field ??= new(Recurrence.Step, Filter.Order);

    /// <summary>Whether a stationary process would swing far beyond some known values, if it went on from this past and these slots.</summary>
    internal bool SwingsOut(double[] known, double[] past, double[] slots)
    {
        if (Filter is Chain chain)
            return chain.Forecasts.SwingsOut(known, slots.AsSpan(1));
        if (Start is not { } law)
            return false;
        int steps = Math.Max(LeastWatched, Math.Min(2 * Filter.Order, MostWatched));
        double[] path = [.. past, .. new double[steps]];
        Loop.Advance(path, past.Length, steps, [.. slots]);
        double limit = known.DefaultIfEmpty().Max(Math.Abs) + ChainForecasts.OrdinaryDeviations * Innovation * law.Deviation;
        return !path.Skip(past.Length).All(value => Math.Abs(value) <= limit);
    }

    /// <summary>The same for a history that has zeros before it.</summary>
    internal bool SwingsOutAfter(double[] history)
    {
        double[] core = new double[1 + Filter.States], past = [.. new double[Filter.Order].Concat(history).Skip(history.Length)];
        foreach (double value in history)
            Filter.Absorb(core, value);
        return SwingsOut(history, past, [.. core, .. Filter.Windows.Select(window => window.Sum(past))]);
    }

    /// <summary>The stationary law of the past values and the core after a series: their mean, and what each of some unit normals adds.</summary>
    internal (double[] Mean, double[][] Spread) PastAfter(double[] series)
    {
        double[] padded = [.. Enumerable.Repeat(double.NaN, Math.Max(1, Filter.Order + 1 - series.Length)), .. series];
        var filter = new KalmanFilter(Stationary("stationary law to continue with").Along(padded));
        filter.RunTo(padded.Length);
        if (Filter is Chain chain && chain.Forecasts.SwingsOut(series, filter.Mean))
            filter = chain.Forecasts.Tame(series, series.Length) ?? filter;
        (double[] mean, double[][] spread) = filter.Past();
        Require.AllFinite(mean, nameof(series));
        return (mean, [.. spread.Select(vector => Array.ConvertAll(vector, share => share * Innovation))]);
    }
}
