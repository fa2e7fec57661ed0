namespace KernelGen.Channels;

/// <summary>What turns independent normal numbers into the frames of several channels. It is immutable.</summary>
internal abstract class ChannelSystem(int channels, double timeStep)
{
    public const int MostChannels = 256;

    public int Channels => channels;

    public double TimeStep => timeStep;

    /// <summary>Whether paths start from the stationary law, and not at rest.</summary>
    public virtual bool IsStationary => true;

    /// <summary>C_ij = ⟨V_i(n + lag) V_j(n)⟩ of a stationary system, at each lag from the first to the last. They are not negative.</summary>
    public abstract double[][,] Covariances(int firstLag, int lastLag);

    /// <summary>Σ C(lag)·e^(−i·angle·lag), over all lags.</summary>
    public abstract Complex[,] Spectrum(double angle);

    /// <summary>The spectrum G·Gᴴ of a transfer function G, which is given as its real and imaginary parts.</summary>
    protected Complex[,] SpectrumOf(double[,] real, double[,] imaginary)
    {
        double[,] even = real.Squared(), odd = imaginary.Times(real.Transposed());
        even.AddProduct(1, imaginary, imaginary.Transposed());
        var spectrum = new Complex[channels, channels];
        for (int i = 0; i < channels; i++)
        {
            for (int j = 0; j < channels; j++)
                spectrum[i, j] = new(even[i, j], odd[i, j] - odd[j, i]);
        }

        return spectrum;
    }
}
