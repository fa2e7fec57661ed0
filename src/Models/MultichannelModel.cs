using KernelGen.Approximation;
using KernelGen.Channels;
using KernelGen.Messages;

namespace KernelGen;

/// <summary>
/// Several Gaussian channels that step together, exactly as a simulator runs them. Channels count from 0. It is immutable
/// and safe to share between threads.
/// </summary>
public sealed partial class MultichannelModel
{
    private const int MostLag = 1 << 28;

    internal MultichannelModel(ChannelSystem system) => System = system;

    /// <summary>The number of samples in a frame.</summary>
    public int Channels => System.Channels;

    /// <summary>The time between two frames, Δt.</summary>
    public double TimeStep => System.TimeStep;

    internal ChannelSystem System { get; }

    /// <summary>Copies of one process whose noises have a correlation R, so that C_ij(t) = R_ij·C(t).</summary>
    /// <param name="model">The process of each channel.</param>
    /// <param name="correlation">R, for at most 256 channels. It may be singular, and rounded to single precision.</param>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, is not symmetric, has other numbers than 1 on its diagonal, or is not positive semidefinite.
    /// </exception>
    public static MultichannelModel Correlated(DiscreteModel model, double[,] correlation)
    {
        Require.NotNull(model);
        Require.NotNull(correlation);
        return correlation.Rows() == correlation.Columns() && correlation.Rows() is >= 1 and <= ChannelSystem.MostChannels
            ? new(new ChannelCopies(model, CorrelationMatrix.Factor(CorrelationMatrix.WithoutRounding(correlation))))
            : throw Require.Refuse(
                nameof(correlation),
                $"The correlation matrix must be square, with a row for each of 1 to {ChannelSystem.MostChannels} channels, but is {correlation.Rows()} by {correlation.Columns()}.");
    }

    /// <summary>
    /// A field with the cross-spectra S_ij = coherence·√(S_i·S_j). From 2π/depth to 0.9 of the Nyquist frequency, each spectrum is
    /// within the tolerance relatively, and each coherence absolutely.
    /// </summary>
    /// <param name="channels">From 1 to 256.</param>
    /// <param name="spectrum">The two-sided S(ω) of a channel, with ω in radians per unit time.</param>
    /// <param name="coherence">The coherence of two different channels at ω. It is real and not squared, and is called below the band too.</param>
    /// <param name="timeStep">The time between two frames.</param>
    /// <param name="depth">The length of the memory, a time of 4 to 10¹⁰ steps.</param>
    /// <param name="tolerance">The greatest error.</param>
    /// <exception cref="ArgumentException">
    /// A number is out of range, a spectrum is not positive and finite, the coherence is not symmetric or not positive semidefinite
    /// at some frequency, or the tolerance cannot be met. The message then gives one that can.
    /// </exception>
    public static MultichannelModel FromCoherence(
        int channels, Func<double, int, double> spectrum, Func<double, int, int, double> coherence, double timeStep, double depth, double tolerance = Approximator.DefaultTolerance)
    {
        Require.NotNull(spectrum);
        Require.NotNull(coherence);
        int[] surveyed = CoherenceTarget.Surveyed(Require.Between(channels, 1, ChannelSystem.MostChannels));
        Approximator.CheckTolerance(tolerance, nameof(tolerance));
        CoherenceTarget.CheckDepth(Require.Positive(depth), Require.Positive(timeStep), nameof(depth));
        SpectralPart[] Parts(int channel)
        {
            var part = SpectralPart.Of(omega => spectrum(omega, channel), timeStep, depth);
            return [surveyed.Contains(channel) ? part with { Corners = NarrowLines.Find(part, default) } : part];
        }

        var target = new CoherenceTarget(channels, timeStep, [.. Enumerable.Range(0, channels).Select(Parts)], () => coherence, default);
        var approximator = new FieldApproximator(
            target, share => new(timeStep, share, default) { Wording = Wording.Arguments, FloorAdvice = " Add white noise to it, as a floor." }, default);
        return new(approximator.Solve(tolerance, timeStep, Wording.Arguments).Field);
    }

    /// <summary>The exact covariance C[i, j] = ⟨V_i(n + lag) V_j(n)⟩. The time that it takes grows with the lag.</summary>
    /// <param name="lag">In steps. A negative lag gives the transpose.</param>
    /// <exception cref="ArgumentException">The lag is more than 2²⁸ steps.</exception>
    /// <exception cref="InvalidOperationException">The process is not stationary.</exception>
    public double[,] Covariance(int lag)
    {
        int size = Math.Abs(Require.Between(lag, -MostLag, MostLag));
        double[,] covariance = Stationary.Covariances(size, size)[0];
        return lag < 0 ? covariance.Transposed() : covariance;
    }

    /// <summary>
    /// The two-sided S[i, j] = Δt·Σ C_ij(n)·e^(−iωnΔt), in radians per unit time. For a process that is not stationary it
    /// is the formula of the transfer function and no more.
    /// </summary>
    /// <exception cref="ArgumentException">The frequency is not finite.</exception>
    public Complex[,] CrossSpectrum(double omega)
    {
        Complex[,] spectrum = System.Spectrum(Require.Finite(omega) * TimeStep);
        for (int i = 0; i < Channels; i++)
        {
            for (int j = 0; j < Channels; j++)
                spectrum[i, j] *= TimeStep;
        }

        return spectrum;
    }

    private ChannelSystem Stationary => System.IsStationary ? System : throw Require.NoAnswer("The process is not stationary, so it has no covariance.");

    /// <summary>The covariance at the lags 0 … maxLag.</summary>
    internal double[][,] Covariances(int maxLag) => Stationary.Covariances(0, maxLag);
}
