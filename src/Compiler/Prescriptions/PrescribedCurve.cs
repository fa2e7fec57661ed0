using KernelGen.Approximation;
using KernelGen.Numerics;

namespace KernelGen.Compiler;

/// <summary>One prescribed correlation or spectrum, which becomes an exact table or a part of a target.</summary>
internal sealed class PrescribedCurve(CompileContext context, PrescriptionSpec spec)
{
    /// <summary>How far beyond its depth a process is compared with what was wanted.</summary>
    public const int MostLagsBeyond = 16_384;

    private const int LeastLagsBeyond = 64;

    public PrescriptionSpec Spec => spec;

    public CurvePoints Points { get; } = new(context, spec);

    public double WhiteNoise => spec.WhiteNoise?.Value ?? 0;

    public string Label => (spec.IsSpectrum ? "the prescribed spectrum" : "the prescribed correlation")
        + (WhiteNoise > 0 ? $" with white noise of {Messages.Text.Round(WhiteNoise)} of its C(0)" : "");

    private Curve SpectrumTable => field ??= Points.OverFrequency((TableSource)spec.Source);

    /// <summary>The exact table of this part alone.</summary>
    public Prescription Solve(double timeStep)
    {
        var solver = new Prescriber(timeStep, WhiteNoise, context.Cancellation)
        {
            Wording = context.Wording,
            LevelOff = $"Set {context.Wording.Set("Tolerance", "0.01")} to let it level off below 2π/{context.Name("Depth")}.",
        };
        return Guard(() => !spec.IsSpectrum ? FromCorrelation(solver, timeStep)
            : spec.Source is FunctionSource function ? solver.FromSpectrum(function.Open(context.Cancellation), spec.Depth!.Value)
            : solver.FromSpectrum(SpectrumTable.Abscissas, SpectrumTable.Values, spec.Depth!.Value));
    }

    /// <summary>S(ω) of a part that is given by its spectrum, without its white noise.</summary>
    public Func<double, double> Spectrum() => spec.Source is FunctionSource function
        ? function.Open(context.Cancellation)
        : omega => omega >= SpectrumTable.Abscissas[0] && omega <= SpectrumTable.End ? SpectrumTable.At(omega) : 0;

    /// <summary>This part of a target whose band begins at the given angle.</summary>
    public SpectralPart Target(double timeStep, double lowest, double tolerance)
    {
        if (!spec.IsSpectrum)
        {
            return Points.Uncut(timeStep, endsAtZero: false, curve => RefusalException.Guard(
                curve.At(0) > 0 ? Rule.CannotApproximate : Rule.NotRealisable,
                spec.Source.Site,
                () => GivenParts.OfCorrelation(curve, WhiteNoise, timeStep, lowest, tolerance, context.Cancellation)));
        }

        if (spec.Source is TableSource)
            return Guard(() => GivenParts.OfSpectrum(SpectrumTable, WhiteNoise, timeStep, spec.Depth!.Value));
        var part = SpectralPart.Of(Spectrum(), timeStep, spec.Depth!.Value);
        return Guard(() => (part with { Spectrum = angle => Guard(() => part.Spectrum(angle)) }).WithWhiteNoise(WhiteNoise, context.Cancellation));
    }

    // A function need not be defined beyond its depth.
    private static double[] Continuation(Func<double, double> function, IEnumerable<double> times)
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
