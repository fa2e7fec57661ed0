using KernelGen.Fitting;

namespace KernelGen;

/// <summary>What <see cref="DiscreteModel.Fit"/> found in a series.</summary>
public sealed class FitResult
{
    internal FitResult(RecurrenceFit fit) =>
        (Model, Mean, Order, WhitenessPValue) = (new(fit.Model) { Leeway = fit.Leeway }, fit.Mean, fit.Order, fit.Whiteness?.PValue ?? 1);

    /// <summary>The stationary model of the series less its <see cref="Mean"/>.</summary>
    public DiscreteModel Model { get; }

    /// <summary>The mean of the series, without its gaps. Add it to simulated samples.</summary>
    public double Mean { get; }

    /// <summary>
    /// The number of coefficients. Order 0 is white noise. With long memory it counts taps and exponential states, and the
    /// coefficients go on past it.
    /// </summary>
    public int Order { get; }

    /// <summary>
    /// The p-value of the Ljung–Box test of the residuals. Below about 0.01, the series has correlation that the model
    /// misses. It sees short lags only, and is 1 when there are too few values to tell.
    /// </summary>
    public double WhitenessPValue { get; }
}
