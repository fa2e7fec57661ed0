using System.Numerics;
using KernelGen.Compiler;
using static KernelGen.Tests.Specs;

namespace KernelGen.Tests;

public class LongKernelTests
{
    private static readonly Dictionary<string, (Func<double, double> Kernel, double Damping)> Short = new()
    {
        ["Gaussian"] = (t => 2 * Math.Exp(-t * t), 0.5),
        ["hump"] = (t => 3 * t * t * Math.Exp(-2 * t), 1),
        ["sine"] = (t => 4 * Math.Exp(-0.5 * t) * Math.Sin(6 * t), 2),
        ["triangle"] = (t => Math.Max(0, 2 - t), 0.3),
        ["negative"] = (t => -0.9 * Math.Exp(-t) * (1 + t) / 2, 1),
        ["faint"] = (t => 1e-4 * Math.Exp(-t), 1),
    };

    public static TheoryData<string> ShortNames => [.. Short.Keys];

    [Theory]
    [InlineData(1, 0.5, 0, 1e8)]
    [InlineData(1, 0.5, 1, 1e4)]
    [InlineData(-0.49, 1.5, 1, 1e6)]
    [InlineData(2, 0.1, 0.5, 1e6)]
    public void APowerLawHasItsContinuousSpectrum(double amplitude, double power, double damping, double depth)
    {
        ProcessPlan plan = (Process(0.01, Kernel().Of(t => amplitude * Math.Pow(1 + t, -power), depth)) with { Damping = Given(damping) }).Plan();
        var origin = (ContinuousOrigin)plan.Origin;

        Spectra.Follows(omega => Continuous(omega, damping, amplitude, power), plan.Discrete, depth, highest: 0.02);
        Assert.InRange(origin.Accuracy!.States, 1, 20);
        Assert.Equal(1, plan.Recurrence.Order);
        Close.Relative(Spectra.Power(plan.Discrete, _ => 1), plan.Discrete.Variance, 1e-5);
        Close.Relative(Continuous(1e-3, damping, amplitude, power), origin.Model.Spectrum(1e-3), 0.01);
        Close.Relative(plan.Discrete.Variance, origin.Model.Variance, 1e-3);
    }

    [Fact]
    public void ALongTableIsApproximatedUnasked()
    {
        ProcessPlan plan = Process(0.01, Kernel().Of(Logarithmic(0.01, 8, 40), t => Math.Pow(1 + t, -0.5))).Plan();

        // The straight lines between the rows lie up to 0.03% above the curve.
        Spectra.Follows(omega => Continuous(omega, 0, 1, 0.5), plan.Discrete, 1e6, highest: 0.02);
    }

    // ∫t^(−a)e^(iωt)dt = Γ(1 − a)·(−iω)^(a − 1).
    [Theory]
    [InlineData(0.5)]
    [InlineData(0.95)]
    public void AKernelMayBeSingularAtZero(double power) => Spectra.Follows(
        omega => Math.Pow((new Complex(0, omega) - MathNet.Numerics.SpecialFunctions.Gamma(1 - power) * Complex.Pow(new(0, -omega), power - 1)).Magnitude, -2),
        Process(0.001, Kernel().Of(t => Math.Pow(t, -power), 1e4)).Plan().Discrete,
        1e4,
        highest: 0.02);

    [Fact]
    public void AKernelWithoutAnIntegralIsRefused() =>
        Assert.Contains("does not converge", Process(0.01, Kernel().Of(t => 1 / t, 1e4)).Compile().Error!.Message);

    [Theory]
    [MemberData(nameof(ShortNames))]
    [Trait("Speed", "Slow")]
    public void AToleranceKeepsTheSpectrumOfTheExactTableDownToZero(string name)
    {
        double[] times = [.. Enumerable.Range(0, 101).Select(i => i * 0.125)];
        foreach (Scheme scheme in (Scheme[])[Scheme.Trapezoid, Scheme.Euler])
        {
            DiscreteModel With(double? tolerance) => (Process(
                0.05,
                Kernel().Of(times, Short[name].Kernel, tolerance: tolerance),
                new FormulaSpec(default, Kernels.DeltaMemory.Kind, [Given(0.02), Given(0.33)])) with
            {
                Damping = Given(Short[name].Damping),
                Scheme = new(scheme, default),
            }).Plan().Discrete;

            Spectra.Follows(With(null).Spectrum, With(0.01), depth: 1e4);
        }
    }

    [Fact]
    public void KernelsAddUpAndTheLeastToleranceBinds()
    {
        ProcessPlan plan = Process(
            0.001, Kernel().Of(t => 0.25 / Math.Sqrt(1 + t), 1e4, 0.1), Kernel().Of(t => 0.75 / Math.Sqrt(1 + t), 1e4, 0.001)).Plan();

        Spectra.Follows(omega => Continuous(omega, 0, 1, 0.5), plan.Discrete, 1e4, 0.001, highest: 0.002);
    }

    [Fact]
    public void AKernelThatIsNotStationaryIsStillRefused() => Assert.Equal(
        Rule.NotStationary, (Process(0.01, Kernel().Of(t => -Math.Pow(1 + t, -1.5), 1e4)) with { Damping = Given(1) }).Compile().Error?.Rule);

    [Fact]
    public void TheExactSchemeSamplesTheFittedModel()
    {
        ProcessPlan plan = (Process(1, Kernel().Of(t => Math.Pow(1 + t, -0.5), 1e6)) with { Scheme = new(Scheme.Exact, default) }).Plan();
        MemoryModel model = ((ContinuousOrigin)plan.Origin).Model;

        Close.All([.. Enumerable.Range(0, 101).Select(lag => model.Correlation(lag))], plan.Discrete.Autocovariance(100), 1e-6 * model.Variance);
    }

    // Along t = iy the transform of a power law does not oscillate, and the trapezoid rule in ln y converges fast.
    private static double Continuous(double omega, double damping, double amplitude, double power)
    {
        Complex transform = 0;
        for (double log = -25; log < 4 - Math.Log(omega); log += 0.3)
            transform += new Complex(0, 0.3 * Math.Exp(log - omega * Math.Exp(log))) * Complex.Pow(new(1, Math.Exp(log)), -power);
        return Math.Pow((new Complex(-damping, omega) - amplitude * transform).Magnitude, -2);
    }
}
