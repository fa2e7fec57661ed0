namespace KernelGen;

/// <summary>
/// A curve given by exactly one of <see cref="Values"/>, <see cref="File"/> and <see cref="Function"/>. Points are
/// joined by straight lines.
/// </summary>
public abstract class CurveAttribute : Attribute
{
    private protected CurveAttribute()
    {
    }

    /// <summary>The curve at 0, <see cref="Spacing"/>, 2·<see cref="Spacing"/> and so on.</summary>
    public double[]? Values { get; set; }

    /// <summary>
    /// The distance between <see cref="Values"/>, or between the rows of a one-column <see cref="File"/>. The default
    /// is the time step; a spectrum must give it.
    /// </summary>
    public double Spacing { get; set; }

    /// <summary>
    /// An <c>AdditionalFiles</c> item, looked for beside the source file and then from the project's folder. Two
    /// columns are abscissa and value; one column is values, <see cref="Spacing"/> apart.
    /// </summary>
    public string? File { get; set; }

    /// <summary>The title, or the number from 1, of the column of values in a <see cref="File"/> that has several.</summary>
    public string? Column { get; set; }

    /// <summary>
    /// The name of a <c>static double F(double)</c> of the class, which is evaluated at build time. It needs
    /// <see cref="Depth"/>. With several channels, a spectrum may be <c>F(double omega, int channel)</c>, and a correlation
    /// <c>F(double t, int i, int j)</c>.
    /// </summary>
    public string? Function { get; set; }

    /// <summary>
    /// The length of the memory, a time. It may cut a table short; a function or a spectrum must give it.
    /// </summary>
    public double Depth { get; set; }

    /// <summary>
    /// Replaces the table by exponential states whose spectrum is within this relative error, from 2π/Depth to 0.9 of
    /// the Nyquist frequency, and down to at least 100 dB below its peak. <see cref="Depth"/> may then be 10¹⁰ steps.
    /// Without it, a curve of up to 65,536 steps is an exact table, and a longer one gets 0.01.
    /// </summary>
    public double Tolerance { get; set; }
}
