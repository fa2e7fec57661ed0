using KernelGen.Approximation;
using KernelGen.Discrete;
using KernelGen.Messages;
using static KernelGen.Compiler.RefusalException;
using static KernelGen.Messages.Text;

namespace KernelGen.Compiler;

/// <summary>The checks that need no mathematics: numbers in range, and no setting missing or at odds with another.</summary>
internal sealed class SpecCheck(CompileContext context)
{
    // After so many correlation times, an exponential has fallen to 2e-9.
    private const double FadedTimes = 20;

    private readonly ProcessSpec _spec = context.Spec;

    /// <exception cref="RefusalException">At the first fault.</exception>
    public void Run()
    {
        context.CheckRange(_spec.TimeStep, Require.Positive, "timeStep");
        context.CheckRange(_spec.Damping, Require.Finite, "Damping");
        context.CheckRange(_spec.Sigma, Require.NotNegative, "Sigma");
        context.CheckRange(_spec.Variance, Require.Positive, "Variance");
        if (_spec.Scheme is { Value: not (Scheme.Trapezoid or Scheme.Euler or Scheme.Exact) } scheme)
            Refuse(Rule.BadNumber, scheme.Site, $"Scheme must be Trapezoid, Euler or Exact, but is {scheme.Value}.");
        if (_spec.Sigma is not null)
            Forbid(_spec.Variance?.Site, $"{Name("Sigma")} and {Name("Variance")} both set the amount of noise. Keep one of them.");

        if (_spec.Parts.FirstOrDefault(part => part.Prescribes) is { } prescription)
            CheckNoEquation(prescription);
        foreach (FormulaSpec kernel in _spec.Parts.OfType<FormulaSpec>())
        {
            for (int i = 0; i < kernel.Arguments.Count; i++)
                context.CheckRange(kernel.Arguments[i], kernel.Family.Parameters[i].Check, kernel.Family.Parameters[i].Name);
        }

        foreach (CurveSpec curve in _spec.Parts.OfType<CurveSpec>())
            CheckCurve(curve);
        foreach (NoiseSpec noise in _spec.Parts.OfType<NoiseSpec>())
            CheckNoise(noise);
        if (_spec.Response is { } response)
            CheckResponse(response);
        if (_spec.Distribution is { } distribution)
            CheckDistribution(distribution);
    }

    private void CheckNoEquation(PartSpec prescription)
    {
        (string Name, Site? Site)[] rivals =
        [
            .. _spec.Parts.Where(part => !part.Prescribes).Select(part => (part.Name, (Site?)part.Site)),
            ("Damping", _spec.Damping?.Site), ("Sigma", _spec.Sigma?.Site), ("Scheme", _spec.Scheme?.Site), ("Response", _spec.Response?.Site),
        ];
        string rescale = prescription is NoiseSpec || _spec.Distribution is not null ? "" : $"; {Name("Variance")} can rescale the process";
        context.ForbidAny(
            rivals,
            rival => $"{Name(prescription.Name)} fixes the damping, the memory and the noise, so {rival} cannot stand beside it. {BiasAsPart(prescription) ?? $"Remove {rival}{rescale}."}");
    }

    // A damping beside a noise is meant as a Gauss–Markov bias, and a sum can have that as one more part.
    private string? BiasAsPart(PartSpec prescription)
    {
        if (prescription is not NoiseSpec || _spec.Damping is not { Value: > 0 and double damping } || !_spec.Parts.All(part => part.Prescribes) || context.Wording != Wording.Attributes)
            return null;
        double sigma = _spec.Sigma?.Value ?? 1, variance = _spec.Variance?.Value ?? sigma * sigma / (2 * damping);
        string settings = _spec.Variance is not null ? "Damping and Variance" : _spec.Sigma is not null ? "Damping and Sigma" : "Damping";
        return $"To keep it as an independent Gauss–Markov bias, replace {settings} by [PrescribedCorrelation(Function = nameof(Bias), Depth = {Round(FadedTimes / damping, 2)})], "
            + $"with static double Bias(double t) => {Round(variance)} * Math.Exp(-{Round(damping)} * t).";
    }

    public static void CheckSource(string owner, Site site, string noun, EquatableArray<CurveSource> sources, Setting<string>? column)
    {
        if (sources.Count == 0)
            Refuse(Rule.IncompleteCurve, site, $"{owner} needs one of Values, File and Function.");
        if (sources is [var first, var second, ..])
            Refuse(Rule.Contradiction, second.Site, $"{first.Setting} and {second.Setting} both give the {noun}. Keep one of them.");
        if (column is not null && sources[0].Setting != nameof(CurveAttribute.File))
            Refuse(Rule.Contradiction, column.Site, $"Column chooses a column of a File, but the {noun} is given by {sources[0].Setting}. Remove Column.");
        for (int i = 0; sources[0] is ValuesSource given && i < given.Values.Count; i++)
        {
            if (!Require.IsFinite(given.Values[i]))
                Refuse(Rule.BadNumber, given.Site, $"Values[{i}] must be a finite number, but is {given.Values[i]}.");
        }
    }

