using System.Numerics;

namespace KernelGen.Tool.Fitting.Means;

/// <summary>
/// Whether an oscillation keeps its phase and size through the blocks of a record. Noise does not, and a resonance does only for its
/// decay time. This is Thomson's F test for a line (Proc. IEEE 70, 1982), with blocks for tapers, so that gaps need no care.
/// </summary>
/// <param name="Amplitudes">That of each block. A block has whole periods, and about as many values as any other.</param>
/// <param name="Known">How many values the blocks have in all.</param>
internal sealed record Steadiness(Complex[] Amplitudes, double Known)
{
    public const int FewestBlocks = 3;

    // The 1% point of a Gaussian.
    private const double Significant = 2.33;

    /// <summary>The power that noise has in the periodogram there, as the differences between the blocks show it.</summary>
    public double Noise => Known * Products(0) / (Blocks - 1) / Blocks;

    /// <summary>The chance that noise alone is as steady.</summary>
    public double PValue => Blocks < FewestBlocks || Mean == 0 ? 1 : Math.Pow(1 + Known * Mean.Magnitude * Mean.Magnitude / Noise / (Blocks - 1), 1 - Blocks);

    /// <summary>Whether the amplitude itself changes, so that neighbouring blocks are more alike than noise would leave them.</summary>
    public bool Wanders => Products(1) / Products(0) + 1.0 / Blocks > Significant / Math.Sqrt(2.0 * Blocks);

    /// <summary>The standard deviation of the blocks' phases, in periods.</summary>
    public double PhaseScatter => Math.Sqrt(Amplitudes.Sum(amplitude => Math.Pow((amplitude / Mean).Phase, 2)) / (Blocks - 1)) / (2 * Math.PI);

    private int Blocks => Amplitudes.Length;

    private Complex Mean { get; } = Amplitudes.Aggregate(Complex.Zero, Complex.Add) / Math.Max(1, Amplitudes.Length);

    /// <param name="series">NaN is a gap.</param>
    /// <param name="period">In steps.</param>
    /// <param name="mostBlocks">There are fewer if the record has fewer periods.</param>
    public static Steadiness Of(ReadOnlySpan<double> series, double period, int mostBlocks)
    {
        int periods = (int)((series.Length + 0.5) / period), wanted = Math.Min(mostBlocks, periods);
        series = series[..Math.Min(series.Length, (int)Math.Round(periods * period))];
        double known = series.Length - series.Count(double.NaN);
        List<Complex> amplitudes = [];
        for (int done = 1, start = 0, end = 0, seen = 0, before = 0; done <= periods; done++)
        {
            int next = Math.Min(series.Length, (int)Math.Round(done * period));
            (seen, end) = (seen + next - end - series[end..next].Count(double.NaN), next);
            if (seen > before && (done == periods || seen + known / periods / 2 >= (amplitudes.Count + 1) * known / wanted))
            {
                amplitudes.Add(Amplitude(series[start..end], start, period));
                (start, before) = (end, seen);
            }
        }

        return new([.. amplitudes], known);
    }

    private double Products(int lag) => Amplitudes.Zip(Amplitudes.Skip(lag), (a, b) => ((a - Mean) * Complex.Conjugate(b - Mean)).Real).Sum();

    // The block loses its own mean, which would otherwise leak in through the gaps.
    private static Complex Amplitude(ReadOnlySpan<double> block, int start, double period)
    {
        Complex turn = Complex.FromPolarCoordinates(1, -2 * Math.PI / period), wave = Complex.FromPolarCoordinates(1, -2 * Math.PI * (start / period % 1));
        (Complex products, Complex waves, double sum, int count) = (0, 0, 0, 0);
        foreach (double value in block)
        {
            if (!double.IsNaN(value))
                (products, waves, sum, count) = (products + value * wave, waves + wave, sum + value, count + 1);
            wave *= turn;
        }

        return (products - sum / count * waves) / count;
    }
}
