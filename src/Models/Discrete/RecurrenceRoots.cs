using MathNet.Numerics;

namespace KernelGen.Discrete;

/// <summary>The decay rates of an autoregression: the roots of Σ f_r e^(λrΔt) = 1, as eigenvalues by MathNet.</summary>
internal static class RecurrenceRoots
{
    /// <summary>The work grows as the cube of the order.</summary>
    public const int HighestOrder = 512;

    /// <summary>The roots by rising real part, a conjugate pair once; null with tails or too high an order.</summary>
    public static Complex[]? Of(Recurrence recurrence)
    {
        double[] taps = recurrence.Finite;
        if (taps.Length > HighestOrder || recurrence.Tails.Length > 0)
            return null;

        try
        {
            return
            [
                .. FindRoots.Polynomial([.. Enumerable.Reverse(taps).Select(tap => -tap), 1])
                    .Where(factor => factor.Imaginary >= 0 && factor != 0)
                    .Select(factor => new Complex(-Portable.Log(factor.Modulus), Math.Abs(factor.Argument)))
                    .Select(perStep => perStep / recurrence.TimeStep)
                    .OrderBy(root => root.Real),
            ];
        }
        catch (NonConvergenceException)
        {
            return null;
        }
    }
}
