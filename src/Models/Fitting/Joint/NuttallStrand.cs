namespace KernelGen.Fitting.Joint;

/// <summary>
/// Burg's method for several channels (Nuttall, 1976; Strand, IEEE Trans. Autom. Control 22, 1977). Each partial correlation
/// minimises the forward and backward errors together, each weighted by the inverse of its covariance. Its singular values
/// cannot exceed 1, so the model is stationary.
/// </summary>
internal static class NuttallStrand
{
    /// <param name="channels">The series, without gaps inside the stretches.</param>
    /// <param name="stretches">The independent parts, which share their sums.</param>
    /// <param name="order">The highest order.</param>
    public static JointEstimate Fit(double[][] channels, Stretch[] stretches, int order)
    {
        double Sum(int i, int j) => stretches.Sum(part => Vectors.Dot(channels[i].AsSpan(part.Start, part.Length), channels[j].AsSpan(part.Start)));
        double[,] variance = Matrices.Of(channels.Length, channels.Length, Sum).Times(1.0 / stretches.Sum(stretch => stretch.Length));

        var predictor = new JointPredictor(variance);
        var lattice = new JointLattice(channels, stretches);
        List<double[,]> correlations = [];
        for (int k = 0; k < order && !predictor.IsExhausted; k++)
        {
            if (k > 0)
                lattice.Raise(predictor.Recursion.Forward[k - 1], predictor.Recursion.Backward[k - 1]);
            (double[,] forward, double[,] backward, double[,] cross) = lattice.Sums();
            (double[,] e, double[,] b) = (predictor.ForwardWhitening, predictor.BackwardWhitening);
            correlations.Add(Sylvester(JointPredictor.Between(e, forward, e), JointPredictor.Between(b, backward, b), JointPredictor.Between(e, cross, b).Times(2)));
            predictor.Raise(correlations[k]);
        }

        return new JointEstimate(variance, [.. correlations]).OfOrder(order);
    }

    // The X of left·X + X·right = sum. In the eigenvectors of the two symmetric matrices, each entry has an equation of its own.
    private static double[,] Sylvester(double[,] left, double[,] right, double[,] sum)
    {
        (double[] a, double[,] u) = Eigen(left);
        (double[] b, double[,] v) = Eigen(right);
        double[,] turned = u.Transposed().Times(sum).Times(v);
        return JointPredictor.Between(u, Matrices.Of(a.Length, b.Length, (i, j) => a[i] + b[j] > 0 ? turned[i, j] / (a[i] + b[j]) : 0), v);
    }

    private static (double[] Values, double[,] Vectors) Eigen(double[,] matrix)
    {
        var solved = Eigensystem.Of(matrix);
        return (solved.Values, Matrices.Of(matrix.Rows(), matrix.Rows(), (i, k) => solved.Vectors[k][i]));
    }
}
