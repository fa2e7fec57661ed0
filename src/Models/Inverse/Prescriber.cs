using KernelGen.Discrete;
using KernelGen.Messages;

namespace KernelGen.Inverse;

/// <summary>
/// The inverse problem: the recurrence that has a given correlation or spectrum. A refusal is an
/// <see cref="ArgumentException"/> whose reason can stand as a build error.
/// </summary>
internal sealed class Prescriber(double timeStep, double whiteNoise = 0, CancellationToken cancellation = default)
{
    private const int LeastLagsBeyond = 64;

    public Wording Wording { get; init; } = Wording.Attributes;

    public const string RadiansNote = "Frequencies are in radians per unit time.";

    /// <summary>What the user can do about a spectrum that rises too fast towards zero.</summary>
    public string LevelOff { get; init; } = "ApproximateSpectrum levels it off below 2π/depth.";

    /// <summary>What the user should know of the frequencies, if a spectrum lies outside the band.</summary>
    public string UnitNote { get; init; } = RadiansNote;

    /// <summary>From the autocovariance at the lags 0 … N.</summary>
    public Prescription FromCorrelation(ReadOnlySpan<double> values)
    {
        Require.Positive(timeStep);
        Require.NotNegative(whiteNoise);
        if (values.IsEmpty)
            throw Require.Refuse(nameof(values), $"The correlation is empty. It needs at least C(0), the variance.");
        if (values.Length - 1 > TimeGrid.MaxSteps)
        {
            throw Require.Refuse(
                nameof(values),
                $"The correlation has {values.Length - 1:N0} lags, and the limit is {TimeGrid.MaxSteps:N0} steps. Use a longer time step or a shorter memory.");
        }

        for (int lag = 0; lag < values.Length; lag++)
        {
            if (!Require.IsFinite(values[lag]))
            {
                throw Require.Refuse(
                    nameof(values), $"The correlation must be finite, but is {values[lag]} at lag {lag} (t = {lag * timeStep:G6}).");
            }
        }

        if (values[0] <= 0)
            throw Require.Refuse(nameof(values), $"C(0) is the variance and must be positive, but is {values[0]}.");
        return Solve(values.ToArray(), nameof(values));
    }

    /// <summary>From a two-sided spectrum, which is called only between 0 and π/timeStep, and never at 0.</summary>
    public Prescription FromSpectrum(Func<double, double> spectrum, double depth)
    {
        Require.NotNull(spectrum);

        (int lags, CosineTransform transform) = Prepare(depth);
        new SpectrumQuadrature(spectrum, Math.PI / timeStep, cancellation) { LevelOff = LevelOff }.AddTo(transform);
        return Solve(transform, lags, nameof(spectrum));
    }

    /// <summary>From a table with rising frequencies. It is zero outside its rows.</summary>
    public Prescription FromSpectrum(Curve table, double depth)
    {
        (int lags, CosineTransform transform) = Prepare(depth);
        SpectrumTable.AddTo(transform, table, Math.PI / timeStep);
        return Solve(transform, lags, nameof(table));
    }

    // The transform reaches twice the depth, or more, to see how the correlation goes on.
    private (int Lags, CosineTransform Transform) Prepare(double depth)
    {
        if (!Require.IsFinite(Math.PI / Require.Positive(timeStep)))
            throw Require.Refuse(nameof(timeStep), $"timeStep is too small: π/{timeStep} overflows.");
        Require.NotNegative(whiteNoise);
        int lags = Math.Max(1, (int)TimeGrid.Steps(TimeGrid.CheckDepth(depth, timeStep), timeStep));
        return (lags, new(lags + Math.Max(lags, LeastLagsBeyond), cancellation));
    }

    private Prescription Solve(CosineTransform transform, int lags, string argument)
    {
        double[] covariance = [.. transform.Lags().Select(value => value / timeStep)];
        if (!covariance.All(Require.IsFinite))
            throw Require.Refuse(argument, $"The spectrum is too large: its integral, the variance, overflows.");
        if (covariance[0] <= 0)
        {
            throw Require.Refuse(
                argument,
                $"The spectrum is zero wherever it was sampled between 0 and π/timeStep = {Math.PI / timeStep:G6}. {UnitNote}");
        }

        Prescription found = Solve([.. covariance.Take(lags + 1)], argument);
        return found with { Beyond = [.. covariance.Skip(lags + 1)] };
    }

    private Prescription Solve(double[] values, string argument)
    {
        if (!Require.IsFinite(values[0] * (1 + whiteNoise + CorrelationSolver.MostAddedNoise)))
            throw Require.Refuse(nameof(whiteNoise), $"C(0) = {values[0]} overflows with white noise of {whiteNoise}.");

        var solver = new CorrelationSolver(values, timeStep, cancellation);
        var found = solver.Solve(whiteNoise) ?? throw new Remedy(values, timeStep, whiteNoise, cancellation).Refusal(argument, Wording);

        // The noise is Levinson's prediction error, taken from the coefficients as they were rounded.
        var recurrence = (Recurrence)found.Law.Recurrence.WithInnovation(Math.Sqrt(found.Target[0]) / found.Law.Deviation);
        return new(new(recurrence, found.Law.Lattice), found.Target, found.Added, cancellation);
    }
}
