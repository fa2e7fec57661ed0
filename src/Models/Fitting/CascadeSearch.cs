using KernelGen.Chains;
using KernelGen.Discrete;
using KernelGen.Spectral;

namespace KernelGen.Fitting;

/// <summary>Builds a <see cref="Cascade"/> section by section, while Whittle's likelihood pays for another.</summary>
/// <remarks>
/// A point of the search is a list of parts, and all their numbers are logarithms. The first part is the level of the spectrum.
/// Each other part is a section. A shelf has two numbers: the decay rate of a pole, and that of a zero. A resonance has four:
/// the natural frequency and damping ratio of two poles, and then those of two zeros.
/// </remarks>
/// <param name="length">The length of the series.</param>
/// <param name="coefficients">The autoregression whose residuals the bands are of.</param>
/// <param name="poles">Its poles.</param>
internal sealed class CascadeSearch(int length, double[] coefficients, Section[] poles)
{
    // What a section and each of its parameters must gain in deviance. Akaike's criterion would ask 2 a parameter, but a
    // section is the best of many starts.
    private const double SectionPenalty = 4, ParameterPenalty = 3;

    // The variance counts as a band with a relative standard error of √(2/20,000), which is 1%.
    private const double FreedomOfVariance = 2e4;

    // A hundredth of what Akaike's criterion asks of one parameter.
    private const double LeastGain = 0.02;

    // The most steps for a new section alone, for all sections together, and for the last refinement.
    private const int TrialSteps = 8, JointSteps = 30, FinalSteps = 15;

    // The damping ratios at which a broad and a narrow resonance start, and the ratio between the frequencies of the starts.
    private const double BroadStart = 0.6, NarrowStart = 0.03, StartSpacing = 3.5;

    // What has faded to e⁻⁷, a thousandth, by the last tap is left to the taps.
    private readonly double _fastest = 7.0 / Math.Max(1, coefficients.Length);

    // A short record spans few time scales, and the work grows as the cube of this.
    private readonly int _mostSections = Math.Min(10, (int)Portable.Log(length) - 1);

    private double[][]? _last;

    /// <summary>
    /// The cascade for these bands that gives the whole model nearly this variance. A later run, on bands that were
    /// corrected for gaps, goes on from the last result.
    /// </summary>
    public Cascade Run(Band[] bands, double variance)
    {
        Band[] coarse = Band.Coarse(bands);
        Func<Cascade, double[]> rough = CascadeSpectrum.Over(coarse), fine = CascadeSpectrum.Over(bands);
        (double[][] Parts, double Cost) best = Improve(coarse, rough, _last ?? [[coarse.Average(band => Portable.Log(band.Power))]], JointSteps);
        while (best.Parts.Length <= _mostSections)
        {
            double[][] parts = best.Parts;
            double[] expected = rough(Of(parts));
            Band[] left = [.. coarse.Select((band, i) => band with { Power = band.Power / expected[i] })];

            // Each start is tried alone on what is left, and the best of each kind then together with the others.
            (double[][] Parts, double Cost) next = Starts(left)
                .Select(section => Improve(left, rough, [[0], section], TrialSteps))
                .GroupBy(trial => trial.Parts[1].Length, (_, trials) => trials.OrderBy(trial => trial.Cost).First().Parts)
                .Select(added => Improve(coarse, rough, [[parts[0][0] + added[0][0]], .. parts.Skip(1), added[1]], JointSteps))
                .OrderBy(trial => trial.Cost).DefaultIfEmpty(best).First();
            if (!(next.Cost < best.Cost))
                break;
            best = next;
        }

        // A section may have been paid for by what a later one does better.
        for (int section = best.Parts.Length - 1; section > 0; section--)
        {
            (double[][] Parts, double Cost) without = Improve(coarse, rough, [.. best.Parts.Where((_, i) => i != section)], JointSteps);
            best = without.Cost < best.Cost ? without : best;
        }

        // The variance enters as one more band. It then bends the slow modes, which the data fix least, and not the level.
        Band[] withVariance = [.. bands, new(0, 0, FreedomOfVariance, variance)];
        double[][] fitted = _last = best.Parts;
        Func<Cascade, double> estimate = RoughVariance(bands);
        for (int round = 0; round < 2; round++)
        {
            double correction = Variance(Of(fitted)) / estimate(Of(fitted));
            fitted = Improve(withVariance, cascade => [.. fine(cascade), correction * estimate(cascade)], fitted, FinalSteps).Parts;
        }

        return Of(fitted);
    }

    /// <summary>The autoregression times a cascade.</summary>
    public Chain Whole(Cascade cascade) => (cascade with { Sections = [.. poles, .. cascade.Sections] }).ToChain(timeStep: 1);

