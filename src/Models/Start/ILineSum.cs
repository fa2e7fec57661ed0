namespace KernelGen.Start;

/// <summary>Sums the lines of one process. It holds tables alone, so threads may share it.</summary>
internal interface ILineSum
{
    /// <summary>How many numbers of room a sum needs.</summary>
    int WorkLength { get; }

    /// <summary>
    /// history[i] = Σ deviation_j (x_j cos θ_j t + y_j sin θ_j t), with t = i − <see cref="SpreadingKernel.Middle"/>.
    /// </summary>
    /// <param name="normals">x₀, y₀, x₁, y₁, ….</param>
    /// <param name="history">Where the sums go.</param>
    /// <param name="work">Room, which holds nothing between calls.</param>
    void Sum(ReadOnlySpan<double> normals, Span<double> history, Span<double> work);
}
