using System.Numerics;
using KernelGen.Kernels;
using static KernelGen.MemoryKernel;

namespace KernelGen.Tests.Analysis;

public class RootTests
{
    [Fact]
    public void ReferenceRootsMatch()
    {
        foreach (ReferenceModel reference in ReferenceModel.All)
        {
            Same(reference.Roots, reference.Model.Roots(5), 1e-11);
            Same([reference.Roots[0]], reference.Model.Roots(1), 1e-11);
            Assert.All(reference.Roots, root => Close.Absolute(0, reference.Model.Characteristic(root).Magnitude, 1e-9));
        }
    }

    // λ = ν − W_k(−strength·e^ν), from mpmath's Lambert function at 30 digits.
    [Theory]
    [InlineData(500, 1, 6.202146386279354, 3.135243494026143, 6.202307279794847, 9.405732518908224)]
    [InlineData(1e6, 1, 13.81549674237703, 3.141589511956878, 13.81549674241651, 9.424768535870634)]
    [InlineData(0, 1e12, -24.42772476235794, 3.018641566666229, -24.37272584247055, 9.068570930598619)]
    [InlineData(0, 1e-18, 1e-18, 0, 45.25893171042651, 0)]
    [InlineData(2, -30, -2.011925965098108, 0, -1.54806686277897, 5.302128104240137)]
    [InlineData(0, 1 / Math.E - 1e-9, 0.9999262687553819, 0, 1.000073734868994, 0)]
    public void DelayRootsFollowLambert(double damping, double strength, double x1, double y1, double x2, double y2) =>
        Same([new(x1, y1), new(x2, y2)], Examples.Delta(damping, strength).Roots(2), 1e-11);

    [Fact]
    public void AMultipleRootIsListedAsOftenAsItCounts()
    {
        Same([1, 1], Examples.Delta(0, 1 / Math.E).Roots(2), 1e-13);
        Same([2, 2], new MemoryModel(3, 1, Exponential(1, 1)).Roots(5), 1e-13);
        Same([2, 2, 2], new MemoryModel(2, 1, Exponential(0.5, 1), Exponential(0.5, 3)).Roots(5), 1e-13);

        // With A = 2 and B = −1/2, λ + 1/2 − A·e^(λ−1) − B·e^(2(λ−1)) vanishes at 1 with its first two derivatives.
        var triple = new MemoryModel(-0.5, 1, Delta(2 / Math.E, 1), Delta(-1 / Math.E / Math.E, 2));
        Assert.Equal(3, triple.Roots(8).Count(root => (root - 1).Magnitude < 1e-12));
    }

    [Fact]
    public void TheStepKernelHasNoRootAtZero()
    {
        MemoryModel model = Examples.Step(0, 0.1);
        Close.Relative(-0.1, model.Characteristic(0).Real, 1e-15);
        Close.Relative(-0.1 + 0.95e-9, model.Characteristic(1e-9).Real, 1e-15);
        Close.Absolute(0.105, model.Roots(1)[0].Real, 5e-4);
    }

    [Fact]
    public void TheSlowestRootNeedNotHaveTheLowestFrequency()
    {
        // The short memory resonates near 13, which lifts that root of the long delay above its neighbours.
        var model = new MemoryModel(0, 1, Delta(1, 0.1), Delta(3, 5));
        Complex[] roots = model.Roots(30);
        Assert.InRange(roots[0].Imaginary, 12, 14);
        Assert.Contains(roots, root => root.Imaginary < 2);
        NoneIsMissing(model, 5, top: 60);
    }

    [Fact]
    public void DelaysMayBeAMillionTimesApart()
    {
        // Along the chain of the long delay, e^(10⁶·Re λ) = |iω − e^(iω)|/10⁻⁷, least where ω = sin ω + ω cos ω.
        Complex root = new MemoryModel(0, 1, Delta(1, 1), Delta(0.1, 1e6)).Roots(1)[0];
        Close.Absolute(1.30654, root.Imaginary, 1e-4);
        Close.Relative(
            1e-6 * Math.Log(1e7 * new Complex(Math.Cos(1.30654), Math.Sin(1.30654) - 1.30654).Magnitude),
            root.Real,
            1e-5);
    }

    [Fact]
    public void KernelsThatCancelLeaveNoRoots()
    {
        MemoryKernel[] nothing =
        [
            Step(1, 1), Tabulated([-1, -1, -1], 0.5), Delta(0.1, 2), Delta(0.2, 2), Delta(-0.3, 2),
            Exponential(1, 2, 3), Exponential(-1, 2, -3), Exponential(0, 0.1), Delta(0, 9),
        ];
        Same([0.7], new MemoryModel(0.7, 1, nothing).Roots(5), 0);
        Same(
            [new(0.75, 1.3919410907075054)],
            new MemoryModel(1, 1, Exponential(1, 0.5), Exponential(1, 0.5)).Roots(5),
            1e-14);
    }

