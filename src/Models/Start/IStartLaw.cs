namespace KernelGen.Start;

/// <summary>Turns independent unit normals into a stationary history and core.</summary>
internal interface IStartLaw
{
    /// <summary>How many normals a start takes.</summary>
    int NormalCount { get; }

    /// <summary>How many numbers of room a start needs.</summary>
    int WorkLength { get; }

    /// <summary>Draws a start, with no allocation.</summary>
    /// <param name="normals"><see cref="NormalCount"/> of them, which are used up.</param>
    /// <param name="history">Gets the last values, as many as the order, oldest first.</param>
    /// <param name="core">Gets the newest value and the states.</param>
    /// <param name="work"><see cref="WorkLength"/> numbers.</param>
    void Draw(Span<double> normals, Span<double> history, Span<double> core, Span<double> work);
}
