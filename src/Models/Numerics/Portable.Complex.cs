namespace KernelGen.Numerics;

// The operators of Complex are the same few sums, products and quotients on every runtime. Its functions are not.
internal static partial class Portable
{
    extension(Complex z)
    {
        /// <summary>|z|.</summary>
        public double Modulus => Hypot(z.Real, z.Imaginary);

        /// <summary>|z|².</summary>
        public double SquaredModulus => z.Real * z.Real + z.Imaginary * z.Imaginary;

        /// <summary>The angle of z, from −π to π. Runtimes differ in the sign that they give a zero, so that is ignored.</summary>
        public double Argument => Atan2(z.Imaginary + 0.0, z.Real + 0.0);
    }

    /// <summary>|Re z| + |Im z|, which is cheaper than the modulus and at most √2 times as large.</summary>
    public static double Norm(Complex z) => Math.Abs(z.Real) + Math.Abs(z.Imaginary);

    public static Complex Exp(Complex z) => Polar(Exp(z.Real), z.Imaginary);

    public static Complex Polar(double modulus, double argument) =>
        SinCos(argument) is var (sin, cos) ? new(modulus * cos, modulus * sin) : default;
}
