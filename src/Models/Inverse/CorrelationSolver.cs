using KernelGen.Discrete;

namespace KernelGen.Inverse;

/// <summary>
/// Solves the Yule–Walker equations and checks the result: a model counts only if it is stationary and the
/// autocovariance worked out from its coefficients is the one asked for.
/// </summary>
internal sealed class CorrelationSolver(double[] values, double timeStep, CancellationToken cancellation)
{
    /// <summary>The most white noise that is added unasked, as a fraction of C(0).</summary>
    public const double MostAddedNoise = 1e-8;

    // All are fractions of C(0): the error of the values given, half of the 1e-6 that is promised, and the error that
    // is accepted for setting tiny taps to zero.
    private const double Rounding = 1e-14, Tolerance = 5e-7, SparseTolerance = 1e-9;

    private static readonly double[] AddedNoises = [1e-14, 1e-13, 1e-12, 1e-11, 1e-10, 1e-9, MostAddedNoise];

    /// <summary>The model with the least added white noise that works, or null.</summary>
    public Solution? Solve(double whiteNoise)
    {
        if (Attempt(whiteNoise, 0) is { } exact)
            return exact;
        if (FailedLag(whiteNoise + MostAddedNoise) > 0)
            return null;
        return AddedNoises.Select(added => Attempt(whiteNoise, added)).FirstOrDefault(found => found is not null);
    }

    /// <summary>The first lag at which the correlation with this white noise is not positive definite, or 0.</summary>
    public int FailedLag(double whiteNoise) => Schur.Solve(Target(whiteNoise), Rounding, cancellation).FailedLag;

    /// <summary>The model with just this much white noise, or null.</summary>
    public Solution? Attempt(double whiteNoise, double added)
    {
        double[] target = Target(whiteNoise + added);
        var shortened = Schur.Solve(target, Rounding, cancellation);
        if (!shortened.IsPositiveDefinite)
            return null;

        var predictor = Predictor.Of(shortened.Reflections, cancellation);
        double[]? taps = ZeroTaps.Drop(predictor, Rounding);
        if (taps is not null && Check(taps, target, added) is { Error: <= SparseTolerance } sparse)
            return sparse;

        // Ending the recursion early can cause a small error, which a full run may mend. A large one has other causes.
        Solution? best = Check(predictor.Coefficients(), target, added);
        if (shortened.EndedEarly && best?.Error is > Tolerance / 5 and < 100 * Tolerance
            && Schur.Solve(target, 0, cancellation) is { IsPositiveDefinite: true } complete)
        {
            Solution? full = Check(Predictor.Of(complete.Reflections, cancellation).Coefficients(), target, added);
            if (full?.Error < best.Error / 2 || best.Error > Tolerance)
                best = full;
        }

        return best?.Error <= Tolerance ? best : null;
    }

    private double[] Target(double whiteNoise) => [values[0] + whiteNoise * values[0], .. values.Skip(1)];

    // Null if the coefficients are not those of a stationary recurrence.
    private Solution? Check(double[] coefficients, double[] target, double added)
    {
        var recurrence = Recurrence.Autoregressive(timeStep, coefficients, 1);
        if (!recurrence.IsFinite || recurrence.FindLaw(cancellation) is not RecurrenceLaw law)
            return null;

        double[] own = law.Correlation(target.Length - 1, cancellation);
        double error = 0;
        for (int lag = 1; lag < own.Length; lag++)
            error = Math.Max(error, Math.Abs(own[lag] - target[lag] / target[0]));
        return new(law, target, added, error);
    }

    /// <summary>A recurrence with unit innovation and its law, and the greatest error of its correlation over C(0).</summary>
    public sealed record Solution(RecurrenceLaw Law, double[] Target, double Added, double Error);
}
