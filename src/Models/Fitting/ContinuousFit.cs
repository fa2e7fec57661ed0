using KernelGen.Kernels;
using KernelGen.Spectral;

namespace KernelGen.Fitting;

/// <summary>The damping, σ, kernel and measurement noise of a series, by Whittle's likelihood from many starts.</summary>
/// <param name="Mean">The mean of the series.</param>
/// <param name="Estimates">The parameters by name, in the units of the series.</param>
/// <param name="Kernel">The kernel in those units, if one was asked for.</param>
/// <param name="Misfit">Where the model parts from the data, if it does.</param>
/// <param name="NeedsKernel">Whether the kernel fits better than chance would let the best of all its times fit.</param>
/// <param name="IsWhite">Whether white noise alone fits as well, so that nothing is known of the process.</param>
/// <param name="Spectrum">That of the samples with their noise, over the angle ωΔt. Its mean is the variance.</param>
internal sealed record ContinuousFit(
    double Mean,
    Dictionary<string, ParameterEstimate> Estimates,
    MemoryKernel? Kernel,
    Misfit? Misfit,
    bool NeedsKernel,
    bool IsWhite,
    Func<double, double> Spectrum)
{
    private const int FewestValues = 16;

    // That takes about a second.
    private const int MostValuesForExactLikelihood = 1 << 18;

    // Thresholds of the likelihood-ratio statistic. Chance exceeds them in about one of 400 and one of 3,000 tests with two
    // degrees of freedom, which leaves room for taking the best of many dampings and kernel times.
    private const double ProcessThreshold = 12, KernelThreshold = 16;

    // Another peak of the likelihood counts if it lies within three standard errors.
    private const double RivalDeviance = 9;

    public static ContinuousFit Of(ReadOnlySpan<double> series, double timeStep, KernelKind kernel)
    {
        Require.Positive(timeStep);
        if (kernel is < KernelKind.None or > KernelKind.Exponential)
            throw Require.Refuse(nameof(kernel), $"kernel must be None, Delta, Step or Exponential, but is {(int)kernel}.");

        KernelFamily? family = KernelFamily.All.FirstOrDefault(family => family.Name == kernel.ToString());
        var centred = CentredSeries.ToFit(series, FewestValues, "a continuous model");
        ((MemoryPoint[] peaks, double gain), Band[] bands) = new Periodogram(centred.Values, []).Fit(
            bands => Search(bands, centred.Values.Length, family), (fit, bands) => fit.Peaks[0].Spectrum.Over(bands));

        // Across gaps, the spectrum only gives a start for a model that has an exact likelihood.
        ExactRelaxation? exact = family is null && centred.Known < centred.Values.Length && centred.Known <= MostValuesForExactLikelihood ? new(centred.Values) : null;
        MemoryPoint best = exact?.Improve(peaks[0].Space, peaks[0].Point) ?? peaks[0];
        Dictionary<string, ParameterEstimate> estimates = Estimate(best);

        // A process that forgets within a step looks much like noise. The likelihood then has a long ridge that ends at no
        // noise at all, and its curvature at the peak does not show how long that is.
        MemorySpace silent = best.Space with { MostNoise = 0 };
        MemoryPoint noiseless = exact?.Improve(silent, best.Point) ?? silent.Improve(bands, best.Point, 30, 0.01);
        foreach (MemoryPoint rival in peaks.Skip(1).Append(noiseless).Where(peak => peak.Deviance < best.Deviance + RivalDeviance))
        {
            // A peak that is lower by z² in deviance lies within z standard errors.
            double distance = Math.Sqrt(Math.Max(1, rival.Deviance - best.Deviance));
            foreach (KeyValuePair<string, ParameterEstimate> other in Estimate(rival))
                Widen(other.Key, Math.Abs(other.Value.Value - estimates[other.Key].Value) / distance);
        }

        // The best of many times finds some kernel in any noise.
        if (family is not null && gain <= KernelThreshold)
        {
            Widen(family.Parameters[0].Name, Math.Abs(estimates[family.Parameters[0].Name].Value));
            Widen(family.Parameters[1].Name, double.PositiveInfinity);
        }

        // Likewise it finds some process in white noise, which may as well be one that is too fast or too weak to see.
        double level = bands.Sum(band => band.Freedom * band.Power) / bands.Sum(band => band.Freedom);
        bool isWhite = gain <= KernelThreshold
            && bands.Sum(band => band.Deviance(level)) - (peaks[0].Deviance + gain) <= ProcessThreshold;
        foreach (string name in isWhite ? estimates.Keys.ToArray() : [])
            Widen(name, name == "noise" ? Math.Sqrt(level) * centred.Unit : double.PositiveInfinity);

        if (!estimates.Values.All(estimate => Require.IsFinite(estimate.Value)) || estimates["sigma"].Value == 0)
            throw CentredSeries.OutOfRange();
        return new(
            centred.Mean,
            estimates,
            family?.Create([.. family.Parameters.Select(parameter => parameter.IsOptional ? 0 : estimates[parameter.Name].Value)]),
            Misfit.Find(bands, peaks[0].Spectrum.Over(bands)),
            gain > KernelThreshold,
            isWhite,
            InUnit(best.Spectrum, centred.Unit));

        Dictionary<string, ParameterEstimate> Estimate(MemoryPoint peak) => peak.Space.Estimates(
            peak.Point, exact?.StandardErrors(peak) ?? Whittle.StandardErrors(bands, x => peak.Space.Spectrum(x).Over(bands), peak.Point), timeStep, centred.Unit);

        void Widen(string name, double error) => estimates[name] = new(estimates[name].Value, Math.Max(estimates[name].StandardError, error));
    }

    private static Func<double, double> InUnit(SampledSpectrum spectrum, double unit) =>
        angle => spectrum.Over([new(angle, angle, 1, 1)])[0] * unit * unit;

    // The peaks of the likelihood, the highest first, and the deviance that it gains over the model without a kernel.
    private static (MemoryPoint[] Peaks, double Gain) Search(Band[] bands, int length, KernelFamily? family)
    {
        Band[] coarse = Band.Coarse(bands);
        var space = new MemorySpace(length, bands.Where(band => band.Omega > Math.PI / 2).Average(band => band.Power));
        double[] roughly = Geometric(3.0 / length, 3, 8).Select(damping =>
        {
            double intensity = coarse.TakeWhile((band, i) => i == 0 || band.Omega < damping)
                .Average(band => band.Power * (band.Omega * band.Omega + damping * damping));
            return space.Improve(coarse, [Portable.Log(damping), Portable.Log(intensity), 0.5], 20, 0.01);
        }).OrderBy(fit => fit.Deviance).First().Point;
        MemoryPoint plain = space.Improve(bands, roughly);
        if (family is null)
            return ([plain], 0);

        // The likelihood has many peaks in the kernel's time.
        MemorySpace At(double time) => space with { Family = family, Time = time };
        MemoryPoint[] peaks =
        [
            .. Geometric(1, space.LongestTime, 1.7).Select(At)
                .Select(start => start.Improve(coarse, start.Start(plain.Point), 15, 0.05))
                .OrderBy(fit => fit.Deviance).Take(3).Select(fit => (fit.Space, fit.Point))
                .Concat(RippleTimes(bands, At, plain.Point).Select(start => (Space: start, Point: start.Start(plain.Point))))
                .Select(start => start.Space.Improve(bands, start.Point, 12, 0.01))
                .OrderBy(fit => fit.Deviance),
        ];
        peaks[0] = peaks[0].Space.Improve(bands, peaks[0].Point);
        return (peaks, plain.Deviance - peaks[0].Deviance);
    }

    // A kernel far longer than the relaxation time shows as a fine ripple, and a search finds it only from close by. So
    // the times are scanned for those at which the likelihood rises most steeply from a size of zero (Rao's score).
    private static IEnumerable<MemorySpace> RippleTimes(Band[] bands, Func<double, MemorySpace> at, double[] plain)
    {
        double damping = Portable.Exp(plain[0]);
        MemorySpace first = at(3 / damping);
        if (!first.Family!.Parameters[1].IsDepth)
            return [];

        bands = [.. bands.TakeWhile((band, i) => i < FewestValues || band.Omega < 10 * damping)];
        double[] without = first.Spectrum(first.Start(plain)).Over(bands);
        List<(MemorySpace Space, double Score)> scan = [];
        for (double time = Math.Max(1, first.Time); time < first.LongestTime; time *= 1 + Math.Max(0.01, 0.5 / (1 + damping * time)))
        {
            MemorySpace space = at(time);
            double[] point = space.Start(plain);
            point[3] = 1e-3;
            double[] with = space.Spectrum(point).Over(bands);
            double slope = 0, information = 0;
            for (int i = 0; i < bands.Length; i++)
            {
                double change = with[i] / without[i] - 1;
                slope += bands[i].Freedom * change * (bands[i].Power / without[i] - 1);
                information += bands[i].Freedom * change * change;
            }

            scan.Add((space, slope * slope / information));
        }

        return scan.Where((trial, i) => scan.Skip(i - 1).Take(3).All(other => other.Score <= trial.Score))
            .OrderByDescending(trial => trial.Score).Take(3).Select(trial => trial.Space);
    }

    private static IEnumerable<double> Geometric(double first, double last, double ratio)
    {
        for (double value = first; value <= last; value *= ratio)
            yield return value;
    }
}
