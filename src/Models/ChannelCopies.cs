using KernelGen.Channels;

namespace KernelGen;

/// <summary>Independent paths of one process, mixed by a matrix. A filter commutes with that, so C_ij(t) = R_ij·C(t).</summary>
/// <param name="model">The process.</param>
/// <param name="factor">L, with L·Lᵀ = R. It has a row for each channel, and a column for each path.</param>
internal sealed class ChannelCopies(DiscreteModel model, double[,] factor) : ChannelSystem(factor.Rows(), model.TimeStep)
{
    public DiscreteModel Model => model;

    public double[,] Factor => factor;

    public override bool IsStationary => model.Start is not null;

    public override double[][,] Covariances(int firstLag, int lastLag) =>
        [.. model.Autocovariance(lastLag).Skip(firstLag).Select<double, double[,]>(factor.Squared().Times)];

    public override Complex[,] Spectrum(double angle) =>
        SpectrumOf(factor.Times(Math.Sqrt(model.Spectrum(angle / TimeStep) / TimeStep)), factor.Times(0));
}
