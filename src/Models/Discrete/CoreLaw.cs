namespace KernelGen.Discrete;

/// <summary>
/// Order 1 of a <see cref="Lattice"/>. The core is the newest value followed by the states of the tails, in a basis
/// of its own. Matrices are square and stored row by row.
/// </summary>
/// <param name="Factor">The lower Cholesky factor of the core's covariance.</param>
/// <param name="Step">The next core is Step·core, with e₁ added to its first member.</param>
/// <param name="Output">Output·core is the newest value and the tails' own states.</param>
/// <param name="Backward">b₁ is Backward·core + BackwardGain·e₁, with the core before the step.</param>
/// <param name="BackwardGain">See <paramref name="Backward"/>.</param>
internal sealed record CoreLaw(double[] Factor, double[] Step, double[] Output, double[] Backward, double BackwardGain)
{
    public int Size => Backward.Length;

    /// <summary>vector ← matrix·vector.</summary>
    public static void Apply(double[] matrix, Span<double> vector, Span<double> scratch)
    {
        for (int i = 0; i < vector.Length; i++)
            scratch[i] = Vectors.Dot(vector, matrix.AsSpan(i * vector.Length));
        scratch.Slice(0, vector.Length).CopyTo(vector);
    }

    /// <summary>Moves the core on to a value that its prediction misses by the given error, and returns b₁.</summary>
    public double Push(Span<double> core, double error, Span<double> scratch)
    {
        double first = core[0];
        if (core.Length == 1)
        {
            core[0] = Step[0] * first + error;
            return BackwardGain * error + Backward[0] * first;
        }

        double backward = BackwardGain * error + Vectors.Dot(Backward, core);
        Apply(Step, core, scratch);
        core[0] += error;
        return backward;
    }
}
