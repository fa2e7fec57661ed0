using KernelGen.Inverse;

namespace KernelGen.Compiler;

/// <summary>A prescribed curve, and the exact table that it has alone.</summary>
internal sealed record SolvedCurve(PrescribedCurve Curve, Prescription Solved)
{
    public double Variance => Solved.Target[0];

    public int Lags => Solved.Target.Length - 1;

    /// <summary>The last lag at which the process is compared with the curve.</summary>
    public int LastKnownLag => Lags + Math.Min(Solved.Beyond.Length, PrescribedCurve.MostLagsBeyond);
}
