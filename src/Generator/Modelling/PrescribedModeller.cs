using KernelGen.Generator.Declarations;
using KernelGen.Generator.Diagnostics;
using KernelGen.Generator.Functions;
using KernelGen.Generator.Writing;
using KernelGen.Inverse;

namespace KernelGen.Generator.Modelling;

/// <summary>Models a process that is given by its correlation or spectrum.</summary>
internal static class PrescribedModeller
{
    private const double MostDeparture = 0.01;

    // How far beyond its depth a process is compared with what was wanted.
    private const int LeastLagsBeyond = 64, MostLagsBeyond = 16_384;

    public static ProcessModel Model(ProcessSettings settings, PrescriptionDeclaration declared, CancellationToken cancellation)
    {
        double timeStep = settings.TimeStep.Value;
        Site site = declared.Curve.Source.Site;
        Prescription solved = RefusalException.Guard(Rules.NotRealisable, site, () => declared.IsSpectrum
            ? FromSpectrum(declared, timeStep, cancellation)
            : FromCorrelation(declared, timeStep, cancellation));
        DiscreteModel discrete = settings.Variance is Number variance
            ? solved.Model.WithVariance(variance.Value)
            : solved.Model;

        double departure = solved.Departure(solved.Beyond.AsSpan(0, Math.Min(solved.Beyond.Length, MostLagsBeyond)));
        Problem[] warnings = departure > MostDeparture && declared.Curve.Depth is Number depth
            ? [new(Rules.CutShort, depth.Site, $"Depth {Text.Round(depth.Value)} cuts off a correlation that the process does not continue by itself: beyond it, the two differ by up to {Text.Round(100 * departure, 2)}% of C(0). Raise Depth if those lags matter.")]
            : [];
        var facts = new PrescribedFacts(
            declared.IsSpectrum, solved.Target.Length - 1, declared.WhiteNoise, solved.AddedWhiteNoise);
        return new(
            discrete,
            discrete.Lattice ?? throw new RefusalException(
                Rules.NotRealisable, site, $"The process that has this correlation is not stationary."),
            null,
            facts,
            warnings);
    }

    private static Prescription FromSpectrum(PrescriptionDeclaration declared, double timeStep, CancellationToken cancellation)
    {
        Number depth = declared.Curve.Depth!;
        Curves.Steps(depth, timeStep);
        if (declared.Curve.Source is FunctionSource source)
        {
            return Prescriber.FromSpectrum(
                new Interpreter(source.Program, cancellation).At,
                timeStep,
                depth.Value,
                declared.WhiteNoise,
                cancellation);
        }
        Curve table = Curves.Table(declared.Curve, null, cancellation);
        return Prescriber.FromSpectrum(table.Abscissas, table.Values, timeStep, depth.Value, declared.WhiteNoise, cancellation);
    }

    private static Prescription FromCorrelation(
        PrescriptionDeclaration declared, double timeStep, CancellationToken cancellation)
    {
        Curve curve = Curves.OverTime(declared.Curve, timeStep, cancellation);
        int lags = (int)Curves.Depth(declared.Curve, curve, timeStep).Steps;
        double[] values = [.. Enumerable.Range(0, lags + 1).Select(lag => curve.At(lag * timeStep))];
        IEnumerable<double> later = Enumerable.Range(
            lags + 1, Math.Min(Math.Max(lags, LeastLagsBeyond), MostLagsBeyond)).Select(lag => lag * timeStep);
        return Prescriber.FromCorrelation(values, timeStep, declared.WhiteNoise, cancellation) with
        {
            Beyond = declared.Curve.Source is FunctionSource source
                ? Continuation(new(source.Program, cancellation), later)
                : [.. later.TakeWhile(time => time <= curve.End).Select(curve.At)],
        };
    }

    // A function need not be defined beyond its depth.
    private static double[] Continuation(Interpreter function, IEnumerable<double> times)
    {
        List<double> values = [];
        try
        {
            foreach (double time in times)
                values.Add(function.At(time));
        }
        catch (RefusalException)
        {
        }

        return [.. values];
    }
}
