using System.Runtime.CompilerServices;

namespace KernelGen.Inverse;

/// <summary>Σ mass·cos(πkx) for k = 0 … maxLag, over masses placed anywhere in 0 ≤ x ≤ 1.</summary>
/// <remarks>
/// The interval is cut into cells, each of which keeps the moments of its masses about its centre. Each term of the
/// cosine's Taylor series is then one FFT (Anderson and Dahleh, SIAM J. Sci. Comput. 17, 1996). The sum is exact to
/// rounding, so positive masses give a positive definite result however coarse the quadrature behind them is.
/// </remarks>
internal sealed class CosineTransform(int maxLag, CancellationToken cancellation)
{
    // The phase changes by at most π/2 from a cell's centre to its edge, and (π/2)²²/22! is 2e-17.
    private const int TaylorTerms = 22;

    private readonly double[] _moments = new double[CellsFor(maxLag) * TaylorTerms];

    /// <summary>A power of two. A panel no wider than a cell integrates the cosines to rounding.</summary>
    public int Cells { get; } = CellsFor(maxLag);

    [MethodImpl(Vectors.HotLoop)]
    public void Add(double x, double mass)
    {
        cancellation.ThrowIfCancellationRequested();
        int cell = Math.Min((int)(x * Cells), Cells - 1);
        double offset = 2 * (x * Cells - cell) - 1;
        foreach (ref double moment in _moments.AsSpan(cell * TaylorTerms, TaylorTerms))
        {
            moment += mass;
            mass *= offset;
        }
    }

    public double[] Lags()
    {
        var fft = new Fft(2 * Cells);
        double[] re = new double[fft.Size], im = new double[fft.Size];
        double[] sumRe = new double[maxLag + 1], sumIm = new double[maxLag + 1];
        double Phase(int lag) => Math.PI * lag / fft.Size;

        // Horner's rule for Σ_p (−i·phase)^p/p! times the transform of the moments of order p.
        for (int p = TaylorTerms - 1; p >= 0; p--)
        {
            cancellation.ThrowIfCancellationRequested();
            Array.Clear(re, 0, re.Length);
            Array.Clear(im, 0, im.Length);
            for (int cell = 0; cell < Cells; cell++)
                re[cell] = _moments[cell * TaylorTerms + p];
            fft.Transform(re, im);
            for (int k = 0; k <= maxLag; k++)
            {
                double factor = Phase(k) / (p + 1);
                (sumRe[k], sumIm[k]) = (re[k] + factor * sumIm[k], im[k] - factor * sumRe[k]);
            }
        }

        // The centres lie half a cell beyond the points of the FFT.
        return [.. sumRe.Select((real, k) => real * Portable.Cos(Phase(k)) + sumIm[k] * Portable.Sin(Phase(k)))];
    }

    private static int CellsFor(int maxLag) => Fft.PowerOfTwo(Math.Max(maxLag, 1024));
}
