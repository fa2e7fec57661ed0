using KernelGen.Discrete;

namespace KernelGen.Inverse;

/// <summary>A solved inverse problem.</summary>
/// <param name="Law">The recurrence and its stationary law.</param>
/// <param name="Target">The autocovariance asked for at the lags 0 … N, with all white noise.</param>
/// <param name="AddedWhiteNoise">The fraction of C(0) that was added because of rounding, or 0.</param>
/// <param name="Cancellation">Ends long work on the result.</param>
internal sealed record Prescription(RecurrenceLaw Law, double[] Target, double AddedWhiteNoise, CancellationToken Cancellation)
{
    /// <summary>A spectrum's own autocovariance at the lags N + 1 … 2N or further; empty for a correlation.</summary>
    public double[] Beyond { get; init; } = [];

    /// <summary>The largest |model − wanted|/C(0), given the wanted C at the lags N + 1, N + 2, ….</summary>
    /// <remarks>Values that are not finite are passed over: a function need not be defined beyond its depth.</remarks>
    public double Departure(ReadOnlySpan<double> beyond)
    {
        if (beyond.IsEmpty)
            return 0;

        double[] own = Law.Correlation(Target.Length - 1 + beyond.Length, Cancellation);
        double departure = 0;
        for (int i = 0; i < beyond.Length; i++)
        {
            if (Require.IsFinite(beyond[i]))
                departure = Math.Max(departure, Math.Abs(own[Target.Length + i] - beyond[i] / Target[0]));
        }

        return departure;
    }
}
