namespace KernelGen;

/// <summary>How <see cref="DiscreteModel.Fit"/> estimates the coefficients. Both give a stationary model.</summary>
public enum FitMethod
{
    /// <summary>Minimises the forward and backward prediction errors. Better on short or smooth series.</summary>
    Burg,

    /// <summary>Matches the autocovariance of the series up to the order. It blurs sharp spectral peaks.</summary>
    YuleWalker,
}
