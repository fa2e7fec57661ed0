using KernelGen.Numerics;
using static KernelGen.Messages.Text;

namespace KernelGen.Compiler;

/// <summary>Compiles a process that is given by its correlation or spectrum.</summary>
internal sealed class PrescriptionCompiler(CompileContext context, PrescriptionSpec spec)
{
    private const double MostDeparture = 0.01;

    // How far beyond its depth a process is compared with what was wanted.
    private const int LeastLagsBeyond = 64, MostLagsBeyond = 16_384;

    private readonly CurvePoints _points = new(context, spec);
    private readonly double _whiteNoise = spec.WhiteNoise?.Value ?? 0;

    public ProcessPlan Compile()
    {
        Prescription solved = RefusalException.Guard<Prescription>(
            Rule.NotRealisable, spec.Source.Site, spec.IsSpectrum ? FromSpectrum : FromCorrelation);
        double departure = solved.Departure(solved.Beyond.AsSpan(0, Math.Min(solved.Beyond.Length, MostLagsBeyond)));
        if (departure > MostDeparture && spec.Depth is { } depth)
        {
            context.Warnings.Add(Problem.Of(
                Rule.CutShort,
                depth.Site,
                $"{context.Name("Depth")} {Round(depth.Value)} cuts off a correlation that the process does not continue by itself: beyond it, the two differ by up to {Round(100 * departure, 2)}% of C(0). Raise {context.Name("Depth")} if those lags matter."));
        }

        return new(
            context.Spec.Variance is { } variance ? solved.Model.WithVariance(variance.Value) : solved.Model,
            isStationary: true,
            new PrescribedOrigin(spec.IsSpectrum, solved.Target.Length - 1, _whiteNoise, solved.AddedWhiteNoise),
            context.Spec.TimeStepSite);
    }

    private Prescription FromSpectrum()
    {
        double timeStep = TimeStep(null, "A spectrum does not fix the time step"), depth = spec.Depth!.Value;
        CurvePoints.Steps(spec.Depth, timeStep);
        if (spec.Source is FunctionSource function)
            return Solver(timeStep).FromSpectrum(function.Open(context.Cancellation), depth);
        Curve table = _points.OverFrequency((TableSource)spec.Source);
        return Solver(timeStep).FromSpectrum(table.Abscissas, table.Values, depth);
    }

    private Prescription FromCorrelation()
    {
        Curve curve = _points.OverTime();
        double timeStep = TimeStep(curve.Spacing, "The lags are not evenly spaced");
        int lags = (int)CurvePoints.Steps(_points.Depth(curve), timeStep);
        double[] values = [.. Enumerable.Range(0, lags + 1).Select(lag => curve.At(lag * timeStep))];
        IEnumerable<double> later = Enumerable.Range(
            lags + 1, Math.Min(Math.Max(lags, LeastLagsBeyond), MostLagsBeyond)).Select(lag => lag * timeStep);
        return Solver(timeStep).FromCorrelation(values) with
        {
            Beyond = spec.Source is FunctionSource function
                ? Continuation(function.Open(context.Cancellation), later)
                : [.. later.TakeWhile(time => time <= curve.End).Select(curve.At)],
        };
    }

    private Prescriber Solver(double timeStep) => new(timeStep, _whiteNoise, context.Cancellation) { Wording = context.Wording };

    private double TimeStep(double? ofCurve, string whyNeeded) => context.Spec.TimeStep?.Value ?? ofCurve ?? throw new RefusalException(
        Rule.IncompleteCurve, spec.Source.Site, $"{whyNeeded}, so give {context.Name("timeStep")}.");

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
}
