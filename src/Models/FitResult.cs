using KernelGen.Discrete;

namespace KernelGen;

/// <summary>What <see cref="DiscreteModel.Fit"/> found in a series.</summary>
public sealed class FitResult
{
    internal FitResult((Recurrence Model, double Mean, int Order, double PValue) fit) =>
        (Model, Mean, Order, WhitenessPValue) = (new(fit.Model), fit.Mean, fit.Order, fit.PValue);

    /// <summary>The stationary model of the series less its <see cref="Mean"/>.</summary>
    public DiscreteModel Model { get; }

    /// <summary>The mean of the series, without its gaps. Add it to simulated samples.</summary>
    public double Mean { get; }

    /// <summary>The number of coefficients. Order 0 is white noise.</summary>
    public int Order { get; }

    /// <summary>
    /// The p-value of the Ljung–Box test of the residuals. Below about 0.01, the series has correlation that the model
    /// misses. It is 1 when the series is too short to tell.
    /// </summary>
    public double WhitenessPValue { get; }
}
