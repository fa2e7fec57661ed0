using KernelGen.Terms;

namespace KernelGen.Analysis;

/// <summary>What has been worked out about a model, for σ = 1. It is safe to share between threads.</summary>
internal sealed class ModelAnalysis
{
    private readonly Lazy<Regime?> _instability;
    private readonly Lazy<Regime> _regime;
    private readonly Lazy<Complex> _slowest;
    private readonly Lazy<Thresholds?> _thresholds;
    private readonly Lazy<CorrelationFunction> _correlation, _roughCorrelation;

    public ModelAnalysis(double damping, MemoryKernel[] kernels, CancellationToken cancellation)
    {
        (Damping, Kernels, Cancellation) = (damping, kernels, cancellation);
        _instability = new(() => Stability.Instability(Function("whether the process is stationary")));
        _regime = new(() => _instability.Value ?? (Oscillates() ? Regime.Oscillating : Regime.Decaying));
        _slowest = new(() => new RootSearch(Function("the slowest root"), 1).Run()[0]);
        _thresholds = new(FindThresholds);

        // The frequency range grows as tolerance^(−1/4), and costs most for a long table, which gets more slack.
        _correlation =
            new(() => Integrate(function => function.Pieces switch { <= 8 => 2e-10, <= 1024 => 2e-9, _ => 1e-8 }));
        _roughCorrelation = new(() => Integrate(function => function.Pieces > 1024 ? 3e-5 : 1e-5));
    }

    public double Damping { get; }

    public MemoryKernel[] Kernels { get; }

    public CancellationToken Cancellation { get; }

    public bool IsStationary => _instability.Value is null;

    public Regime Regime => _regime.Value;

    public Thresholds? Thresholds => _thresholds.Value;

    /// <summary>Good to 1e-7 of C(0).</summary>
    public CorrelationFunction Correlation => _correlation.Value;

    /// <summary>Good to about 1e-4 of C(0), and much quicker for a long table.</summary>
    public CorrelationFunction RoughCorrelation => _roughCorrelation.Value;

    /// <summary>λ − ν − ∫μ(t)e^(λt)dt, or infinity where that overflows.</summary>
    public Complex Characteristic(Complex rate)
    {
        Complex memory = 0;
        foreach (MemoryKernel kernel in Kernels)
            memory += kernel.Transform(rate);
        Complex value = rate - Damping - memory;
        return Require.IsFinite(value.Real) && Require.IsFinite(value.Imaginary) ? value : double.PositiveInfinity;
    }

    public Complex[] Roots(int count)
    {
        if (count <= 1)
            return count == 0 ? [] : [_slowest.Value];
        CharacteristicFunction function = Function("the roots");
        if (function.Depth > 0)
            Require.Between(count, 0, RootSearch.MostRoots);
        return new RootSearch(function, count).Run();
    }

    /// <summary>The characteristic function for one search. The task names it in a message of failure.</summary>
    public CharacteristicFunction Function(string task)
    {
        var work = new WorkLimit(task, Cancellation);
        var terms = new TermBuilder();
        foreach (MemoryKernel kernel in Kernels)
        {
            Cancellation.ThrowIfCancellationRequested();
            kernel.AddTerms(terms);
        }

        var function = new CharacteristicFunction(Damping, terms.Build(work), work);
        work.Units = 2e7 + 5e5 * Math.Min(function.Terms.Length, 200) + 3e3 * function.Pieces;
        return function;
    }

    private bool Oscillates() => Require.Attempt<bool?>(() => _slowest.Value.Imaginary != 0) ?? RootSearch.Oscillates(Function("the regime"));

    private Thresholds? FindThresholds()
    {
        if (StationaryInterval.Find(Function("the thresholds"), IsStationary) is not { } interval)
            return null;
        double? Oscillation() => new OscillationSearch(Function("the onset of oscillation")).Find(interval);
        return new(interval.Lower.Factor, interval.Upper.Factor, Oscillation);
    }

    private CorrelationFunction Integrate(Func<CharacteristicFunction, double> tolerance)
    {
        if (_instability.Value is { } regime)
        {
            string cause =
                regime == Regime.Marginal ? "a root is on the imaginary axis" : "a root has a negative real part";
            throw Require.NoAnswer(
                $"The process is not stationary ({cause}), so it has no variance or correlation. "
                + "Check IsStationary first; Thresholds() gives the strengths that would work.");
        }

        CharacteristicFunction function = Function("the correlation");
        return new(function, tolerance(function));
    }
}
