using KernelGen.Approximation;
using KernelGen.Discrete;
using KernelGen.Inverse;
using static KernelGen.Messages.Text;

namespace KernelGen.Compiler;

/// <summary>One prescribed correlation or spectrum, which becomes an exact table or a part of a target.</summary>
internal sealed class PrescribedCurve(CompileContext context, PrescriptionSpec spec)
{
    /// <summary>How far beyond its depth a process is compared with what was wanted.</summary>
    public const int MostLagsBeyond = 16_384;

    private const int LeastLagsBeyond = 64, LeastPowerLawSteps = 64;

    // A last value below this share of C(0) counts as zero.
    private const double Faded = 1e-5;

    // A spectrum that changes by less than this factor counts as level.
    private const double MostLevelChange = 4;

    public PrescriptionSpec Spec => spec;

    public CurvePoints Points { get; } = new(context, spec);

    public double WhiteNoise => spec.WhiteNoise?.Value ?? 0;

    public string Label => (spec.IsSpectrum ? "the prescribed spectrum" : "the prescribed correlation")
        + (WhiteNoise > 0 ? $" with white noise of {Round(WhiteNoise)} of its C(0)" : "");

    public SpectrumScale Scale { get; } = new(spec.Unit?.Value ?? SpectrumUnit.PerRadian, spec.Source.Site);

    private Curve SpectrumTable => field ??= ReadSpectrum();

    /// <summary>The exact table of this part alone.</summary>
    public Prescription Solve(double timeStep)
    {
        var solver = new Prescriber(timeStep, WhiteNoise, context.Cancellation)
        {
            Wording = context.Wording,
            UnitNote = Scale.Note(timeStep),
            LevelOff = $"Set {context.Wording.Set("Tolerance", "0.01")} to let it level off below 2π/{context.Name("Depth")}.",
        };
        return Guard(() => !spec.IsSpectrum ? FromCorrelation(solver, timeStep)
            : spec.Source is FunctionSource ? solver.FromSpectrum(Spectrum(), spec.Depth!.Value)
            : solver.FromSpectrum(SpectrumTable, spec.Depth!.Value));
    }

    /// <summary>S(ω) of a part that is given by its spectrum, without its white noise.</summary>
    public Func<double, double> Spectrum() => spec.Source is FunctionSource function
        ? Scale.Convert(function.Open(context.Cancellation))
        : omega => omega >= SpectrumTable.Abscissas[0] && omega <= SpectrumTable.End ? SpectrumTable.At(omega) : 0;

    /// <summary>This part of a target whose band begins at the given angle.</summary>
    public SpectralPart Target(double timeStep, double lowest, double tolerance, bool looksForLines)
    {
        if (!spec.IsSpectrum && BreaksOff(timeStep))
        {
            Prescription table = Solve(timeStep);
            return GivenParts.OfTaps(table.Law.Recurrence, table.Target[0], lowest);
        }

        if (!spec.IsSpectrum)
        {
            double band = timeStep * Math.Max(2 * Math.PI / lowest, GivenParts.LeastSteps);
            return Points.Uncut(timeStep, band, endsAtZero: false, curve => RefusalException.Guard(
                curve.At(0) > 0 ? Rule.CannotApproximate : Rule.NotRealisable,
                spec.Source.Site,
                () => GivenParts.OfCorrelation(curve, WhiteNoise, timeStep, lowest, tolerance, context.Cancellation)));
        }

        if (spec.Source is TableSource)
            return Deepened(Guard(() => GivenParts.OfSpectrum(SpectrumTable, WhiteNoise, timeStep, spec.Depth!.Value)), lowest);
        var part = SpectralPart.Of(Spectrum(), timeStep, spec.Depth!.Value);
        SpectralPart guarded = part with { Spectrum = angle => Guard(() => part.Spectrum(angle)), Corners = looksForLines ? Lines(timeStep) : [] };
        return Guard(() => Deepened(guarded, lowest).WithWhiteNoise(WhiteNoise, context.Cancellation));
    }

    /// <summary>The target of this part by itself. A table in hertz is published for its integral too, so that is kept as the variance.</summary>
    public SpectralPart Alone(SpectralPart target, double timeStep) =>
        spec is { IsSpectrum: true, Source: TableSource, Unit.Value: not SpectrumUnit.PerRadian } && target.Lowest <= 2 * Math.PI / GivenParts.LeastSteps
            ? target.WithPowerOf(SpectrumTable, timeStep)
            : target;

