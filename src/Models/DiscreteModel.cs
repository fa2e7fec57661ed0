using KernelGen.Discrete;

namespace KernelGen;

/// <summary>
/// The recurrence V_n = Σ f_r V_{n−r} + <see cref="Innovation"/>·noise that a simulator runs. It is immutable and safe
/// to share between threads.
/// </summary>
public sealed partial class DiscreteModel
{
    private const int MostValues = 1 << 28;

    private Lazy<StationaryLaw?> _law;

    internal DiscreteModel(LinearFilter filter) => (Filter, _law) = (filter, new(() => filter.FindLaw(Cancellation)));

    /// <summary>A model whose stationary law is known already.</summary>
    internal DiscreteModel(RecurrenceLaw law)
        : this(law.Recurrence) => _law = new(() => law);

    /// <summary>The time between two samples, Δt.</summary>
    public double TimeStep => Filter.TimeStep;

    /// <summary>The standard deviation of one step's noise.</summary>
    public double Innovation => Filter.Innovation;

    /// <summary>The ν for which Euler's scheme gives this recurrence: (1 − f₁)/Δt.</summary>
    /// <remarks>
    /// It depends on the time step and on measurement noise. <see cref="MemoryModel.Fit"/> finds the ν of the process.
    /// </remarks>
    public double Damping => (1 - Filter.Coefficients(1)[0]) / TimeStep;

    /// <summary>The σ for which Euler's scheme gives this recurrence: <see cref="Innovation"/>/√Δt.</summary>
    public double Sigma => Innovation / Math.Sqrt(TimeStep);

    /// <summary>Whether every mode of the recurrence decays, by more than the rounding of its coefficients.</summary>
    public bool IsStationary => Law is not null;

    /// <summary>The exact variance of the samples.</summary>
    /// <exception cref="InvalidOperationException">The recurrence is not stationary.</exception>
    public double Variance => Autocovariance(0)[0];

    internal LinearFilter Filter { get; }

    /// <summary>The filter of a model that is known to be no chain.</summary>
    internal Recurrence Recurrence => (Recurrence)Filter;

    /// <summary>Not null if a search found the filter.</summary>
    internal Leeway? Leeway { get; init; }

    /// <inheritdoc cref="MemoryModel.Cancellation"/>
    internal CancellationToken Cancellation { get; init; }

    /// <summary>The stationary law, or null if there is none.</summary>
    internal StationaryLaw? Law => _law.Value;

    /// <summary>
    /// Whether the process that this recurrence samples is stationary too; null if it is the recurrence itself.
    /// </summary>
    internal Func<bool>? SourceIsStationary { get; init; }

    /// <summary>The law that a path starts from, or null if it starts at rest.</summary>
    internal StationaryLaw? Start => Law is not null && SourceIsStationary?.Invoke() != false ? Law : null;

    /// <summary>The coefficients f₁ … f_count.</summary>
    /// <exception cref="ArgumentException">The count is negative.</exception>
    public double[] Coefficients(int count) => Filter.Coefficients(Require.Between(count, 0, MostValues));

    /// <summary>The μ₁ … μ_count for which Euler's scheme gives this recurrence: μ_r = −f_{r+1}/Δt².</summary>
    /// <remarks>
    /// They depend on the time step and on measurement noise. <see cref="MemoryModel.Fit"/> finds the μ of the process.
    /// </remarks>
    /// <exception cref="ArgumentException">The count is negative.</exception>
    public double[] Kernel(int count) =>
    [
        .. Filter.Coefficients(Require.Between(count, 0, MostValues) + 1).Skip(1)
        .Select(f => (0 - f) / TimeStep / TimeStep),
    ];

    /// <summary>The exact autocovariance of the samples at the lags 0 … maxLag.</summary>
    /// <exception cref="ArgumentException">The lag is negative.</exception>
    /// <exception cref="InvalidOperationException">The recurrence is not stationary.</exception>
    public double[] Autocovariance(int maxLag)
    {
        StationaryLaw law = Stationary("variance or autocovariance");
        double deviation = Innovation * law.Deviation;
        return [.. law.Correlation(Require.Between(maxLag, 0, MostValues), Cancellation).Select(share => share * deviation * deviation)];
    }

    /// <summary>
    /// The spectrum of the samples, Δt·innovation²/|a(e^(iωΔt))|², in the convention of
    /// <see cref="MemoryModel.Spectrum"/>: C(nΔt) = (1/2π)∫S(ω)e^(iωnΔt)dω over |ω| ≤ π/Δt.
    /// For a recurrence that is not stationary it is that formula and no more.
    /// </summary>
    /// <exception cref="ArgumentException">The frequency is not finite.</exception>
    public double Spectrum(double omega)
    {
        double size = Filter.InverseAt(new(0, Require.Finite(omega) * TimeStep)).Modulus;
        return Innovation == 0 ? 0 : TimeStep * (Innovation / size) * (Innovation / size);
    }

    /// <summary>The exact Allan deviation of the samples, for an averaging time of so many steps.</summary>
    /// <exception cref="ArgumentException">The number of steps is not positive.</exception>
    /// <exception cref="InvalidOperationException">The recurrence is not stationary.</exception>
    public double AllanDeviation(int steps)
    {
        StationaryLaw law = Stationary("stationary Allan deviation");
        double share = AllanVariance.Of(law, Require.Between(steps, 1, int.MaxValue), Cancellation);
        return Innovation * law.Deviation * Math.Sqrt(Math.Max(share, 0));
    }

    /// <summary>The same recurrence with another amount of noise. What was worked out for this one is kept.</summary>
    internal DiscreteModel WithInnovation(double innovation) => With(Filter.WithInnovation(innovation), Leeway);

    /// <summary>The same stationary recurrence, with the noise that gives it this variance.</summary>
    internal DiscreteModel WithVariance(double variance) => WithInnovation(Math.Sqrt(variance) / Stationary("variance").Deviation)
        .WithLeeway(Leeway is null ? null : Leeway with { IsRescaled = true });

    internal DiscreteModel WithLeeway(Leeway? leeway) => With(Filter, leeway);

    private DiscreteModel With(LinearFilter filter, Leeway? leeway) =>
        new(filter) { _law = _law, Leeway = leeway, SourceIsStationary = SourceIsStationary, Cancellation = Cancellation };

    private StationaryLaw Stationary(string wanted, string advice = "") => Law ?? throw Require.NoAnswer(
        $"The recurrence is not stationary, so it has no {wanted}. Check IsStationary first; if the continuous model is stationary, try another time step.{advice}");
}
