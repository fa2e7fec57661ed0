using KernelGen.Approximation;
using KernelGen.Chains;
using KernelGen.Discrete;

namespace KernelGen;

public sealed partial class DiscreteModel
{
    /// <summary>The noise with the one-sided density level/f^exponent per hertz, as <see cref="PowerLawNoiseAttribute"/> declares it.</summary>
    /// <param name="exponent">From −6 to 6: 0 is white, 1 is pink and 2 is brown.</param>
    /// <param name="level">The density at 1 Hz.</param>
    /// <param name="timeStep">The time between two samples, in seconds.</param>
    /// <param name="depth">The law holds down to 1/depth, and levels off below. It is a time of at most 10¹⁰ steps.</param>
    /// <param name="tolerance">The greatest error, relative to the spectrum at each frequency.</param>
    /// <exception cref="ArgumentException">A number is out of range, or the spectrum spans too much to be followed.</exception>
    public static DiscreteModel PowerLaw(double exponent, double level, double timeStep, double depth, double tolerance = Approximator.DefaultTolerance)
    {
        if (!(Math.Abs(exponent) <= NoiseSpectra.MostExponent))
            throw Require.Refuse(nameof(exponent), $"exponent must be between -{NoiseSpectra.MostExponent} and {NoiseSpectra.MostExponent}, but is {exponent}.");
        var part = SpectralPart.Of(NoiseSpectra.PowerLaw(exponent, Require.NotNegative(level)), timeStep, TimeGrid.CheckDepth(depth, timeStep));
        var approximator = new SpectrumApproximator(timeStep, Approximator.CheckTolerance(tolerance, nameof(tolerance)), default)
        {
            Wording = Messages.Wording.Arguments,
            NeedsWhole = true,
        };
        try
        {
            return level > 0 ? new(approximator.Solve(part)) : Silent(timeStep);
        }
        catch (ArgumentException refusal) when (refusal.IsRefusal() && approximator.IsWide)
        {
            string advice = approximator.DepthAdvice(depth, shorter => [SpectralPart.Of(NoiseSpectra.PowerLaw(exponent, level), timeStep, shorter)]);
            throw Require.Refuse(nameof(depth), $"{refusal.Reason()}{advice}");
        }
    }

    /// <summary>The sum of independent stationary processes, as one process that draws one normal number a step.</summary>
    /// <param name="parts">Models with one time step.</param>
    /// <param name="tolerance">The greatest relative error of the variance, and of the spectrum up to 0.9 of the Nyquist frequency.</param>
    /// <exception cref="ArgumentException">There is no part, one is not stationary, their time steps differ, or the tolerance cannot be met.</exception>
    public static DiscreteModel Sum(IEnumerable<DiscreteModel> parts, double tolerance = Approximator.DefaultTolerance)
    {
        DiscreteModel[] all = [.. Require.NotNull(parts)];
        Approximator.CheckTolerance(tolerance, nameof(tolerance));
        if (all.Length == 0)
            throw Require.Refuse(nameof(parts), $"A sum needs at least one part.");
        for (int i = 0; i < all.Length; i++)
        {
            if (all[i] is null)
                throw Require.Refuse(nameof(parts), $"Part {i} is null.");
            if (Math.Abs(all[i].TimeStep / all[0].TimeStep - 1) > 1e-12)
                throw Require.Refuse(nameof(parts), $"The parts must have one time step, but part 0 has {all[0].TimeStep} and part {i} has {all[i].TimeStep}.");
            if (all[i].Innovation > 0 && !all[i].IsStationary)
                throw Require.Refuse(nameof(parts), $"Part {i} is not stationary, so it has no spectrum to add. Simulate it by itself, and add its samples.");
        }

        DiscreteModel[] loud = [.. all.Where(part => part.Innovation > 0)];
        if (loud.Length < 2)
            return loud.Length == 1 ? loud[0] : Silent(all[0].TimeStep);
        var sum = new SpectrumSum([.. loud.Select(part => (part.Filter, part.Law!))], tolerance);
        try
        {
            return new(sum.Approximate());
        }
        catch (ArgumentException refusal) when (refusal.IsRefusal() && sum.FadedCovariance() is { } covariance)
        {
            return FromCorrelation(covariance, all[0].TimeStep);
        }
    }

    /// <summary>The process V_n = Σ ar_r V_(n−r) + e_n + Σ ma_r e_(n−r), with r from 1, as R's <c>arima</c> writes it.</summary>
    /// <remarks>
    /// A moving average that is not invertible is replaced by the invertible one that gives the samples the same law.
    /// <see cref="Innovation"/> is then larger than the argument.
    /// </remarks>
    /// <param name="ar">The coefficients of the autoregression, at most 65,536. They need not be stationary.</param>
    /// <param name="ma">Those of the moving average, at most 64.</param>
    /// <param name="innovation">The standard deviation of e, and not its variance.</param>
    /// <param name="timeStep">The time between two samples.</param>
    /// <exception cref="ArgumentException">A number is out of range, or there are too many coefficients.</exception>
    public static DiscreteModel FromCoefficients(ReadOnlySpan<double> ar, ReadOnlySpan<double> ma, double innovation, double timeStep)
    {
        Require.AllFinite(ar);
        Require.AllFinite(ma);
        Require.Between(ar.Length, 0, TimeGrid.MaxSteps);
        Require.Between(ma.Length, 0, Arma.MostMovingAverage);
        LinearFilter filter = Arma.Of(ar.ToArray(), ma.ToArray(), Require.NotNegative(innovation), Require.Positive(timeStep));
        return Require.IsFinite(filter.Innovation * filter.Innovation)
            ? new(filter)
            : throw Require.Refuse(nameof(innovation), $"The innovation or the moving average is too large: the variance overflows.");
    }

    /// <summary>The same process with its samples multiplied by a gain. It costs almost nothing, since only the noise changes.</summary>
    /// <param name="gain">A factor on the standard deviation. It may be 0.</param>
    /// <exception cref="ArgumentException">The gain is negative or not finite, or the variance overflows.</exception>
    public DiscreteModel Scale(double gain) => Require.NotNegative(gain) * Innovation is var innovation && Require.IsFinite(innovation * innovation)
        ? WithInnovation(innovation)
        : throw Require.Refuse(nameof(gain), $"A gain of {gain} is too large: the variance overflows.");

    /// <summary>The process whose samples are all zero.</summary>
    internal static DiscreteModel Silent(double timeStep) => new(Recurrence.Autoregressive(timeStep, [], innovation: 0));
}
