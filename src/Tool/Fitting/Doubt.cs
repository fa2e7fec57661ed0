using KernelGen.Tool.Fitting.Means;
using KernelGen.Tool.Input;

namespace KernelGen.Tool.Fitting;

/// <summary>A reason not to rely on a fit, other than that it parts from the data.</summary>
/// <param name="Reason">A clause for the verdict.</param>
/// <param name="Warning">The same at length, with advice.</param>
internal sealed record Doubt(string Reason, string Warning)
{
    /// <summary>With fewer values than this, a fit cannot be judged.</summary>
    public const int FewValues = 50;

    // The mean of n periods holds 1/n of the noise's variance. With fewer, the standard deviation may be more than 10% too low.
    private const int FewPeriods = 5;

    /// <summary>What it is, as the subject of a sentence, if it may be why a fit is poor.</summary>
    public string? Cause { get; init; }

    /// <summary>What the times leave open, for all columns alike.</summary>
    public static IEnumerable<Doubt> OfTimes(Recording recording, FitRequest request)
    {
        if (recording.IsStepGuessed)
        {
            yield return new(
                "the time step had to be guessed from uneven times",
                $"The time step of {recording.RoughTime(1, 8)} had to be guessed from uneven times, so do not rely on the model at time scales of a few steps. To choose it yourself, give --dt. A finer one keeps more rows apart.");
        }

        if ((request.Kind == ModelKind.Sensor || request.IsOfTimeErrors) && SecondsOf.Doubt(recording) is { } doubt)
            yield return doubt;
    }

    /// <summary>What speaks against any stationary Gaussian model of a column, the gravest first.</summary>
    /// <param name="column">The data.</param>
    /// <param name="hasTrend">Whether they have a trend that the model does not account for.</param>
    /// <param name="hasCycles">Whether their cycles matter to the model, if they have any.</param>
    /// <param name="keepingAdvice">Sentences on how to keep their distribution, each after a space. Null if it is kept.</param>
    public static IEnumerable<Doubt> OfColumn(StudiedColumn column, bool hasTrend, bool hasCycles, string? keepingAdvice)
    {
        hasCycles &= column.Cycles.Periods.Length > 0;
        if (hasTrend)
            yield return OfTrend(column.Trend!);
        if (hasCycles)
            yield return OfCycles(column.Cycles, column.Recording);
        if (column.Removed?.Cycles.FirstOrDefault(cycle => cycle.Harmonics.Length > 1 && FewPeriods * cycle.Period > column.Recording.Values.Length) is { } rare)
            yield return OfFewPeriods(column.Recording.Values.Length / rare.Period);
        if (column.Stuck is var (length, value))
        {
            // The differences of time errors are not in the file, so --missing cannot name them.
            string stuck = $"{length:N0} values in a row are equal, at {Format.Number(value)}";
            string remedy = column.IsDifferenced ? "write NA for the time errors there" : $"leave them out with --missing {value:R}";
            yield return new(stuck, $"The series is stuck for a while: {stuck}. If they are no readings, {remedy}.") { Cause = "The equal values" };
            yield break;
        }

        // A trend or a cycle has a distribution of its own, which says nothing of the noise.
        (string Clause, bool IsOfDistribution)? levels = Levels.Find(column.Recording.Values.Span, column.Shape);
        if (levels is (string jumps, IsOfDistribution: false))
            yield return new(jumps, $"The data are far from Gaussian: {jumps}. The model has their correlation but not their jumps. To model the noise alone, fit a stretch between two jumps.");
        else if (levels is (string look, _) && keepingAdvice is not null)
            yield return new(look, $"The data are far from Gaussian: {look}. The model is Gaussian, so it has their correlation but not their look.{(hasCycles ? "" : keepingAdvice)}");
        if (column.Unsteadiness is { } unsteadiness)
            yield return OfUnsteadiness(unsteadiness);
        if (levels is null && keepingAdvice is not null && !hasTrend && !hasCycles && column.Shape.IsFar)
            yield return OfShape(column.Shape, column.Recording, keepingAdvice);
    }

