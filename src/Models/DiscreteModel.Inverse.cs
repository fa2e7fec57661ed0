using KernelGen.Fitting;

namespace KernelGen;

public sealed partial class DiscreteModel
{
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
        new Prescriber(timeStep, whiteNoise).FromCorrelation(values).Model;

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
        new Prescriber(timeStep, whiteNoise).FromSpectrum(spectrum, depth).Model;

    /// <summary>Fits a stationary recurrence to a measured series, less its mean.</summary>
    /// <param name="series">Values one time step apart. NaN is a gap.</param>
    /// <param name="timeStep">The time between two values.</param>
    /// <param name="order">
    /// The number of coefficients. Without it, a small-sample information criterion picks one, up to 2√n and 512.
    /// </param>
    /// <param name="method">How the coefficients are estimated.</param>
    /// <exception cref="ArgumentException">
    /// The series is constant, has an infinite value, or has too few values or too many gaps for the order.
    /// </exception>
    public static FitResult Fit(
        ReadOnlySpan<double> series, double timeStep, int? order = null, FitMethod method = FitMethod.Burg) =>
        new(Fitter.Fit(series, timeStep, order, method));
}
