namespace KernelGen.Channels;

/// <summary>
/// C(0) of a stationary network, as the integral of its spectrum A⁻¹·Q·A⁻ᴴ over the nodes of its law, where Q is the covariance of
/// the noise. That needs no past frames, and so costs far less than the other lags of a large network.
/// </summary>
internal static class NetworkVariance
{
    public static double[,] Of(Network network)
    {
        int size = network.Channels;
        double[] noise = network.Noise.Squared().Entries(), sum = new double[size * size], real = new double[size * size], imaginary = new double[size * size];
        foreach (NetworkNode node in network.Law!.Nodes)
        {
            noise.CopyTo(real, 0);
            Array.Clear(imaginary, 0, imaginary.Length);
            node.Response.SolveColumns(real, imaginary, size);
            Transpose(real, size, sign: 1);
            Transpose(imaginary, size, sign: -1);
            node.Response.SolveColumns(real, imaginary, size);
            Vectors.AddScaled(sum, node.Weight, real);
        }

        // Rounding would leave it not quite symmetric.
        return Matrices.Of(size, size, (i, j) => (sum[i * size + j] + sum[j * size + i]) / 2);
    }

    [System.Runtime.CompilerServices.MethodImpl(Vectors.HotLoop)]
    private static void Transpose(double[] entries, int size, double sign)
    {
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
                (entries[i * size + j], entries[j * size + i]) = (sign * entries[j * size + i], sign * entries[i * size + j]);
        }
    }
}
