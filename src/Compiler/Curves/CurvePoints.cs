using KernelGen.Approximation;
using KernelGen.Discrete;
using KernelGen.Tables;

namespace KernelGen.Compiler;

/// <summary>Turns the source of a curve into points.</summary>
internal sealed class CurvePoints(CompileContext context, CurveSpec spec)
{
    private const int MostPoints = 4 * TimeGrid.MaxSteps;

    private readonly Site _site = spec.Source.Site;
    private readonly double? _timeStep = context.Spec.TimeStep?.Value;

    // A table is read once, because it may come from a pipe.
    private Curve? _overTime;

    public CurveSpec Spec => spec;

    /// <summary>Its table as it was written, once that has been read.</summary>
    public CurveTable? Written { get; private set; }

    /// <summary>The length of the memory that an exact table would have.</summary>
    public double Length => spec is { Source: FunctionSource } or PrescriptionSpec { IsSpectrum: true } ? spec.Depth!.Value : Depth(OverTime()).Value;

    /// <summary>The time that bounds the band of an approximation.</summary>
    public Setting<double> BandDepth => spec.Depth ?? new(OverTime().End, _site);

    /// <summary>The angle ωΔt at which the band of an approximation begins. A depth that is too long is refused.</summary>
    public static double LowestAngle(Setting<double> depth, double timeStep) =>
        RefusalException.Guard(Rule.TooLong, depth.Site, () => SpectralPart.LowestAngle(depth.Value, timeStep));

    /// <summary>A length of memory in steps, refused where it was written if it is too long.</summary>
    public static double Steps(Setting<double> time, double timeStep) =>
        RefusalException.Guard(Rule.TooLong, time.Site, () => TimeGrid.Steps(time.Value, timeStep));

    /// <summary>How much of a curve over time is used: all of it, unless Depth cuts it short.</summary>
    public Setting<double> Depth(Curve curve) => spec.Depth?.Value < curve.End ? spec.Depth : new(curve.End, _site);

    /// <summary>Whether exponential states stand in for the table.</summary>
    public bool IsApproximated(double timeStep) => spec.Tolerance is not null || !TimeGrid.Fits(Length, timeStep);

    /// <summary>A kernel or a correlation, which starts at time 0.</summary>
    public Curve OverTime() => _overTime ??= spec.Source is TableSource source
        ? FromZero(source)
        : Sample(((FunctionSource)spec.Source).Open(context.Cancellation), _timeStep!.Value);

    /// <summary>Works something out from the whole of a kernel or a correlation, which Depth does not cut short.</summary>
    /// <param name="timeStep">The unit of the lags.</param>
    /// <param name="band">The depth of the whole band, which another part may make greater than this curve's.</param>
    /// <param name="endsAtZero">Whether a table is zero after its last row, even if it is still fading there.</param>
    /// <param name="transform">The work.</param>
    public T Uncut<T>(double timeStep, double band, bool endsAtZero, Func<LagCurve, T> transform)
    {
        if (spec is not { Source: FunctionSource source, Spacing: null })
            return transform(LagCurve.Of(OverTime(), timeStep, endsAtZero));

        LagCurve UpTo(double time)
        {
            Func<double, double> function = source.Open(context.Cancellation);
            return new(lag => function(Math.Min(lag * timeStep, time)), time / timeStep * (1 + 1e-13), []);
        }

        double depth = spec.Depth!.Value;
        double[] ends = [.. ((double[])[LagCurve.Depths * Math.Max(band, depth), LagCurve.Depths * depth, depth]).Distinct()];
        for (int i = 0; ; i++)
        {
            try
            {
                return transform(UpTo(ends[i]));
            }
            catch (RefusalException refusal) when (i + 1 < ends.Length)
            {
                // Beyond its depth, a function need not be defined or keep its digits.
                if (refusal.Problem.Rule != Rule.CannotEvaluate && !UpTo(depth).Continues)
                    throw;
            }
        }
    }

