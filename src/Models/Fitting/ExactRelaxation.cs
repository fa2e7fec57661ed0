using KernelGen.Spectral;

namespace KernelGen.Fitting;

/// <summary>
/// The exact likelihood of an Ornstein–Uhlenbeck process with measurement noise, by Kalman's filter. Where most of a series is gaps, its
/// spectrum has lost much of what the values tell, and this has not. A point is one of <see cref="MemorySpace"/>.
/// </summary>
/// <param name="series">Its mean is zero, and NaN is a gap.</param>
/// <param name="times">The time of each value in steps, if that is not its index.</param>
internal sealed class ExactRelaxation(double[] series, double[]? times = null)
{
    private readonly int[] _places = [.. Enumerable.Range(0, series.Length).Where(n => !double.IsNaN(series[n]))];

    /// <summary>The deviance of white noise, on the scale of <see cref="Improve"/>.</summary>
    public double WhiteDeviance => _places.Length * Portable.Log(_places.Average(n => series[n] * series[n]));

    /// <summary>The peak near a start. Its deviance is −2 ln L, less a constant.</summary>
    public MemoryPoint Improve(MemorySpace space, double[] start)
    {
        // Scaled by a root of the determinant, the errors make this a least-squares problem (Ansley, Biometrika 66, 1979). They leave
        // out a common factor of σ² and the noise, which follows from their mean square.
        static double Scale(double[] variances) => Portable.Exp(variances.Average(Portable.Log) / 2);
        double[] Scaled(double[] x)
        {
            (double[] errors, double[] variances) = Predict(space, [x[0], start[1], x[1]]);
            double scale = Scale(variances);
            return [.. errors.Select((error, i) => error * scale / Math.Sqrt(variances[i]))];
        }

        double[] first = Scaled([start[0], Math.Min(start[2], space.MostNoise)]);
        double unit = Math.Sqrt(Vectors.Dot(first, first) / first.Length);
        BoxedSquares box = space.Box;
        (double[] best, double squares) = new BoxedSquares([box.Lower[0], 0], [box.Upper[0], box.Upper[2]]) { LeastGain = 1e-3 }
            .Minimise(x => [.. Scaled(x).Select(error => error / unit)], [start[0], start[2]]);

        double level = squares / first.Length * unit * unit, factor = level / Portable.Pow(Scale(Predict(space, [best[0], start[1], best[1]]).Variances), 2);
        return new(space, [best[0], start[1] + Portable.Log(factor), best[1] * factor], first.Length * Portable.Log(level));
    }

    /// <summary>From Fisher's information, to which both the predictions and their variances contribute.</summary>
    public double[] StandardErrors(MemoryPoint peak)
    {
        double[] weights = Predict(peak.Space, peak.Point).Variances;
        return Whittle.StandardErrors(
            x =>
            {
                (double[] errors, double[] variances) = Predict(peak.Space, x);
                return [.. errors.Select((error, i) => error / Math.Sqrt(weights[i])), .. variances.Select(variance => Portable.Log(variance) / Math.Sqrt(2))];
            },
            peak.Point);
    }

    // The error of each value's prediction from those before it, and the variance of that error.
    private (double[] Errors, double[] Variances) Predict(MemorySpace space, double[] x)
    {
        (double damping, double intensity, double noise, _) = space.Spectrum(x);
        double stationary = intensity / (2 * damping), mean = 0, variance = stationary;
        double[] errors = new double[_places.Length], variances = new double[_places.Length];
        for (int i = 0; i < _places.Length; i++)
        {
            double kept = i == 0 ? 0 : Portable.Exp(-damping * (Time(i) - Time(i - 1)));
            (mean, variance) = (kept * mean, kept * kept * variance + (1 - kept) * (1 + kept) * stationary);
            (errors[i], variances[i]) = (series[_places[i]] - mean, variance + noise);
            (mean, variance) = (mean + variance / variances[i] * errors[i], variance * noise / variances[i]);
        }

        return (errors, variances);
    }

    private double Time(int value) => times?[_places[value]] ?? _places[value];
}
