using MathNet.Numerics;

namespace KernelGen.Distributions;

/// <summary>The normal distribution with mean 0 and variance 1.</summary>
internal static class StandardNormal
{
    public static double Density(double z) => Math.Exp(-z * z / 2) / Constants.Sqrt2Pi;

    public static double Below(double z) => SpecialFunctions.Erfc(-z / Constants.Sqrt2) / 2;

    public static double Quantile(double p) => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * p);
}
