using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace KernelGen.Tool.Fitting;

/// <summary>The decay rates of an autoregression: the roots of Σ f_r e^(λrΔt) = 1, from its companion matrix.</summary>
internal static class RecurrenceRoots
{
    /// <summary>The work grows as the cube of the order.</summary>
    public const int HighestOrder = 512;

    /// <summary>The roots by rising real part, a conjugate pair once; null if they are out of reach.</summary>
    public static Complex[]? Of(DiscreteModel model)
    {
        double[] taps = model.Recurrence.Finite;
        if (taps.Length > HighestOrder)
            return null;

        try
        {
            Matrix<double> companion = Matrix<double>.Build.Dense(
                taps.Length, taps.Length, (row, column) => row == 0 ? taps[column] : row == column + 1 ? 1 : 0);
            return
            [
                .. companion.Evd(Symmetricity.Asymmetric).EigenValues
                    .Where(factor => factor.Imaginary >= 0 && factor != 0)
                    .Select(factor => new Complex(-Math.Log(factor.Magnitude), Math.Abs(factor.Phase)) / model.TimeStep)
                    .OrderBy(root => root.Real),
            ];
        }
        catch (NonConvergenceException)
        {
            return null;
        }
    }
}
