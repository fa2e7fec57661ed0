using System.Numerics;
using KernelGen.Numerics;

namespace KernelGen.Discrete;

/// <summary>
/// a(z) = 1 − Σ f_r z^r on the unit circle. Points are given by their gap 1 − z, which keeps its digits near z = 1,
/// where a persistent process lives.
/// </summary>
internal static class Transfer
{
    /// <summary>1 − e^(iω).</summary>
    public static Complex Gap(double omega)
    {
        double half = Math.Sin(omega / 2);
        return new(2 * half * half, -Math.Sin(omega));
    }

    /// <summary>a(e^(iω)), for ω in radians a step.</summary>
    public static Complex At(Recurrence recurrence, double omega)
    {
        Complex sum = FiniteAtOne(recurrence), gap = Gap(omega), z = 1 - gap;
        for (int i = 0; i < recurrence.Order && omega != 0; i++)
        {
            if (recurrence.Finite[i] != 0)
                sum += recurrence.Finite[i] * Gap(omega * (i + 1));
        }

        foreach (Tail pole in Poles(recurrence))
            sum -= pole.Weight * z * z * Geometric(pole.Ratio, gap);
        return sum;
    }

    /// <summary>Whether a(1) is positive beyond the rounding of the coefficients, as stationarity demands.</summary>
    public static bool PullsBack(Recurrence recurrence)
    {
        double size = recurrence.Finite.Sum(Math.Abs)
            + Poles(recurrence).Sum(pole => (pole.Weight * Geometric(pole.Ratio, 0)).Magnitude);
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
    public static Complex Geometric(Complex ratio, Complex gap) => 1 / (1 - ratio + ratio * gap);

    /// <summary>(z − conjugate ratio)/(1 − ratio·z).</summary>
    public static Complex AllPass(Complex ratio, Complex gap) =>
        (1 - Complex.Conjugate(ratio) - gap) * Geometric(ratio, gap);

    private static double FiniteAtOne(Recurrence recurrence)
    {
        DoubleDouble sum = 1;
        foreach (double coefficient in recurrence.Finite)
            sum -= coefficient;
        return sum.High;
    }
}
