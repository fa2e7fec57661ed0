using System.Numerics;
using KernelGen.Chains;
using KernelGen.Discrete;
using KernelGen.Numerics;
using KernelGen.Spectral;

namespace KernelGen.Fitting;

/// <summary>Builds a <see cref="Cascade"/> section by section, while Whittle's likelihood pays for another.</summary>
/// <remarks>
/// A mode is a pole of the spectrum, and a state of the memory is a zero. A point is a list of parts, all logarithms. The first is the level. A shelf is the rate of a mode and that of a state.
/// A resonance is the natural frequency and damping ratio of two modes, and then those of two states.
/// </remarks>
/// <param name="length">The length of the series.</param>
/// <param name="coefficients">The autoregression whose residuals the bands are of.</param>
/// <param name="poles">Its poles.</param>
internal sealed class CascadeSearch(int length, double[] coefficients, Section[] poles)
{
    private const double ChargeOfSection = 4, ChargeOfParameter = 3, FreedomOfVariance = 2e4;

    // What fades much faster than the taps reach is left to them.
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
        (double[][] Parts, double Cost) best = Improve(coarse, rough, _last ?? [[coarse.Average(band => Portable.Log(band.Power))]], 20);
        while (best.Parts.Length <= _mostSections)
        {
            double[][] parts = best.Parts;
            double[] expected = rough(Of(parts));
            Band[] left = [.. coarse.Select((band, i) => band with { Power = band.Power / expected[i] })];

            // Each start is tried alone on what is left, and the best of each kind then together with the others.
            (double[][] Parts, double Cost) next = Starts(left)
                .Select(section => Improve(left, rough, [[0], section], 8))
                .GroupBy(trial => trial.Parts[1].Length, (_, trials) => trials.OrderBy(trial => trial.Cost).First().Parts)
                .Select(added => Improve(coarse, rough, [[parts[0][0] + added[0][0]], .. parts.Skip(1), added[1]], 30))
                .OrderBy(trial => trial.Cost).DefaultIfEmpty(best).First();
            if (!(next.Cost < best.Cost))
                break;
            best = next;
        }

        // A section may have been paid for by what a later one does better.
        for (int section = best.Parts.Length - 1; section > 0; section--)
        {
            (double[][] Parts, double Cost) without = Improve(coarse, rough, [.. best.Parts.Where((_, i) => i != section)], 30);
            best = without.Cost < best.Cost ? without : best;
        }

        // The variance enters as one more band. It then bends the slow modes, which the data fix least, and not the level.
        Band[] withVariance = [.. bands, new(0, 0, FreedomOfVariance, variance)];
        double[][] fitted = _last = best.Parts;
        Func<Cascade, double> estimate = RoughVariance(bands);
        for (int round = 0; round < 2; round++)
        {
            double correction = Variance(Of(fitted)) / estimate(Of(fitted));
            fitted = Improve(withVariance, cascade => [.. fine(cascade), correction * estimate(cascade)], fitted, 15).Parts;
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
        double broad = Portable.Log(0.6), narrow = Portable.Log(0.03);
        for (double omega = 2 * Math.PI / length; omega < Math.Min(_fastest, Math.PI); omega *= 3.5)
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
        List<Complex> modes = [], states = [];
        for (int section = 1; section < parts.Length; section++)
        {
            double[] x = parts[section];
            modes.AddRange(x.Length == 2 ? [Portable.Exp(x[0])] : Rates(x[0], x[1]).Select(rate => Within(rate, 0.1 / length, 30)));
            states.AddRange(x.Length == 2 ? [Portable.Exp(x[1])] : Rates(x[2], x[3]).Select((rate, i) =>
                Within(rate, 0, Limits(section + (rate.Imaginary == 0 ? 0.5 * i : 0)).Fastest)));
        }

        return new(Portable.Exp(parts[0][0] / 2), [.. modes.Select(rate => Section.OfDecay(-1, rate)), .. states.Select(rate => Section.OfDecay(1, rate))]);

        static Complex Within(Complex rate, double least, double most) => new(Math.Max(least, Math.Min(rate.Real, most)), rate.Imaginary);
    }

    private (double[][] Parts, double Cost) Improve(Band[] bands, Func<Cascade, double[]> spectrum, double[][] parts, int steps)
    {
        // A pair of states is at least as wide as a band, which the mean of a product over a band needs.
        (double Least, double Most)[] box = [.. parts.SelectMany<double[], (double, double)>((part, section) => part.Length switch
        {
            1 => [(1e-300, 1e300)],
            2 => [(0.1 / length, 10), Limits(section)],
            _ => [(0.5 / length, Math.PI), (1e-7, 10), (Limits(section).Slowest, Math.PI), (0.02, 10)],
        })];
        var search = new Marquardt([.. box.Select(range => Portable.Log(range.Least))], [.. box.Select(range => Portable.Log(range.Most))])
        {
            MostSteps = steps,
            LeastGain = 0.02,
        };
        (double[] point, double deviance) = Whittle.Maximise(bands, x => spectrum(Of(Split(x))), [.. parts.SelectMany(part => part)], search);
        return (Split(point), deviance + ChargeOfSection * parts.Length + ChargeOfParameter * point.Length);

        double[][] Split(double[] flat)
        {
            double[][] split = new double[parts.Length][];
            for (int i = 0, start = 0; i < split.Length; start += parts[i++].Length)
                split[i] = flat.AsSpan(start, parts[i].Length).ToArray();
            return split;
        }
    }
}