    private void CheckResponse(Setting<string> response)
    {
        const string Cause = "With a Response the process is nonlinear, so";
        Forbid(_spec.Variance?.Site, $"{Cause} its variance cannot be worked out. Set Sigma instead of Variance.");
        if (_spec.Scheme is { Value: Scheme.Exact })
            Refuse(Rule.Contradiction, response.Site, $"{Cause} no scheme is exact. Remove Scheme.");
        if (_spec.Parts.Count == 0)
        {
            context.Warnings.Add(Problem.Of(
                Rule.IdleResponse,
                response.Site,
                $"Response acts only on the memory, and this process has no kernel, so {response.Value} has no effect. For a force that depends on the present value, pass it to Stepper.Step."));
        }
    }

    private void CheckDistribution(DistributionSpec distribution)
    {
        CheckSource(DistributionSpec.Name, distribution.Site, "distribution", distribution.Sources, distribution.Column);
        if (!_spec.Parts.Any(part => part.Prescribes))
        {
            Refuse(
                Rule.Contradiction,
                distribution.Site,
                $"{DistributionSpec.Name} needs a prescribed correlation, spectrum or noise beside it, and no damping or kernel. For a damping ν, prescribe the correlation exp(-ν t).");
        }

        Forbid(_spec.Variance?.Site, $"{DistributionSpec.Name} fixes the variance of the samples. Remove Variance.");
    }

    private void CheckCurve(CurveSpec curve)
    {
        CheckSource(curve.Name, curve.Site, "curve", curve.Sources, curve.Column);
        context.CheckRange(curve.Spacing, Require.Positive, "Spacing");
        CheckShape(curve);
        context.CheckRange((curve as PrescriptionSpec)?.WhiteNoise, Require.NotNegative, "WhiteNoise");
        if (curve is PrescriptionSpec { Unit: { Value: < SpectrumUnit.PerRadian or > SpectrumUnit.Dbc } unit })
            Refuse(Rule.BadNumber, unit.Site, $"Unit must be PerRadian, PerHertz, PerRootHertz, Decibels or Dbc, but is {unit.Value}.");
        if (curve is PrescriptionSpec { IsSpectrum: true, Depth: null })
            Refuse(Rule.IncompleteCurve, curve.Site, $"{Name(curve.Name)} needs {Name("Depth")}: the length of the memory, a time.");
        if (curve is { Source: FunctionSource, Depth: null })
            Refuse(Rule.IncompleteCurve, curve.Source.Site, $"Function needs Depth: the time up to which it is used.");
        if (curve is PrescriptionSpec { Source: FunctionSource, Spacing: { } spacing })
            Refuse(Rule.Contradiction, spacing.Site, $"{curve.Name} evaluates its Function wherever it needs it. Remove Spacing.");
    }

    private void CheckNoise(NoiseSpec noise)
    {
        CheckShape(noise);
        if (noise is PowerLawSpec law)
        {
            context.CheckRange(law.Level, Require.Positive, "level");
            if (!(Math.Abs(law.Exponent.Value) <= NoiseSpectra.MostExponent))
                Refuse(Rule.BadNumber, law.Exponent.Site, $"exponent must be between -{NoiseSpectra.MostExponent} and {NoiseSpectra.MostExponent}, but is {law.Exponent.Value}.");
        }

        if (noise is SensorSpec sensor)
        {
            context.CheckRange(sensor.Density, Require.NotNegative, "Density");
            context.CheckRange(sensor.BiasInstability, Require.NotNegative, "BiasInstability");
            context.CheckRange(sensor.RandomWalk, Require.NotNegative, "RandomWalk");
            if (sensor.IsSilent)
                Refuse(Rule.BadNumber, noise.Site, $"One of {Name("Density")}, {Name("BiasInstability")} and {Name("RandomWalk")} must be positive.");
        }

        if (noise.Depth is null)
        {
            Refuse(
                Rule.IncompleteCurve,
                noise.Site,
                $"{Name(noise.Name)} needs {Name("Depth")}: the time beyond which its spectrum levels off. Make it at least as long as a run.");
        }

        Forbid(_spec.Variance?.Site, $"{Name(noise.Name)} sets its own level, and its variance depends on how it levels off beyond {Name("Depth")}. Remove {Name("Variance")}.");
    }

    private void CheckShape(ShapeSpec shape)
    {
        context.CheckRange(shape.Depth, Require.Positive, "Depth");
        if (shape is { Prescribes: true } && _spec.TimeStep is { } timeStep)
            context.CheckRange(shape.Depth, (depth, _) => TimeGrid.CheckDepth(depth, timeStep.Value), "Depth");
        context.CheckRange(shape.Tolerance, Approximator.CheckTolerance, "Tolerance");
    }

    private string Name(string setting) => context.Name(setting);
}
