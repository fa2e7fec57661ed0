using System.Numerics;
using KernelGen.Approximation;
using KernelGen.Discrete;
using KernelGen.Kernels;
using static KernelGen.Messages.Text;

namespace KernelGen.Compiler;

/// <summary>Σ w_r e^(irθ) of a whole kernel, and the sum of the sizes of its weights beyond its depth.</summary>
internal sealed record KernelTransform(Func<double, Complex> At, double Beyond);

/// <summary>Finds the exponentials with which a scheme's recurrence has the spectrum that it has with whole kernels.</summary>
/// <param name="damping">The damping.</param>
/// <param name="others">The kernels that stay as they are.</param>
/// <param name="scheme">The trapezoid scheme or Euler's.</param>
/// <param name="timeStep">The time between two samples.</param>
/// <param name="lowest">The angle at which the band begins.</param>
/// <param name="tolerance">The greatest relative error of the spectrum.</param>
/// <param name="cancellation">Ends the work early.</param>
internal sealed class KernelApproximator(
    double damping, MemoryKernel[] others, Scheme scheme, double timeStep, double lowest, double tolerance, CancellationToken cancellation)
    : Approximator(timeStep, tolerance, cancellation)
{
    // The most that the logarithm of the spectrum may stray below the band, and what it may above it.
    private const double MostSlackBelow = 4, SlackAbove = 0.5;

    // The slowest mode decays at this share of the lowest frequency, which is within eight depths.
    private const double LeastRate = 0.02;

    private readonly Coarse _coarse = new(tolerance);
    private readonly StepRule _rule = StepRule.Of(damping, timeStep, scheme);
    private readonly Func<double, Complex> _others = MemoryKernel.Weights(others, timeStep, scheme, cancellation).Transform();

    /// <exception cref="ArgumentException">The kernel is rough, or oscillates, over too many lags.</exception>
    public KernelTransform Transform(LagCurve kernel)
    {
        double Weight(double lag) => TimeStep * (scheme != Scheme.Euler ? kernel.UnderHat(lag) : lag > 0 ? kernel.At(lag) : 0);
        double share = GivenParts.TargetShare * GreedySearch.Unit(Tolerance), depth = 2 * Math.PI / lowest;
        var transform = new LagTransform(Weight, kernel, lowest, (angle, sum) => share / Inverse(angle, sum).Sensitivity.Modulus, TimeStep, Cancellation);

        const int Points = 200;
        double beyond = Enumerable.Range(0, Points).Average(i => Math.Abs(kernel.At(depth * (1 + 7 * (i + 0.5) / Points))));
        return new(transform.At, _coarse.Of(7 * depth * TimeStep * beyond));
    }

    /// <summary>The exponentials, and the greatest relative error of the spectrum of the recurrence as it will run.</summary>
    /// <exception cref="ArgumentException">The tolerance cannot be met.</exception>
    public (ExponentialSum Kernel, double Error) Solve(KernelTransform[] kernels)
    {
        GreedySearch? search = null;
        Match match = Meet(wanted =>
        {
            search = new(angle => At(kernels, angle), FrequencyScan.FirstAngles(lowest, []), GreedySearch.Unit(wanted), Cancellation);
            return search.Run(new ModeSum([], scheme, LeastRate * lowest), wanted);
        });

        var fitted = new ExponentialSum(
            [.. ((ModeSum)match.Model).Modes.OrderBy(mode => mode.Exponent.Real).Select(mode => (mode.Amplitude / TimeStep, mode.Exponent / TimeStep))]);
        Recurrence recurrence = Discretizer.Discretize(damping, 1, MemoryKernel.Weights([.. others, fitted], TimeStep, scheme, Cancellation), scheme);
        double error = search!.Check(match.Model, probes => Errors(recurrence, probes)).Error;
        return error <= Tolerance ? (fitted, error) : throw Require.Refuse(
            "depth",
            $"A recurrence in double precision cannot follow so slow a memory within {Percent(Tolerance)}. Shorten {Wording.Name("Depth")}, or lengthen the time step.");
    }

    // The errors of a recurrence as it is rounded, which is what will run.
    private static double[] Errors(Recurrence recurrence, Probe[] probes) =>
        [.. probes.Select(probe => 2 * Portable.Log(recurrence.Innovation / Transfer.At(recurrence, new(0, probe.Angle)).Modulus) - probe.Log)];

    private Complex Factor(Complex u) => _rule.Early * (1 - u) + _rule.Late;

    // a(z), but for a constant factor, with this transform beside that of the other kernels; and d ln a/dW.
    private (Complex Value, Complex Sensitivity) Inverse(double angle, Complex transform)
    {
        Complex u = Transfer.OneMinusExp(new(0, angle)), factor = Factor(u);
        Complex value = 1 - _rule.Decay + _rule.Decay * u + factor * (_others(angle) + transform);
        return (value, factor / value);
    }

    private MemoryProbe At(KernelTransform[] kernels, double angle)
    {
        Cancellation.ThrowIfCancellationRequested();

        // It is a(z) that is rounded, because the transform may nearly cancel against the damping.
        Complex rounded = _coarse.Of(Inverse(angle, kernels.Aggregate(Complex.Zero, (sum, kernel) => sum + kernel.At(angle))).Value);
        Complex wanted = (rounded - Inverse(angle, 0).Value) / Factor(Transfer.OneMinusExp(new(0, angle)));
        (Complex value, Complex sensitivity) = Inverse(angle, wanted);
        double log = 2 * Portable.Log(_rule.Noise / value.Modulus);
        if (!Require.IsFinite(log))
            throw Require.Refuse(nameof(kernels), $"The spectrum with this kernel overflows at ω = {Round(angle / TimeStep, 4)}.");

        // Below the band, the fit is free only as far as the kernel beyond its depth makes a difference.
        double slack = angle < lowest ? Math.Min(4 * sensitivity.Modulus * kernels.Sum(kernel => kernel.Beyond), MostSlackBelow)
            : angle > Probe.Highest ? SlackAbove
            : 0;
        return new(angle, log, slack, wanted, sensitivity);
    }
}
