using System.Numerics;
using static KernelGen.Messages.Text;

namespace KernelGen.Compiler;

/// <summary>
/// Σ c_k e^(ikθ) over up to 10¹¹ lags, from some thousands of them. Smooth windows split the terms into bands of lags,
/// each twice as long as the last. Where the terms are smooth, a band has only low frequencies, and every so many of
/// its terms tell it all. The last window fades out around eight depths, which leaves θ ≥ 2π/depth untouched.
/// </summary>
internal sealed class LagTransform
{
    // A band has at least this many terms; up to DenseLags, where echoes are most likely, it has all.
    private const int LeastTerms = 256, DenseLags = 8192, MostTerms = 1 << 19, MostForRows = 1 << 17;

    private const double Rounding = 2e-15;

    private readonly List<(FourierSeries Series, double Stride, double Highest)> _bands = [];

    /// <param name="term">c_k, which is smooth in k wherever the curve is.</param>
    /// <param name="curve">The curve behind the terms.</param>
    /// <param name="lowest">The angle of 2π/depth.</param>
    /// <param name="negligible">What may be left out at an angle, given the sum there so far.</param>
    /// <param name="timeStep">For a message.</param>
    /// <param name="cancellation">Ends the work early.</param>
    /// <exception cref="ArgumentException">The terms are rough, or oscillate, over too many lags.</exception>
    public LagTransform(
        Func<double, double> term, LagCurve curve, double lowest, Func<double, Complex, double> negligible, double timeStep,
        CancellationToken cancellation)
    {
        double last = LagCurve.Depths / 2 * 2 * Math.PI / lowest, middle = last, stride = 1;
        while (middle >= LeastTerms / 4)
            middle /= 2;
        for (; middle <= last; middle *= 2)
        {
            while (stride > 1 && (middle <= DenseLags / 2 || middle / stride < LeastTerms / 2
                || stride > curve.Finest(middle / 4, 2 * middle) && 2 * middle / stride < MostForRows))
            {
                stride /= 2;
            }

            for (; !TryAdd(term, middle, stride, negligible, cancellation); stride /= 2)
            {
                if (4 * middle / stride > MostTerms)
                    throw TooRough(middle * timeStep);
            }

            // A stride that is too long shows as content in the top octave, as long as none folds back from beyond it.
            stride = Math.Round(Math.PI / _bands[_bands.Count - 1].Highest);
            if (4 * middle / stride > MostTerms && middle < last)
                throw TooRough(middle * timeStep);
        }
    }

    public Complex At(double angle)
    {
        Complex sum = 0;
        foreach ((FourierSeries series, double stride, double highest) in _bands)
            sum += angle <= highest ? series.At(angle * stride) : 0;
        return sum;
    }

    // 1 at lag 0 and 0 at twice the middle, both to rounding.
    private static double Window(double lag, double middle) => lag >= 2 * middle ? 0 : NormalLaw.Erfc(6 * (lag / middle - 1)) / 2;

    private static ArgumentException TooRough(double time) => Require.Refuse(
        "curve",
        $"The curve still oscillates or is rough near t = {Round(time, 2)}, too far out to be followed step by step. If it is a formula, see that it keeps its digits there: a difference of large powers does not. Give a line that lasts so long as a spectrum.");

    private bool TryAdd(
        Func<double, double> term, double middle, double stride, Func<double, Complex, double> negligible, CancellationToken cancellation)
    {
        double[] terms = new double[(int)(2 * middle / stride) + 1];
        for (int i = 0; i < terms.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            double lag = i * stride, share = Window(lag, middle) - (_bands.Count == 0 ? 0 : Window(lag, middle / 2));
            terms[i] = share < 1e-17 ? 0 : stride * share * term(lag);
        }

        var series = new FourierSeries(terms);
        double top = Math.PI / stride, highest = top, rounding = Rounding * terms.Sum(Math.Abs);
        _bands.Add((series, stride, top));
        double Allowed(double angle) => negligible(angle, At(angle));
        while (_bands.Count > 1 && highest * middle > 1 && series.Greatest(highest * stride / 2, highest * stride)
            <= Math.Max(rounding, Enumerable.Range(4, 5).Min(eighth => Allowed(highest * eighth / 8))))
        {
            highest /= 2;
        }

        _bands.RemoveAt(_bands.Count - 1);
        if (highest == top && stride > 1)
            return false;
        _bands.Add((series, stride, highest));
        return true;
    }
}
