using KernelGen.Terms;

namespace KernelGen.Analysis;

/// <summary>C(t) = (1/π)∫₀^∞ cos(ωt)/|F(iω)|² dω of a stationary model with σ = 1. It is immutable.</summary>
internal sealed class CorrelationFunction
{
    private readonly FilonPanel[]? _panels;
    private readonly double _damping;
    private readonly CancellationToken _cancellation;

    /// <param name="function">The model.</param>
    /// <param name="tolerance">The error allowed on one panel, as a share of C(0).</param>
    public CorrelationFunction(CharacteristicFunction function, double tolerance)
    {
        (_damping, _cancellation) = (function.Damping, function.Work.Cancellation);
        _panels = function.Terms.Length == 0 ? null : new SpectrumPanels(function, tolerance).Build();
        Variance = At(0);
    }

    public double Variance { get; }

    public double At(double time)
    {
        time = Math.Abs(time);
        if (_panels is null)
            return Portable.Exp(-_damping * time) / 2 / _damping;
        Span<double> scratch = stackalloc double[FilonPanel.Order];
        double sum = 0;
        foreach (FilonPanel panel in _panels)
        {
            _cancellation.ThrowIfCancellationRequested();
            sum += panel.At(time, scratch);
        }

        return sum / Math.PI;
    }
}
