namespace KernelGen.Terms;

/// <summary>
/// A function on the segment λ = Centre + Half·u, −1 ≤ u ≤ 1, as a polynomial in u and a bound on what that leaves
/// out: a Taylor model. A term that oscillates too fast for the polynomial adds only its greatest magnitude.
/// </summary>
internal sealed class Expansion
{
    /// <summary>The order at which <see cref="Error"/> holds.</summary>
    public const int FullOrder = 8;

    /// <summary>The spacing of doubles at 1.</summary>
    public const double Epsilon = 2.220446049250313e-16;

    private static readonly double[] Reciprocals = [.. Enumerable.Range(1, FullOrder + 1).Select(k => 1.0 / k)];

    public Complex[] Coefficients { get; } = new Complex[FullOrder + 1];

    public Complex Centre { get; private set; }

    public Complex Half { get; private set; }

    public int Order { get; private set; }

    /// <summary>|Half|.</summary>
    public double Radius { get; private set; }

    /// <summary>|Centre|.</summary>
    public double Distance { get; private set; }

    /// <summary>What the polynomial leaves out, apart from rounding.</summary>
    public double Error { get; set; }

    /// <summary>The magnitudes of the terms, each times its sensitivity to the rounding of λ.</summary>
    public double Size { get; set; }

    /// <summary>Whether every term is in the polynomial, which then gives the slope too.</summary>
    public bool IsSmooth { get; private set; }

    /// <summary>A value below this cannot be told from zero.</summary>
    public double Rounding => 8 * Epsilon * Size;

    public Complex Value => Coefficients[0];

    /// <summary>The greatest real part on the segment.</summary>
    public double Right => Centre.Real + Math.Abs(Half.Real);

    /// <summary>The least |centre + half·u| for −1 ≤ u ≤ 1.</summary>
    public static double Clearance(Complex centre, Complex half)
    {
        double length = half.Modulus;
        if (length == 0)
            return centre.Modulus;
        Complex turned = centre * new Complex(half.Real / length, -half.Imaginary / length);
        return new Complex(Math.Max(Math.Abs(turned.Real) - length, 0), turned.Imaginary).Modulus;
    }

    public void Reset(Complex centre, Complex half, int order)
    {
        (Centre, Half, Order) = (centre, half, order);
        (Radius, Distance) = (half.Modulus, centre.Modulus);
        (Error, Size, IsSmooth) = (0, 0, true);
        Array.Clear(Coefficients, 0, Coefficients.Length);
    }

    /// <summary>Adds a term of which only the greatest magnitude is known.</summary>
    public void AddBound(double magnitude)
    {
        Error += magnitude;
        Size += magnitude;
        IsSmooth = false;
    }

    /// <summary>Adds value·e^((λ − Centre)·time), where Radius·time ≤ 1.</summary>
    public void AddExponential(Complex value, double time)
    {
        Size += Portable.Norm(value) * (1 + Distance * time);
        Complex step = Half * time;
        for (int k = 0; k <= Order; k++)
        {
            Coefficients[k] += value;
            value *= new Complex(step.Real * Reciprocals[k], step.Imaginary * Reciprocals[k]);
        }

        Error += 2 * Portable.Norm(value);
    }
}
