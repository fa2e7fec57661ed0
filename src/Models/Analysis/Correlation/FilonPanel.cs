using KernelGen.Terms;

namespace KernelGen.Analysis;

/// <summary>
/// A(ω)·e^(iω·lag) on a stretch of frequencies, with A as a Legendre series. Its Fourier integral is then exact at
/// any time (Filon's method; Bakhvalov and Vasil'eva, USSR Comput. Math. Math. Phys. 8, 1968).
/// </summary>
internal sealed class FilonPanel
{
    public const int Order = 32;

    private static readonly GaussRule Rule = new(Order);

    // Row k is (2k + 1)·w_i·P_k(x_i), which takes values at the nodes to twice their Legendre coefficient k.
    private static readonly double[][] Projections = [.. Enumerable.Range(0, Order).Select(
        k => Nodes.Select((x, i) => (2 * k + 1) * Rule.Weights[i] * GaussRule.Legendre(k, x)).ToArray())];

    private readonly double _centre, _radius, _lag;
    private Complex[] _series = new Complex[Order];

    /// <param name="centre">The middle of the stretch.</param>
    /// <param name="radius">Half of its width.</param>
    /// <param name="lag">Not negative. A positive lag stands for the term and its conjugate.</param>
    /// <param name="values">A at the nodes, times the radius.</param>
    public FilonPanel(double centre, double radius, double lag, Complex[] values)
    {
        (_centre, _radius, _lag) = (centre, radius, lag);
        Complex powerOfI = 1;
        for (int k = 0; k < Order; k++, powerOfI *= Complex.ImaginaryOne)
        {
            double real = 0, imaginary = 0;
            double[] projection = Projections[k];
            for (int i = 0; i < projection.Length; i++)
            {
                real += projection[i] * values[i].Real;
                imaginary += projection[i] * values[i].Imaginary;
            }

            _series[k] = powerOfI * new Complex(real, imaginary);
        }

        Error = _series.Skip(Order - 4).Sum(Portable.Norm) / 4;
    }

    public static double[] Nodes => Rule.Nodes;

    public static Complex[] Ones => [.. Enumerable.Repeat(Complex.One, Order)];

    /// <summary>An estimate of the error of the integral, from the last terms of the series.</summary>
    public double Error { get; }

    /// <summary>∫A dω.</summary>
    public double Area => _series[0].Real;

    /// <summary>Drops the last terms while they are below a size, and tells whether any is left.</summary>
    public bool Trim(double size)
    {
        Array.Resize(ref _series, Array.FindLastIndex(_series, term => Portable.Norm(term) > size) + 1);
        return _series.Length > 0;
    }

    /// <summary>Its part of ∫S(ω) cos(ωt) dω, for t ≥ 0.</summary>
    public double At(double time, Span<double> scratch) =>
        _lag == 0 ? Integral(time, scratch) : Integral(_lag + time, scratch) + Integral(_lag - time, scratch);

    // Spherical Bessel functions of z ≥ 0, all orders at once, which MathNet does not offer. The recurrence is stable
    // upwards while k ≤ z, and downwards beyond.
    private static void Bessel(double z, Span<double> j)
    {
        int rising = (int)Math.Min(z, j.Length - 1);
        double ratio = 0;
        for (int k = j.Length + 4 + rising; k > rising && rising < j.Length - 1; k--)
        {
            ratio = z / (2 * k + 1 - z * ratio);
            if (k < j.Length)
                j[k] = ratio;
        }

        j[0] = z == 0 ? 1 : Portable.Sin(z) / z;
        for (int k = 1; k < j.Length; k++)
            j[k] = k > rising ? j[k] * j[k - 1] : ((2 * k - 1) * j[k - 1] - (k == 1 ? Portable.Cos(z) : z * j[k - 2])) / z;
    }

    // ∫P_k(u)e^(izu)du = 2·i^k·j_k(z).
    private double Integral(double time, Span<double> scratch)
    {
        double z = _radius * Math.Abs(time);
        if (z > 1e15)
            return 0;
        Bessel(z, scratch.Slice(0, _series.Length));
        double real = 0, imaginary = 0, sign = 1;
        for (int k = 0; k < _series.Length; k++, sign = time < 0 ? -sign : 1)
        {
            real += sign * scratch[k] * _series[k].Real;
            imaginary += sign * scratch[k] * _series[k].Imaginary;
        }

        return real * Portable.Cos(_centre * time) - imaginary * Portable.Sin(_centre * time);
    }
}
