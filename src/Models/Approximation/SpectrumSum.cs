using KernelGen.Discrete;
using KernelGen.Messages;
using static KernelGen.Messages.Text;

namespace KernelGen.Approximation;

/// <summary>The sum of independent stationary filters with one time step.</summary>
internal sealed class SpectrumSum((LinearFilter Filter, StationaryLaw Law)[] parts, double tolerance)
{
    // The band begins where the spectrum has left its value at zero by this share of the tolerance, but no later than 2π/64.
    private const double FlatShare = 0.1, LeastDepth = 64, ScanRatio = 1.1;

    private double Variance => parts.Sum(part => Square(part.Filter.Innovation * part.Law.Deviation));

    /// <summary>A chain that follows its spectrum from zero frequency on, and has its variance.</summary>
    /// <exception cref="ArgumentException">None is found.</exception>
    public Approximated Approximate()
    {
        if (!Require.IsFinite(Variance))
            throw Require.Refuse(nameof(parts), $"The parts are too large: the variance of their sum overflows.");
        Func<double, double>[] spectra = [.. parts.Select(part => SpectrumOf(part.Filter))];
        double Spectrum(double angle) => spectra.Sum(spectrum => spectrum(angle));
        var whole = new SpectralPart(Spectrum, EndOfFlat(Spectrum));
        double[] corners = [.. NarrowLines.Find(whole, default), .. parts.SelectMany(part => part.Filter.Resonances).Select(resonance => resonance.Angle)];
        Approximated found = new SpectrumApproximator(parts[0].Filter.TimeStep, tolerance, default) { Wording = Wording.Arguments }.Solve(whole with { Corners = corners });
        double error = Math.Abs(Square(found.Chain.Innovation * found.Chain.Deviation) / Variance - 1);
        return error <= tolerance ? found : throw Require.Refuse(
            nameof(tolerance), $"The variance of the sum is missed by {Percent(error)}, because a part has a line that is too narrow or too slow to follow. Simulate that part by itself, and add its samples.");
    }

    /// <summary>Its autocovariance as far as that matters, or null if no table is long enough.</summary>
    public double[]? FadedCovariance()
    {
        double[] covariance = new double[2 * TimeGrid.MaxSteps + 1];
        foreach ((LinearFilter filter, StationaryLaw law) in parts)
            Vectors.AddScaled(covariance, Square(filter.Innovation * law.Deviation), law.Correlation(covariance.Length - 1, default));

        // The lags that are left out can change the spectrum by no more than twice their sum. The spectrum's geometric mean, which
        // is at least the sum of the squared innovations, is the measure for that.
        double allowed = FlatShare * tolerance * parts.Sum(part => Square(part.Filter.Innovation)) / 2;
        int last = covariance.Length - 1;
        while (last > 0 && (allowed -= Math.Abs(covariance[last])) >= 0)
            last--;
        return last <= TimeGrid.MaxSteps ? [.. covariance.Take(last + 1)] : null;
    }

    private static double Square(double value) => value * value;

    private static Func<double, double> SpectrumOf(LinearFilter filter) =>
        filter is Recurrence { Tails: [] } table && table.Order > LeastDepth
            ? Transfer.SpectrumOfTaps(table)
            : angle => Square(filter.Innovation / filter.InverseAt(new(0, angle)).Modulus);

    private double EndOfFlat(Func<double, double> spectrum)
    {
        double angle = 2 * Math.PI / TimeGrid.MaxLongSteps, level = spectrum(angle);
        while (ScanRatio * angle < 2 * Math.PI / LeastDepth && Math.Abs(spectrum(ScanRatio * angle) / level - 1) < FlatShare * tolerance)
            angle *= ScanRatio;
        return angle;
    }
}