    /// <summary>The filter that this part's table states, if that is the whole part.</summary>
    public Approximated? Stated(double timeStep, double lowest, double tolerance) =>
        spec is { IsSpectrum: true, Source: TableSource } && WhiteNoise == 0 && Shortfall(timeStep).Length == 0
            ? StatedFilter.Find(SpectrumTable, Points.Written!.Comments, timeStep, lowest, tolerance)
            : null;

    /// <summary>Says so, with a space before it, if this is a table of a spectrum that does not cover its band.</summary>
    public string Shortfall(double timeStep)
    {
        if (spec is not { IsSpectrum: true, Source: TableSource source })
            return "";
        double low = CurvePoints.LowestAngle(spec.Depth!, timeStep) / timeStep, high = Probe.Highest / timeStep, first = SpectrumTable.Abscissas[0];
        return first <= low && SpectrumTable.End >= high ? ""
            : $" {source.Name} is zero outside its rows, from {Scale.Equation(first)} to {Scale.Number(SpectrumTable.End)}, and the band runs from {Scale.Number(low)} to {Scale.Number(high)}. Extend it over the band"
                + (SpectrumTable.End >= high && Math.PI / first >= SpectralPart.LeastBandSteps * timeStep ? $", or shorten {context.Name("Depth")} to {Round(Math.PI / first, 2)}." : ".");
    }

    // A spectrum that levels off by itself below its own band is followed there, if another part takes the band that far.
    private static SpectralPart Deepened(SpectralPart part, double lowest)
    {
        const int Points = 64;
        double[] values = Continuation(part.Spectrum, Enumerable.Range(0, Points + 1).Select(i => part.Lowest * Portable.Pow(lowest / part.Lowest, (double)i / Points)));
        return values.Length > Points && values.Max() < MostLevelChange * values.Min() ? part with { Lowest = lowest } : part;
    }

    /// <summary>The values of a function beyond its depth, as far as it is defined there.</summary>
    public static double[] Continuation(Func<double, double> function, IEnumerable<double> times)
    {
        List<double> values = [];
        try
        {
            foreach (double time in times)
                values.Add(function(time));
        }
        catch (RefusalException)
        {
        }

        return [.. values];
    }

    private Curve ReadSpectrum()
    {
        Curve given = Points.OverFrequency((TableSource)spec.Source, Scale.Frequencies);
        UnitCheck.Run(context, spec, Points.Written!);
        return Scale.Convert(given);
    }

    // Whether it is a table that could be exact, and ends before it has faded and without showing how it would go on.
    private bool BreaksOff(double timeStep)
    {
        if (spec.Source is not TableSource)
            return false;
        Curve table = Points.OverTime();
        return TimeGrid.Fits(table.End, timeStep) && Math.Abs(table.Values[table.Values.Length - 1]) > Faded * table.Values[0]
            && (table.End < LeastPowerLawSteps * timeStep || !LagCurve.Of(table, timeStep, endsAtZero: false).Continues);
    }

    private double[] Lines(double timeStep)
    {
        try
        {
            return Guard(() => NarrowLines.Find(SpectralPart.Of(Spectrum(), timeStep, spec.Depth!.Value), context.Cancellation));
        }
        catch (RefusalException refusal) when (refusal.Problem.Rule == Rule.CannotEvaluate)
        {
            // The function may only be too costly for so many calls. The fit reports any other fault.
            return [];
        }
    }

    private Prescription FromCorrelation(Prescriber solver, double timeStep)
    {
        Curve curve = Points.OverTime();
        int lags = (int)CurvePoints.Steps(Points.Depth(curve), timeStep);
        double[] values = [.. Enumerable.Range(0, lags + 1).Select(lag => curve.At(lag * timeStep))];
        IEnumerable<double> later = Enumerable.Range(
            lags + 1, Math.Min(Math.Max(lags, LeastLagsBeyond), MostLagsBeyond)).Select(lag => lag * timeStep);
        return solver.FromCorrelation(values) with
        {
            Beyond = spec.Source is FunctionSource function
                ? Continuation(function.Open(context.Cancellation), later)
                : [.. later.TakeWhile(time => time <= curve.End).Select(curve.At)],
        };
    }

    private T Guard<T>(Func<T> call) => RefusalException.Guard(Rule.NotRealisable, spec.Source.Site, call);
}
