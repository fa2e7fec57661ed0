namespace KernelGen.Channels;

/// <summary>
/// A real square root of a field's matrix of spectra at many frequencies, as combinations of a few fixed matrices. Those are
/// orthonormal as vectors of their entries, and a new one is added whenever a frequency needs it.
/// </summary>
/// <param name="isTriangular">
/// Cholesky's root is half zeros, and so costs half as much to mix. The symmetric root stays smooth where the coherence is nearly singular.
/// </param>
/// <param name="tolerance">That of the field.</param>
internal sealed class CoherenceRoot(bool isTriangular, double tolerance)
{
    // The shares of the tolerance that leaving out matrices may use up, and that smoothing a symmetric root may.
    private const double OmittedShare = 0.02, SmoothingShare = 0.25;

    private readonly Dictionary<double, double[]> _coefficients = [];

    public bool IsTriangular => isTriangular;

    /// <summary>The entries of each matrix, row by row.</summary>
    public List<double[]> Basis { get; } = [];

    /// <summary>The matrix with its entries off the diagonal made smaller, so that no eigenvalue is below about this much.</summary>
    public static double[,] Shrunk(double[,] coherence, double least) =>
        Matrices.Of(coherence.Rows(), coherence.Rows(), (i, j) => i == j ? 1 : coherence[i, j] / (1 + least));

    /// <summary>For each matrix of the basis, its coefficient at each level.</summary>
    public double[][] Coefficients(FieldLevel[] levels)
    {
        // Far apart frequencies come first. They are the least alike, which keeps the basis small.
        foreach (int k in Enumerable.Range(0, levels.Length).OrderByDescending(k => k & -k).Where(k => !_coefficients.ContainsKey(levels[k].Angle)))
            _coefficients[levels[k].Angle] = Expand(levels[k]);
        return [.. Basis.Select((_, r) => Array.ConvertAll(levels, level => _coefficients[level.Angle].ElementAtOrDefault(r)))];
    }

    private double[] Expand(FieldLevel level)
    {
        int size = level.Channels.Length;
        double[,] root = isTriangular ? Shrunk(level.Coherence, CorrelationMatrix.Rounding).Cholesky()! : Symmetric(Shrunk(level.Coherence, SmoothingShare * tolerance));
        double[] rest = Matrices.Of(size, size, (i, j) => level.Amplitudes[i] * root[i, j]).Entries();
        double[] coefficients = Vectors.TakeOut(rest, Basis);
        double allowed = OmittedShare * (tolerance + level.Slack);
        if (Enumerable.Range(0, size).All(i => Math.Sqrt(Vectors.Dot(rest.AsSpan(i * size, size), rest.AsSpan(i * size))) <= allowed * level.Amplitudes[i]))
            return coefficients;
        double length = Math.Sqrt(Vectors.Dot(rest, rest));
        Basis.Add(Array.ConvertAll(rest, entry => entry / length));
        return [.. coefficients, length];
    }

    private static double[,] Symmetric(double[,] matrix)
    {
        (double[] values, double[][] vectors) = Eigensystem.Of(matrix);
        return Matrices.Of(values.Length, values.Length, (i, k) => vectors[k][i] * Math.Sqrt(Math.Sqrt(Math.Max(values[k], 0)))).Squared();
    }
}
