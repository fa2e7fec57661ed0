using System.Numerics;
using KernelGen.Discrete;

namespace KernelGen.Tests.Discrete;

public class TransferTests
{
    // A tap, a window, a plain tail and one that oscillates.
    private static readonly DiscreteModel Mixed = new MemoryModel(
        1,
        0.7,
        MemoryKernel.Delta(0.2, 0.5),
        MemoryKernel.Step(0.5, 2),
        MemoryKernel.Exponential(0.3, 1),
        MemoryKernel.Exponential(0.4, 2, 3)).Discretize(0.1);

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 2.5)]
    [InlineData(0.03, -0.2)]
    [InlineData(-1.5, 1)]
    [InlineData(-900, 1)]
    public void ValueAndSlopeAreThoseOfThePlainSum(double real, double imaginary)
    {
        Complex s = new(real, imaginary), value = 1, slope = 0;
        double[] f = Mixed.Coefficients(1000);
        for (int r = 1; r <= f.Length; r++)
        {
            value -= f[r - 1] * Complex.Exp(r * s);
            slope -= r * f[r - 1] * Complex.Exp(r * s);
        }

        Assert.InRange((Transfer.At(Mixed.Recurrence, s) - value).Magnitude, 0, 1e-13);
        Assert.InRange((Transfer.Slope(Mixed.Recurrence, s) - slope).Magnitude, 0, 1e-13);
    }

    [Fact]
    public void ARandomWalkKeepsItsDigitsAtATinyRate() =>
        Close.Relative(-1e-20, Transfer.At([1.0], 1e-20).Real, 1e-15);

    [Fact]
    public void TheSpectrumTransformsToTheAutocovariance()
    {
        // Equal steps over a period err only by the autocovariance at a lag of as many steps.
        const int Points = 2000;
        double[] omegas = [.. Enumerable.Range(0, Points).Select(k => 2 * Math.PI * k / Points / 0.1)];
        double At(int lag) => omegas.Average(omega => Mixed.Spectrum(omega) * Math.Cos(omega * lag * 0.1)) / 0.1;
        Close.All(Mixed.Autocovariance(30), [.. Enumerable.Range(0, 31).Select(At)], 1e-12);
    }
}