    // A conjugate pair is listed once.
    private static Complex[] Rates(double logFrequency, double logRatio)
    {
        double omega = Portable.Exp(logFrequency), ratio = Portable.Exp(logRatio), root = Math.Sqrt(Math.Abs(1 - ratio * ratio));
        return ratio < 1
            ? [new(omega * ratio, omega * root)]
            : [omega / (ratio + root), omega * (ratio + root)];
    }

    private double Variance(Cascade cascade) => Portable.Pow(cascade.Innovation * Whole(cascade).Deviation, 2);

    // By quadrature, which is far cheaper than the exact variance and changes as that does.
    private Func<Cascade, double> RoughVariance(Band[] bands)
    {
        IEnumerable<double> slow = Enumerable.Range(0, 24).Select(i => bands[0].Low * Portable.Pow(1.3, i - 24));
        double[] edges = [0, .. slow, .. bands.Select(band => band.Low), Math.PI];
        Band[] cells = [.. edges.Skip(1).Select((high, i) => new Band(edges[i], high, 0, 0))];
        Complex[] a = [.. edges.Select(omega => Transfer.At(coefficients, new(0, omega)))];
        double[] weights =
        [
            .. cells.Select((cell, i) =>
                (cell.High - cell.Low) / Math.PI * Band.MeanInverseSquare(a[i].Real, a[i].Imaginary, a[i + 1].Real, a[i + 1].Imaginary)),
        ];
        Func<Cascade, double[]> spectrum = CascadeSpectrum.Over(cells);
        return cascade => Vectors.Dot(weights, spectrum(cascade));
    }

    // Sections that change nothing yet: broad ones at all scales, and a narrow one at the band that stands out most.
    private IEnumerable<double[]> Starts(Band[] left)
    {
        double broad = Portable.Log(BroadStart), narrow = Portable.Log(NarrowStart);
        for (double omega = 2 * Math.PI / length; omega < Math.Min(_fastest, Math.PI); omega *= StartSpacing)
        {
            yield return [Portable.Log(omega), Portable.Log(omega)];
            yield return [Portable.Log(omega), broad, Portable.Log(omega), broad];
        }

        double peak = Portable.Log(left.OrderByDescending(band => band.Power > 1 ? band.Deviance(1) : 0).First().Omega);
        yield return [peak, narrow, peak, narrow];
    }

    // The limits differ from section to section, so that two sections never press against the same one.
    private (double Slowest, double Fastest) Limits(double section) => ((1 + 0.3 * section) / length, _fastest / (0.7 + 0.3 * section));

    private Cascade Of(double[][] parts)
    {
        List<Complex> poleRates = [], zeroRates = [];
        for (int section = 1; section < parts.Length; section++)
        {
            double[] x = parts[section];
            poleRates.AddRange(x.Length == 2 ? [Portable.Exp(x[0])] : Rates(x[0], x[1]).Select(rate => Within(rate, 0.1 / length, 30)));
            zeroRates.AddRange(x.Length == 2 ? [Portable.Exp(x[1])] : Rates(x[2], x[3]).Select((rate, i) =>
                Within(rate, 0, Limits(section + (rate.Imaginary == 0 ? 0.5 * i : 0)).Fastest)));
        }

        return new(Portable.Exp(parts[0][0] / 2), [.. poleRates.Select(rate => Section.OfDecay(-1, rate)), .. zeroRates.Select(rate => Section.OfDecay(1, rate))]);

        static Complex Within(Complex rate, double least, double most) => new(Math.Max(least, Math.Min(rate.Real, most)), rate.Imaginary);
    }

    private (double[][] Parts, double Cost) Improve(Band[] bands, Func<Cascade, double[]> spectrum, double[][] parts, int steps)
    {
        // A pair of zeros is at least as wide as a band, which the mean of a product over a band needs.
        (double Least, double Most)[] box = [.. parts.SelectMany<double[], (double, double)>((part, section) => part.Length switch
        {
            1 => [(1e-300, 1e300)],
            2 => [(0.1 / length, 10), Limits(section)],
            _ => [(0.5 / length, Math.PI), (1e-7, 10), (Limits(section).Slowest, Math.PI), (0.02, 10)],
        })];
        var search = new BoxedSquares([.. box.Select(range => Portable.Log(range.Least))], [.. box.Select(range => Portable.Log(range.Most))])
        {
            MostSteps = steps,
            LeastGain = LeastGain,
        };
        (double[] point, double deviance) = Whittle.Maximise(bands, x => spectrum(Of(Split(x))), [.. parts.SelectMany(part => part)], search);
        return (Split(point), deviance + SectionPenalty * parts.Length + ParameterPenalty * point.Length);

        double[][] Split(double[] flat)
        {
            double[][] split = new double[parts.Length][];
            for (int i = 0, start = 0; i < split.Length; start += parts[i++].Length)
                split[i] = flat.AsSpan(start, parts[i].Length).ToArray();
            return split;
        }
    }
}
