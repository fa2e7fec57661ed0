namespace KernelGen.Approximation;

/// <summary>
/// Rounds a target before a search sees it. A user's function may call the platform's mathematics, whose last bits
/// differ between machines, and those must not send the search another way.
/// </summary>
internal sealed class Coarse(double tolerance)
{
    // The rounding is then below a thousandth of the tolerance.
    private const int SpareBits = 10;

    private readonly int _lastPlace = Portable.BinaryExponent(GreedySearch.Unit(tolerance)) - SpareBits;

    public double Of(double value) => Of(value, value);

    /// <summary>Both parts on one grid, so that the rounding of a small part is hidden too.</summary>
    public Complex Of(Complex value) => new(Of(value.Real, value.Modulus), Of(value.Imaginary, value.Modulus));

    private double Of(double value, double size)
    {
        if (size == 0 || !Require.IsFinite(size))
            return value;
        int place = Portable.BinaryExponent(size) + _lastPlace;
        return Portable.ScaleB(Math.Round(Portable.ScaleB(value, -place)), place);
    }
}
