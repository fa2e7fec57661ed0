namespace KernelGen.Discrete;

/// <summary>
/// a(z) = 1 − Σ f_r z^r, the inverse of a recurrence's transfer function, at z = e^s. Formulas are written in u = 1 − z
/// and 1 − z^r, which keep their digits near z = 1, where a persistent process has its slowest modes.
/// </summary>
internal static class Transfer
{
    /// <summary>1 − e^s, without cancellation at small s.</summary>
    public static Complex OneMinusExp(Complex s)
    {
        double size = Portable.Exp(s.Real), half = Portable.Sin(s.Imaginary / 2);
        double rise = Math.Abs(s.Real) < 1 ? (size + 1) * Portable.Tanh(s.Real / 2) : size - 1;
        return new(2 * size * half * half - rise, -size * Portable.Sin(s.Imaginary));
    }

    /// <summary>a(e^s), tails included. A frequency ω has s = iωΔt, and a decay rate λ has s = λΔt.</summary>
    public static Complex At(Recurrence recurrence, Complex s)
    {
        Complex sum = At(recurrence.Finite, s), u = OneMinusExp(s), z = 1 - u;
        foreach (Tail pole in Poles(recurrence))
            sum -= pole.Weight * z * z * Geometric(pole.Ratio, u);
        return sum;
    }

    /// <summary>a(e^s) for the coefficients f₁, f₂, … alone.</summary>
    public static Complex At(double[] coefficients, Complex s)
    {
        Complex sum = coefficients.Aggregate((DoubleDouble)1, (atOne, f) => atOne - f).High;
        for (int i = 0; i < coefficients.Length && s != 0; i++)
        {
            if (coefficients[i] != 0)
                sum += coefficients[i] * OneMinusExp(s * (i + 1));
        }

        return sum;
    }

    /// <summary>The spectrum of a recurrence without tails over the angle ωΔt, at a cost that does not grow with its order.</summary>
    public static Func<double, double> SpectrumOfTaps(Recurrence recurrence)
    {
        var series = new FourierSeries([1, .. recurrence.Finite.Select(tap => -tap)]);
        return angle => Portable.Pow(recurrence.Innovation / series.At(angle).Modulus, 2);
    }

    /// <summary>The derivative of a(e^s) by s.</summary>
    public static Complex Slope(Recurrence recurrence, Complex s)
    {
        Complex slope = At([.. recurrence.Finite.Select((f, i) => (i + 1) * f)], s) - 1, u = OneMinusExp(s), z = 1 - u;
        foreach (Tail pole in Poles(recurrence))
        {
            Complex sum = Geometric(pole.Ratio, u);
            slope -= pole.Weight * z * z * sum * (2 + pole.Ratio * z * sum);
        }

        return slope;
    }

    /// <summary>Whether a(1) is positive beyond the rounding of the coefficients, as stationarity demands.</summary>
    public static bool IsPositiveAtOne(Recurrence recurrence)
    {
        double size = recurrence.Finite.Sum(Math.Abs)
            + Poles(recurrence).Sum(pole => (pole.Weight * Geometric(pole.Ratio, 0)).Modulus);
        return At(recurrence, 0).Real > 4e-16 * size;
    }

    /// <summary>The tails as complex sequences: one that oscillates becomes a conjugate pair.</summary>
    public static Tail[] Poles(Recurrence recurrence) =>
    [
        .. recurrence.Tails.SelectMany<Tail, Tail>(tail => tail.Oscillates
            ? [new(tail.Weight / 2, tail.Ratio), new(Complex.Conjugate(tail.Weight) / 2, Complex.Conjugate(tail.Ratio))]
            : [tail]),
    ];

    /// <summary>1/(1 − ratio·z).</summary>
    public static Complex Geometric(Complex ratio, Complex u) => 1 / (1 - ratio + ratio * u);

    /// <summary>(z − conjugate ratio)/(1 − ratio·z).</summary>
    public static Complex AllPass(Complex ratio, Complex u) =>
        (1 - Complex.Conjugate(ratio) - u) * Geometric(ratio, u);
}
