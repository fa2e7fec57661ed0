using MathNet.Numerics;

namespace KernelGen.Discrete;

/// <summary>The decay rates of an autoregression: the roots of Σ f_r e^(λrΔt) = 1, as eigenvalues by MathNet.</summary>
internal static class RecurrenceRoots
{
    /// <summary>The work grows as the cube of the order.</summary>
    public const int HighestOrder = 512;

    /// <summary>The roots by rising real part, a conjugate pair once; null with tails or too high an order.</summary>
    public static Complex[]? Of(Recurrence recurrence) => recurrence.Tails.Length > 0 || Factors(recurrence.Finite) is not { } factors ? null :
    [
        .. factors.Select(factor => new Complex(-Portable.Log(factor.Modulus), Math.Abs(factor.Argument)) / recurrence.TimeStep)
            .OrderBy(root => root.Real),
    ];

    /// <summary>The p other than 0 for which 1 − Σ f_r z^r = Π(1 − p·z), a conjugate pair once; null with too high an order.</summary>
    public static Complex[]? Factors(double[] taps)
    {
        if (taps.Length > HighestOrder)
            return null;

        try
        {
            return [.. FindRoots.Polynomial([.. Enumerable.Reverse(taps).Select(tap => -tap), 1]).Where(factor => factor.Imaginary >= 0 && factor != 0)];
        }
        catch (NonConvergenceException)
        {
            return null;
        }
    }
}
