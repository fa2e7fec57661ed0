namespace KernelGen.Inverse;

/// <summary>
/// Levinson's recursion for several channels (Whittle, Biometrika 50, 1963). It raises the order of the forward predictor
/// V_n ≈ Σ Forward_r V_{n−r} and of the backward one V_n ≈ Σ Backward_r V_{n+r} together.
/// </summary>
/// <param name="variance">C(0).</param>
internal sealed class WhittleRecursion(double[,] variance)
{
    /// <summary>The coefficients from lag 1 on, each as [to, from]. <see cref="Raise"/> changes them in place.</summary>
    public List<double[,]> Forward { get; } = [];

    /// <inheritdoc cref="Forward"/>
    public List<double[,]> Backward { get; } = [];

    /// <summary>The covariance of the forward errors, which are the innovations.</summary>
    public double[,] ForwardError { get; private set; } = variance;

    public double[,] BackwardError { get; private set; } = variance;

    public int Order => Forward.Count;

    /// <summary>The covariance of a forward error with the backward error that lies Order + 1 steps earlier.</summary>
    /// <param name="covariances">C(r) = ⟨V_{n+r} V_nᵀ⟩, from lag 0 to at least Order + 1.</param>
    public double[,] PartialCovariance(IReadOnlyList<double[,]> covariances)
    {
        double[,] partial = (double[,])covariances[Order + 1].Clone();
        for (int r = 1; r <= Order; r++)
            partial.AddProduct(-1, Forward[r - 1], covariances[Order + 1 - r]);
        return partial;
    }

    /// <summary>
    /// Adds a lag with this <see cref="PartialCovariance"/>. If that would leave errors that are not positive definite, it
    /// changes nothing and returns false.
    /// </summary>
    public bool Raise(double[,] partial)
    {
        if (BackwardError.InverseOfDefinite() is not { } perBackward || ForwardError.InverseOfDefinite() is not { } perForward)
            return false;
        double[,] mirrored = partial.Transposed(), forward = partial.Times(perBackward), backward = mirrored.Times(perForward);
        double[,] forwardError = Reduced(ForwardError, forward, mirrored), backwardError = Reduced(BackwardError, backward, partial);
        if (forwardError.Cholesky() is null || backwardError.Cholesky() is null)
            return false;

        double[,] before = new double[partial.Rows(), partial.Rows()];
        for (int r = 0; r < Order; r++)
        {
            Array.Copy(Forward[r], before, before.Length);
            Forward[r].AddProduct(-1, forward, Backward[Order - 1 - r]);
            Backward[Order - 1 - r].AddProduct(-1, backward, before);
        }

        Forward.Add(forward);
        Backward.Add(backward);
        (ForwardError, BackwardError) = (forwardError, backwardError);
        return true;
    }

    // Rounding would leave it not quite symmetric.
    private static double[,] Reduced(double[,] error, double[,] reflection, double[,] partial)
    {
        double[,] explained = reflection.Times(partial);
        return Matrices.Of(error.Rows(), error.Rows(), (i, j) => error[i, j] - (explained[i, j] + explained[j, i]) / 2);
    }
}
