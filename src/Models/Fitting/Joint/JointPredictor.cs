using KernelGen.Inverse;

namespace KernelGen.Fitting.Joint;

/// <summary>
/// Whittle's recursion in terms of partial correlations: the partial covariances of errors that have been made white by
/// their Cholesky factors. Any matrices whose singular values are below 1 give a stationary autoregression.
/// </summary>
internal sealed class JointPredictor
{
    /// <summary>The least prediction error, as a fraction of a channel's variance, that is more than rounding.</summary>
    public const double LeastError = 1e-14;

    private readonly double[,] _variance;
    private readonly double _leastError;
    private double[,] _forwardRoot, _backwardRoot;

    public JointPredictor(double[,] variance, double leastError = LeastError)
    {
        (_variance, _leastError, Recursion) = (variance, leastError, new(variance));
        _forwardRoot = _backwardRoot = variance.Cholesky()
            ?? throw Require.Refuse("columns", $"The columns cannot be told apart: one is a linear combination of others, or they have values in too few of the same rows.");
        ForwardWhitening = BackwardWhitening = _forwardRoot.InverseOfLower();
    }

    public WhittleRecursion Recursion { get; }

    /// <summary>What turns the forward errors into independent unit normals.</summary>
    public double[,] ForwardWhitening { get; private set; }

    public double[,] BackwardWhitening { get; private set; }

    /// <summary>Whether some channel is predicted to within the least error, so that no further lag can be fitted.</summary>
    public bool IsExhausted { get; private set; }

    /// <summary>The logarithm of the determinant of the innovations' covariance.</summary>
    public double LogError => 2 * Enumerable.Range(0, _variance.Rows()).Sum(i => Portable.Log(_forwardRoot[i, i]));

    /// <summary>left·sums·rightᵀ.</summary>
    public static double[,] Between(double[,] left, double[,] sums, double[,] right) => left.Times(sums).Times(right.Transposed());

    /// <summary>
    /// Adds a lag. A line or a sine is predicted without error, and no stationary process is, so a correlation that would
    /// leave less than the least error is shrunk, and those after it count as zero.
    /// </summary>
    public void Raise(double[,] correlation)
    {
        double share = IsExhausted ? 0 : 1;
        for (double cut = 1e-15; share > 0 && !LeavesError(correlation.Times(share)); cut *= 4)
            (share, IsExhausted) = (1 - cut, true);

        if (!(share > 0 && Recursion.Raise(Between(_forwardRoot, correlation.Times(share), _backwardRoot))))
        {
            IsExhausted = true;
            Recursion.Raise(new double[_variance.Rows(), _variance.Rows()]);
        }

        (_forwardRoot, _backwardRoot) = (Recursion.ForwardError.Cholesky()!, Recursion.BackwardError.Cholesky()!);
        (ForwardWhitening, BackwardWhitening) = (_forwardRoot.InverseOfLower(), _backwardRoot.InverseOfLower());
    }

    // The error of a channel, given the past and the other channels, is the inverse of the diagonal of the precision.
    private bool LeavesError(double[,] correlation)
    {
        int size = correlation.Rows();
        double[,] rest = Matrices.Identity(size);
        rest.AddProduct(-1, correlation, correlation.Transposed());
        double[,]? precision = rest.Cholesky()?.InverseOfLower().Times(ForwardWhitening).Transposed().Squared();
        return precision is not null && Enumerable.Range(0, size).All(i => precision[i, i] * _variance[i, i] * _leastError < 1);
    }
}
