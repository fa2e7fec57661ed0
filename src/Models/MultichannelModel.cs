using KernelGen.Approximation;
using KernelGen.Channels;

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
    /// <param name="correlation">R, for at most 256 channels. It may be singular.</param>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, is not symmetric, has other numbers than 1 on its diagonal, or is not positive semidefinite.
    /// </exception>
    public static MultichannelModel Correlated(DiscreteModel model, double[,] correlation)
    {
        if (model is null)
            throw new ArgumentNullException(nameof(model));
        if (correlation is null)
            throw new ArgumentNullException(nameof(correlation));
        return correlation.Rows() == correlation.Columns() && correlation.Rows() is >= 1 and <= ChannelSystem.MostChannels
            ? new(new ChannelCopies(model, CorrelationMatrix.Factor(correlation)))
            : throw Require.Refuse(
                nameof(correlation),
                $"The correlation matrix must be square, with a row for each of 1 to {ChannelSystem.MostChannels} channels, but is {correlation.Rows()} by {correlation.Columns()}.");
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

    /// <inheritdoc cref="Network.Autoregressive"/>
    internal static MultichannelModel Autoregressive(double timeStep, double[][,] coefficients, double[,] innovationCovariance) =>
        new(Network.Autoregressive(timeStep, coefficients, innovationCovariance));

    /// <summary>The covariance at the lags 0 … maxLag.</summary>
    internal double[][,] Covariances(int maxLag) => Stationary.Covariances(0, maxLag);
}