    [Fact]
    public void ARootBesideAWeakPoleIsFound()
    {
        // To first order the root is at pole + (amplitude/2)/(ν − pole).
        var pole = new Complex(1e-3, 5);
        Same([pole + 0.5e-12 / (1 - pole), 1], new MemoryModel(1, 1, Exponential(1e-12, 1e-3, 5)).Roots(9), 1e-13);
        Same([0.25, 1], new MemoryModel(1, 1, Exponential(1e-40, 0.25)).Roots(9), 1e-15);
    }

    [Fact]
    public void ManyExponentialsGiveAllTheirRoots()
    {
        MemoryKernel[] kernels = [.. Enumerable.Range(0, 60).Select(i => Exponential(0.02, Math.Pow(1.2, i - 30)))];
        Complex[] roots = new MemoryModel(1, 1, kernels).Roots(int.MaxValue);

        // The roots add up to the trace of the system's matrix.
        Assert.Equal(61, roots.Sum(root => root.Imaginary == 0 ? 1 : 2));
        Close.Relative(
            1 + kernels.Sum(kernel => ((ExponentialMemory)kernel).Rate),
            roots.Sum(root => root.Imaginary == 0 ? root.Real : 2 * root.Real),
            1e-13);
    }

    [Fact]
    public void RandomModelsMissNoRoot() => Examples.AnyRegime
        .Where(model => model.Kernels.Any(kernel => kernel.Length > 0.5))
        .ForAll(40, model => NoneIsMissing(model, 4, top: 150));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ARoughTableMissesNoRoot(bool even) => NoneIsMissing(Examples.Rough(100, even), 6, top: 200);

    [Fact]
    public void ALongTableAgreesWithItsPlainTransform()
    {
        MemoryModel model = Examples.Rough(8192);
        Assert.All(model.Roots(10), root => Close.Absolute(0, model.Characteristic(root).Magnitude, 1e-10));
    }

    [Fact]
    public void ADeepTableMayHaveRootsFarToTheLeft()
    {
        // e^(λ·depth) underflows there, so the constant table acts as if it had no end: λ² − λ = 6.
        var model = new MemoryModel(1, 1, Tabulated([.. Enumerable.Repeat(-6.0, 2001)], 1));
        Same([-2], model.Roots(1), 1e-13);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e8)]
    public void TheUnitOfTimeDoesNotMatter(double unit) => Examples.AnyRegime.ForAll(40, model =>
    {
        MemoryModel other = Examples.Rescale(model, 1, unit);
        Assert.Equal(model.Regime, other.Regime);
        Same(model.Roots(4), [.. other.Roots(4).Select(root => root * unit)], 1e-10);
    });

    [Fact]
    public void TheCountIsChecked()
    {
        MemoryModel model = Examples.Delta(0, 1);
        Assert.Empty(model.Roots(0));
        Assert.Throws<ArgumentException>(() => model.Roots(-1));
        Assert.Contains("10000", Assert.Throws<ArgumentException>(() => model.Roots(int.MaxValue)).Message);
    }

    private static void Same(Complex[] expected, Complex[] actual, double tolerance)
    {
        Assert.Equal(expected.Length, actual.Length);
        foreach ((Complex x, Complex y) in expected.Zip(actual))
        {
            Close.Absolute(0, (x - y).Magnitude, tolerance * x.Magnitude, $"distance of {y} from {x}");
            Assert.Equal(x.Imaginary == 0, y.Imaginary == 0);
        }
    }

    // The plain argument principle, on a line in the widest gap after the first roots, closed far to the left.
    private static void NoneIsMissing(MemoryModel model, int count, double top)
    {
        Complex[] roots = model.Roots(count + 3);
        int gap = Enumerable.Range(count, 3).MaxBy(i => roots[i].Real - roots[i - 1].Real);
        double right = (roots[gap].Real + roots[gap - 1].Real) / 2;
        double Turn(Complex from, Complex to, Complex first, Complex last, int level)
        {
            double turn = (last / first).Phase;
            if (level > 40 || ((to - from).Magnitude < 0.05 && Math.Abs(turn) < 0.3))
                return turn;
            Complex middle = (from + to) / 2, value = Cleared(middle);
            return Turn(from, middle, first, value, level + 1) + Turn(middle, to, value, last, level + 1);
        }

        Complex Cleared(Complex rate) =>
            Poles(model).Aggregate(model.Characteristic(rate), (value, pole) => value * (rate - pole));
        Complex[] corners = [right, new(right, top), new(-60, top), -60];
        double total = corners.Zip(corners.Skip(1), (from, to) => Turn(from, to, Cleared(from), Cleared(to), 0)).Sum();
        Close.Absolute(
            total / Math.PI,
            roots.Take(gap).Where(root => root.Imaginary < top).Sum(root => root.Imaginary == 0 ? 1 : 2),
            1e-6);
        Assert.All(roots.Zip(roots.Skip(1)), pair => Assert.True(pair.First.Real <= pair.Second.Real));
    }

    private static IEnumerable<Complex> Poles(MemoryModel model) => model.Kernels
        .OfType<ExponentialMemory>()
        .SelectMany<ExponentialMemory, Complex>(tail => [new(tail.Rate, tail.Frequency), new(tail.Rate, -tail.Frequency)])
        .Distinct();
}
