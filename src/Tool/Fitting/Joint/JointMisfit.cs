using KernelGen.Spectral;

namespace KernelGen.Tool.Fitting.Joint;

/// <summary>Where the spectrum of the residuals of a joint fit is not flat.</summary>
/// <param name="Misfit">The frequency, and how far it is off.</param>
/// <param name="First">The channel whose residuals show it.</param>
/// <param name="Second">The other channel, if it shows only in a pair.</param>
/// <param name="IsSum">Whether it is in the sum of that pair, or in the difference.</param>
internal sealed record JointMisfit(Misfit Misfit, int First, int? Second, bool IsSum)
{
    // The chance of a false alarm among all channels together, and again among all pairs.
    private const double Level = 0.01;

    private const int FewestResiduals = 16;

    /// <summary>
    /// Tests each channel, and then the sum and the difference of each pair, whose spectra differ by the cross-spectrum. Null
    /// if all are flat.
    /// </summary>
    /// <param name="residuals">Those of each channel.</param>
    /// <param name="covariance">What the model takes their covariance to be.</param>
    public static JointMisfit? Find(double[][] residuals, double[,] covariance)
    {
        if (residuals[0].Length < FewestResiduals)
            return null;
        var periodogram = new CosinePeriodogram(resolvesLines: true);
        double[] mixed = new double[residuals[0].Length];
        int[] channels = [.. Enumerable.Range(0, residuals.Length)];
        return Worst([.. channels.Select(i => (i, i, 0))])
            ?? Worst([.. from i in channels from j in channels[(i + 1)..] from sign in (int[])[1, -1] select (i, j, sign)]);

        JointMisfit? Worst((int First, int Second, int Sign)[] trials) =>
            trials.Select(trial => Test(trial.First, trial.Second, trial.Sign, Level / trials.Length)).MaxBy(found => found?.Misfit.Deviance ?? 0);

        JointMisfit? Test(int i, int j, int sign, double level)
        {
            double weight = sign * Math.Sqrt(covariance[i, i] / covariance[j, j]);
            double variance = covariance[i, i] + weight * (2 * covariance[i, j] + weight * covariance[j, j]);
            residuals[i].CopyTo(mixed, 0);
            Vectors.AddScaled(mixed, weight, residuals[j]);
            periodogram.ForgetLines();
            Band[] bands = periodogram.Of(mixed);
            return Misfit.Find(bands, [.. bands.Select(_ => variance)], level) is { } misfit ? new(misfit, i, sign == 0 ? null : j, sign > 0) : null;
        }
    }
}