    public static Doubt OfCycles(SteadyCycles cycles, Recording recording)
    {
        string periods = string.Join(" and ", cycles.Periods.Select(period => Format.Time(period.Value, recording.TimeUnit)));
        string found = cycles.Periods.Length == 1 ? $"a steady cycle with a period of {periods}" : $"steady cycles with periods of {periods}";
        string rest = cycles.LeaveNoNoise ? "It repeats exactly, so it has no noise to fit."
            : $"That is {Format.Percent(cycles.Share)} of its variance. A stationary model takes it for noise, so its paths peak at random times. Remove it with {cycles.Options}.";
        return new($"the series has {found}", $"The series has {found}. {rest}") { Cause = "The cycle" };
    }

    public static Doubt OfFewValues(int count) =>
        new("too few values to tell", $"With only {count} values the model is rough, and there are too few values to tell if it fits.");

    /// <summary>The same of one column among several.</summary>
    public Doubt About(Recording column) => this with { Reason = $"in {column.Source}, {Reason}", Warning = column.About(Warning) };

    private static Doubt OfFewPeriods(double periods) => new(
        "the record has too few periods of the cycle",
        $"The record has only {Format.Rounded(periods, 2)} periods of a cycle, so the mean cycle may have taken {Format.Percent(1 / periods)} of the noise's variance with it.");

    private static Doubt OfTrend(Trend trend) => new(
        "the series has a trend",
        $"The series has a trend: a straight line explains {Format.Percent(trend.Share)} of its variance, and a stationary "
        + "model takes that for memory. Remove it with --detrend, unless it may be chance: a random walk looks much the same.")
    { Cause = "The trend" };

    private static Doubt OfUnsteadiness(Unsteadiness found)
    {
        string change = double.IsFinite(found.Ratio)
            ? $"is {Format.Rounded(found.Ratio, 2)} times as large in part {found.Roughest} as in part {found.Calmest}"
            : $"vanishes in part {found.Calmest}";
        return new(
            "the amplitude of the noise changes along the record",
            $"The noise changes along the record: if that is cut into {Unsteadiness.Parts} parts, the amplitude {change}. "
            + "A change of the correlation looks the same. A stationary model has one amplitude, so fit the calm and the rough stretches separately.")
        { Cause = "The changing noise" };
    }

    /// <param name="shape">A distribution that is far from Gaussian.</param>
    /// <param name="recording">The data that have it.</param>
    /// <param name="advice">Sentences on what the command can do about it, each after a space.</param>
    private static Doubt OfShape(Shape shape, Recording recording, string advice)
    {
        string sign = shape is { Least: >= 0, Negatives: >= 0.005 }
            ? $" {Format.Percent(shape.Negatives)} of the model's values are negative, and none of the data."
            : "";
        (string Name, Func<double, double> Of)[] roots = shape.Least > 0 ? [("logarithm", Math.Log), ("square root", Math.Sqrt)]
            : shape.Least == 0 ? [("square root", Math.Sqrt)]
            : [];
        string? better = roots.Select(root => (root.Name, Shape: Shape.Of(Array.ConvertAll(recording.Values.ToArray(), root.Of.Invoke))))
            .Where(root => !root.Shape.IsFar).OrderBy(root => Math.Abs(root.Shape.Skewness)).FirstOrDefault().Name;
        return new(
            "the data are far from Gaussian",
            $"The data are far from Gaussian (skewness {Format.Rounded(shape.Skewness, 2)}, excess kurtosis {Format.Rounded(shape.Kurtosis, 2)}), "
            + $"and the model is Gaussian, so it has their correlation but not their extremes.{sign}{advice}"
            + (better is null ? "" : $" {(advice.Length > 0 ? "Or fit" : "Fit")} the {better} of the data, which is close to Gaussian."));
    }
}
