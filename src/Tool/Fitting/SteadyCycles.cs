using KernelGen.Tool.Fitting.Means;
using KernelGen.Tool.Input;

namespace KernelGen.Tool.Fitting;

/// <summary>The cycles that a recording has beside its noise.</summary>
/// <param name="Periods">The strongest first. There may be none.</param>
/// <param name="Share">The share of the variance that they hold.</param>
internal sealed record SteadyCycles(Period[] Periods, double Share)
{
    /// <summary>Whether they are all that there is, but for rounding to about seven digits.</summary>
    public bool LeaveNoNoise => Share > 1 - 1e-14;

    /// <summary>Whether they leave less of the variance than a cycle would need to count.</summary>
    public bool AreNearlyAll => Share > 1 - CycleSearch.LeastShare;

    /// <summary>Whether they hold more of the variance than the noise does.</summary>
    public bool AreMost => Share > 0.5;

    /// <summary>The options that take them out.</summary>
    public string Options => string.Join(' ', Periods.Select(period => $"--cycle {period}"));

    public static SteadyCycles Find(Recording recording, double level)
    {
        (double[] periods, double share) = new CycleSearch(level, (least, most) => Period.Simplest(recording, least, most), Period.OfNature(recording))
            .Find(recording.Values.Span);
        return new([.. periods.Select(steps => Period.Of(recording, steps))], share);
    }
}