    /// <summary>A spectrum, whose frequencies are in the named unit.</summary>
    public Curve OverFrequency(TableSource source, string unit) => Table(
        source, null, $"The values of a spectrum need {context.Name("Spacing")}: the distance between them, in {unit}.");

    private Curve FromZero(TableSource source)
    {
        Curve curve = Table(source, _timeStep, $"The file has one column, so give the spacing of its rows with {context.Name("timeStep")}.");
        return curve.Abscissas[0] == 0 ? curve : throw new RefusalException(
            Rule.BadFile, _site, $"{source.Name} starts at time {curve.Abscissas[0]:G6}. Its first row must give the value at time 0.");
    }

    private Curve Table(TableSource source, double? defaultSpacing, FormattableString needsSpacing)
    {
        CurveTable table = Written = Read(source, defaultSpacing);
        if (table.Values.Length == 0)
            throw new RefusalException(Rule.IncompleteCurve, _site, $"{source.Name} is empty.");
        if (table.Abscissas is double[] abscissas)
        {
            return spec.Spacing is null ? new(abscissas, table.Values, abscissas[0] == 0 ? table.Spacing : null) : throw new RefusalException(
                Rule.Contradiction,
                spec.Spacing.Site,
                $"The file's first column already says where its values lie. Remove {context.Name("Spacing")}.");
        }

        double spacing = spec.Spacing?.Value ?? defaultSpacing ?? throw new RefusalException(Rule.IncompleteCurve, _site, needsSpacing);
        return Require.IsFinite(spacing * table.Values.Length) ? Curve.Even(table.Values, spacing) : throw new RefusalException(
            Rule.Overflow, spec.Spacing?.Site ?? _site, $"The span of {table.Values.Length} values at spacing {spacing:G6} overflows.");
    }

    private CurveTable Read(TableSource source, double? expectedSpacing) =>
        source.Guard(() => source.Read(spec.Column?.Value, expectedSpacing, context.Cancellation));

    private Curve Sample(Func<double, double> function, double timeStep)
    {
        Setting<double> depth = spec.Depth!;
        double spacing = spec.Spacing?.Value ?? timeStep;
        double points = spec.Spacing is null ? Steps(depth, timeStep) : depth.Value / spacing;
        if (points > MostPoints)
        {
            throw new RefusalException(
                Rule.TooLong, spec.Spacing!.Site, $"Depth/Spacing is {points:G6} points, and the limit is {MostPoints:N0}.");
        }

        if (spec is TableSpec { Spacing: null } && context.Scheme == Scheme.Trapezoid)
            RefuseSingularity(function, timeStep);
        int whole = (int)(points * (1 + 1e-13));
        double[] times = [.. Enumerable.Range(0, whole + 1).Select(i => i * spacing)];
        bool even = whole > 0 && points <= whole * (1 + 1e-13);
        double[] at = even ? [.. times.Take(whole), depth.Value] : [.. times, depth.Value];
        return new(even ? times : at, [.. at.Select(function)], even ? spacing : null);
    }

    // A table cannot hold a kernel that grows without bound towards 0, but an approximation integrates it.
    private void RefuseSingularity(Func<double, double> kernel, double timeStep)
    {
        try
        {
            kernel(0);
        }
        catch (RefusalException refusal) when (GrowsTowardsZero(kernel, timeStep))
        {
            throw new RefusalException(refusal.Problem with
            {
                Message = $"{refusal.Problem.Message} For a kernel that grows towards 0 more slowly than 1/t, set {context.Wording.Set("Tolerance", Messages.Text.Round(Approximator.DefaultTolerance))}.",
            });
        }
    }

    private static bool GrowsTowardsZero(Func<double, double> kernel, double timeStep) =>
        Math.Abs(kernel(1e-12 * timeStep)) > 1.5 * Math.Abs(kernel(1e-3 * timeStep));
}
