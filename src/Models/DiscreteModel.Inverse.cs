using KernelGen.Approximation;
using KernelGen.Discrete;
using KernelGen.Fitting;
using KernelGen.Inverse;

namespace KernelGen;

public sealed partial class DiscreteModel
{
    internal DiscreteModel(Prescription solved)
        : this(solved.Law) => Cancellation = solved.Cancellation;

    internal DiscreteModel(Approximated found)
        : this(found.Chain) => Leeway = found.Leeway;

    /// <summary>The stationary recurrence that has the given autocovariance, to 1e-6 of C(0) or better.</summary>
    /// <remarks>
    /// A smooth correlation that fails only through rounding gets the least white noise that works, up to 1e-8 of C(0).
    /// </remarks>
    /// <param name="values">C(0), C(timeStep), C(2·timeStep) and so on, for at most 65,536 steps.</param>
    /// <param name="timeStep">The time between two samples.</param>
    /// <param name="whiteNoise">Adds this fraction of C(0) at lag 0.</param>
    /// <exception cref="ArgumentException">
    /// A number is out of range, or the correlation is not positive definite. The message then gives the lag where it
    /// fails and the white noise that would mend it.
    /// </exception>
    public static DiscreteModel FromCorrelation(ReadOnlySpan<double> values, double timeStep, double whiteNoise = 0) =>
        new(new Prescriber(timeStep, whiteNoise).FromCorrelation(values));

    /// <summary>The stationary recurrence whose autocovariance up to a depth is that of the given spectrum.</summary>
    /// <param name="spectrum">
    /// The two-sided S(ω), in radians per unit time, so that C(t) = (1/2π)∫S(ω)e^(iωt)dω. It is used up to π/timeStep,
    /// and is never called at 0, where it may have an integrable singularity.
    /// </param>
    /// <param name="timeStep">The time between two samples.</param>
    /// <param name="depth">The length of the memory, a time of at most 65,536 steps.</param>
    /// <param name="whiteNoise">Adds this fraction of C(0) at lag 0.</param>
    /// <exception cref="ArgumentException">
    /// A number is out of range, or the spectrum is negative, not finite, zero throughout or not integrable.
    /// </exception>
    public static DiscreteModel FromSpectrum(Func<double, double> spectrum, double timeStep, double depth, double whiteNoise = 0) =>
        new(new Prescriber(timeStep, whiteNoise).FromSpectrum(spectrum, depth));

    /// <summary>
    /// A stationary recurrence of at most 64 exponential states whose spectrum follows the given one, from 2π/depth to
    /// 0.9 of the Nyquist frequency. Below that band it levels off, and above it the power is kept. A spectrum that falls
    /// too far to be followed all the way is followed to between 100 and 200 dB below its peak, and stays that low beyond.
    /// </summary>
    /// <param name="spectrum">The two-sided S(ω), in radians per unit time. It is called from 2π/depth to π/timeStep.</param>
    /// <param name="timeStep">The time between two samples.</param>
    /// <param name="depth">The length of the memory, a time of at most 10¹⁰ steps.</param>
    /// <param name="tolerance">The greatest error, relative to the spectrum at each frequency.</param>
    /// <exception cref="ArgumentException">
    /// A number is out of range, the spectrum is negative or not finite or jumps to zero, or 64 states cannot meet the
    /// tolerance. The message then gives the one that they reach.
    /// </exception>
    public static DiscreteModel ApproximateSpectrum(
        Func<double, double> spectrum, double timeStep, double depth, double tolerance = Approximator.DefaultTolerance)
    {
        Require.NotNull(spectrum);
        var part = SpectralPart.Of(spectrum, timeStep, TimeGrid.CheckDepth(depth, timeStep));
        return new(new SpectrumApproximator(timeStep, Approximator.CheckTolerance(tolerance, nameof(tolerance)), default)
        {
            Wording = Messages.Wording.Arguments,
            FloorAdvice = " Add white noise to it, as a floor.",
            Advice = " FromSpectrum gives an exact table, of up to 65,536 steps.",
        }.Solve(part with { Corners = NarrowLines.Find(part, default) }));
    }

    /// <summary>Fits a stationary recurrence to a measured series, less its mean.</summary>
    /// <param name="series">Values one time step apart. NaN is a gap.</param>
    /// <param name="timeStep">The time between two values.</param>
    /// <param name="order">
    /// The number of coefficients. Without it, a small-sample information criterion picks one, up to 2√n and 512. If that
    /// model parts from the data at some time scale, exponential states are added, which give it memory of any length.
    /// </param>
    /// <param name="method">How the coefficients are estimated.</param>
    /// <exception cref="ArgumentException">
    /// The series is constant, has an infinite value, or has too few values or too many gaps for the order.
    /// </exception>
    public static FitResult Fit(
        ReadOnlySpan<double> series, double timeStep, int? order = null, FitMethod method = FitMethod.Burg) =>
        new(RecurrenceFit.Of(series, timeStep, order, method));
}
