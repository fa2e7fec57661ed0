using System.Numerics;
using KernelGen.Discrete;
using KernelGen.Filtering;
using KernelGen.Fourier;
using KernelGen.Start;

namespace KernelGen.Tests;

/// <summary>A start is linear in its normals, so its covariance is a sum over the starts that unit inputs give.</summary>
public class StartTests
{
    private const double Step = 1 / 160.0;

    private static readonly Dictionary<string, Func<DiscreteModel>> Models = new()
    {
        ["delta"] = () => Sampled(0, MemoryKernel.Delta(1, 1)),
        ["step"] = () => Sampled(0, MemoryKernel.Step(4, 1.003)),
        ["echoes"] = () => Sampled(40, MemoryKernel.Delta(-36, 1)),
        ["table"] = () => Sampled(1, MemoryKernel.Tabulated([4, -2, 5, 3, 1], 0.27)),
        ["mixture"] = () => Sampled(
            1, MemoryKernel.Step(1, 1), MemoryKernel.Delta(0.3, 0.4), MemoryKernel.Exponential(1, 2), MemoryKernel.Exponential(9, 1, 12)),
        ["power law"] = () => Prescribed(170, n => Math.Pow(1 + n, -0.7)),
        ["short with tails"] = () => Sampled(
            2, MemoryKernel.Step(1, 0.05), MemoryKernel.Exponential(1, 2), MemoryKernel.Exponential(9, 1, 12)),
        ["spectrum"] = () => DiscreteModel.FromSpectrum(omega => 1 / Math.Sqrt(0.01 + omega * omega), 1, 171),

        // These fade too slowly to be summed.
        ["delta near its threshold"] = () => Sampled(0, MemoryKernel.Delta(1.57, 1)),
        ["slow mode"] = () => Sampled(1e-6, MemoryKernel.Delta(1e-7, 1)),
        ["tails over nine decades"] = () => Sampled(1, [
            MemoryKernel.Delta(0.5, 1),
            .. Enumerable.Range(-14, 19).Select(i => Math.Pow(10, i / 2.0)).Select(rate => MemoryKernel.Exponential(0.1 * rate, rate))]),
        ["like tails"] = () => Sampled(1, [
            MemoryKernel.Step(0.5, 1), .. Enumerable.Range(0, 12).Select(i => MemoryKernel.Exponential(0.01, 1 + 0.01 * i, i % 2 * 30))]),
        ["faint narrow tail"] = () => Sampled(1, MemoryKernel.Delta(0.5, 1), MemoryKernel.Exponential(1e-7, 1e-3, 40)),
        ["comb"] = () => Comb(0.9999),

        // These are almost singular.
        ["gaussian"] = () => Prescribed(200, n => Math.Exp(-n * n / 900)),
        ["band-limited"] = () => Prescribed(200, n => n == 0 ? 1 : Math.Sin(n / 2) / (n / 2)),
    };

    [Theory]
    [InlineData("delta")]
    [InlineData("step")]
    [InlineData("echoes")]
    [InlineData("table")]
    [InlineData("mixture")]
    [InlineData("power law")]
    [InlineData("spectrum")]
    [InlineData("short with tails")]
    public void TheCovarianceIsThatOfAllPastNoise(string name)
    {
        DiscreteModel model = Models[name]();
        double[][] expected = Covariance(model, ResponsesToPastNoise(model.Recurrence));
        AssertSame(expected, Covariance(model, Starts(model, Plain)), 1e-12);
        AssertSame(expected, Covariance(model, Starts(model, Vector)), 1e-12);
    }

    // The tolerance is the rounding of the lattice, which is the less accurate of the two.
    [Theory]
    [InlineData("delta near its threshold")]
    [InlineData("slow mode")]
    [InlineData("tails over nine decades")]
    [InlineData("like tails")]
    [InlineData("faint narrow tail")]
    [InlineData("comb")]
    public void ThePersistentAgreeWithTheLattice(string name) => AssertAgreesWithTheLattice(Models[name]());

    [Fact]
    public void RandomModelsAgreeWithTheLattice() => Gen
        .Select(RandomModels.Model, RandomModels.AnyScheme, (model, scheme) => model.Discretize(0.012, scheme))
        .Where(model => model.Recurrence.Order >= StartLaw.LeastOrderForLines && model.IsStationary)
        .ForAll(25, AssertAgreesWithTheLattice);

    [Theory]
    [InlineData("gaussian")]
    [InlineData("band-limited")]
    public void ASmoothStartIsRightEvenWhereItHardlyVaries(string name)
    {
        // Its errors of prediction are about 1e-6 of its values, so rounding alone moves them by 1e-8 or more.
        DiscreteModel model = Models[name]();
        int order = model.Recurrence.Order;
        double[][] errors = [.. Starts(model, Vector).Select(start => Likelihood.Of(model.Law!.Along(start[..order])).Errors[1..])];
        foreach (int i in (int[])[0, 1, order / 2, order - 2])
        {
            for (int j = 0; j < order - 1; j++)
                Close.Absolute(i == j ? 1 : 0, errors.Sum(error => error[i] * error[j]) / Math.Pow(model.Innovation, 2), 1e-6);
        }
    }

    [Fact]
    public void TheLinesOfTheDeepestMemoryGiveItsCorrelation()
    {
        // (1 − 0.9z)(1 − 0.5z^Delay) filters one first-order process by another, so their covariances convolve.
        const int Delay = 65_536;
        var recurrence = Recurrence.Autoregressive(1, CompiledProcess.Sparse((1, 0.9), (Delay, 0.5), (Delay + 1, -0.45)), 1);
        var grid = new FrequencyGrid(recurrence.Order);
        Line[] lines = LineSearch.Find(recurrence, grid, variance: 1 / (0.19 * 0.75))!;
        foreach (int lag in (int[])[0, 1, 30, Delay / 2, Delay - 7, Delay])
        {
            Close.Absolute(
                (Math.Pow(0.9, lag) + 0.5 * Math.Pow(0.9, Delay - lag)) / (0.19 * 0.75),
                lines.Sum(line => line.Deviation * line.Deviation * Math.Cos(grid.Angle(line.Frequency, lag))),
                1e-12);
        }
    }

    // Nothing here fades within reach of a sum, so each covariance is an integral over the spectrum.
    [Theory]
    [InlineData(-1, 0.01)]
    [InlineData(1, 1e-4)]
    [InlineData(1.7, 0.01)]
    [Trait("Speed", "Slow")]
    public void ALongMemoryStartsWithTheCovarianceOfItsSpectrum(double exponent, double tolerance)
    {
        var model = DiscreteModel.ApproximateSpectrum(omega => Math.Pow(omega, -exponent), 1, 1e9, tolerance);
        var law = new ChainStart((Chains.Chain)model.Filter);
        double[][] cores = Array.ConvertAll(UnitInputs(law.NormalCount), normals =>
        {
            double[] core = new double[1 + model.Filter.States];
            law.Draw(normals, new double[1], core, []);
            return core;
        });
        for (int i = 0; i <= model.Filter.States; i++)
        {
            foreach (int j in (int[])[0, i, Math.Max(0, i - 1)])
            {
                Close.Absolute(
                    Spectra.Power(model, angle => (Response(i, angle) * Complex.Conjugate(Response(j, angle))).Real),
                    cores.Sum(core => core[i] * core[j]),
                    1e-5 * Math.Sqrt(cores.Sum(core => core[i] * core[i]) * cores.Sum(core => core[j] * core[j])));
            }
        }

        // The core is the newest value, which is one step old, and then the states.
        Complex Response(int member, double angle) =>
            member == 0 ? Complex.FromPolarCoordinates(1, angle) : model.Filter.StateResponses(angle)[member - 1];
    }

    [Fact]
    public void AProcessThatAllButRepeatsItselfKeepsTheLattice()
    {
        const double Echo = 1 - 1e-11;
        DiscreteModel model = Comb(Echo);
        var law = new StartLaw(model.Recurrence, model.Lattice(), Vector);
        Assert.False(law.UsesLines);
        Close.Relative(1 / ((1 - Echo) * (1 + Echo)), Starts(model, law).Sum(start => start[7] * start[7]), 1e-12);
    }

    [Fact]
    public void AnUndampedCosineStartsWithItsVariance()
    {
        DiscreteModel model = Prescribed(512, n => Math.Cos(n / 10));
        double[][] starts = Starts(model, new StartLaw(model.Recurrence, model.Lattice(), Vector));
        Close.Relative(model.Variance, starts.Sum(start => start[7] * start[7]), 1e-6);
    }

    [Fact]
    public void AProcessWithoutNoiseStartsAtZero() => Assert.All(
        new MemoryModel(0, 0, MemoryKernel.Delta(1, 1)).Discretize(Step).CreateSimulator(1).Take(10), x => Assert.Equal(0, x));

    private static ILineSum Plain(Line[] lines, FrequencyGrid grid, int length) => new PlainLineSum(lines, grid, length);

    private static ILineSum Vector(Line[] lines, FrequencyGrid grid, int length) => new VectorLineSum(lines, grid, length);

    private static DiscreteModel Sampled(double damping, params MemoryKernel[] kernels) =>
        new MemoryModel(damping, 0.7, kernels).Discretize(Step);

    private static DiscreteModel Prescribed(int depth, Func<double, double> correlation) =>
        DiscreteModel.FromCorrelation([.. Enumerable.Range(0, depth + 1).Select(lag => correlation(lag))], 1);

    private static DiscreteModel Comb(double echo) => new(Recurrence.Autoregressive(1, CompiledProcess.Sparse((150, echo)), 1));

    private static void AssertAgreesWithTheLattice(DiscreteModel model)
    {
        Lattice lattice = model.Lattice();
        double[][] starts = UnitInputs(lattice.ScratchLength);
        foreach (double[] start in starts)
            lattice.Draw(start.AsSpan(0, lattice.Order), start.AsSpan(lattice.Order), new double[start.Length], model.Innovation);
        AssertSame(Covariance(model, starts), Covariance(model, Starts(model, Vector)), 1e-9);
    }

    private static double[][] UnitInputs(int count) =>
        [.. Enumerable.Range(0, count).Select(i => (double[])[.. new double[i], 1, .. new double[count - 1 - i]])];

    private static double[][] Starts(DiscreteModel model, Func<Line[], FrequencyGrid, int, ILineSum> summer)
    {
        var law = new StartLaw(model.Recurrence, model.Lattice(), summer);
        Assert.Equal(model.Recurrence.Order >= StartLaw.LeastOrderForLines, law.UsesLines);
        return Starts(model, law);
    }

    // Each is the history and then the core.
    private static double[][] Starts(DiscreteModel model, StartLaw law)
    {
        int order = model.Recurrence.Order;
        double[] work = new double[law.WorkLength];
        return Array.ConvertAll(UnitInputs(law.NormalCount), normals =>
        {
            double[] start = new double[order + 1 + model.Recurrence.States];
            law.Draw(normals, start.AsSpan(0, order), start.AsSpan(order), work);
            return start;
        });
    }

    // The history and core at each step after one unit of noise, until its square has faded below rounding.
    private static IEnumerable<double[]> ResponsesToPastNoise(Recurrence recurrence)
    {
        int order = recurrence.Order;
        double[] state = new double[order + 1 + recurrence.States], reversed = [.. Enumerable.Reverse(recurrence.Finite)];
        for (double input = recurrence.Innovation; input != 0 || Numerics.Vectors.Dot(state, state) > 1e-18; input = 0)
        {
            double next = input + Numerics.Vectors.Dot(reversed, state)
                + Numerics.Vectors.Dot(state.AsSpan(order), recurrence.Step.Weights);
            Array.Copy(state, 1, state, 0, order - 1);
            state[order - 1] = next;
            recurrence.Step.Advance(state.AsSpan(order), next);
            yield return state;
        }
    }

    // The variances, and then the rows of the oldest value, one in the middle and the core.
    private static double[][] Covariance(DiscreteModel model, IEnumerable<double[]> parts)
    {
        int[] rows = Rows(model.Recurrence.Order, model.Recurrence.Order + 1 + model.Recurrence.States);
        double[][] sums = [.. Enumerable.Range(0, 1 + rows.Length).Select(_ => new double[rows[^1] + 1])];
        foreach (double[] part in parts)
        {
            for (int j = 0; j < part.Length; j++)
            {
                sums[0][j] += part[j] * part[j];
                for (int i = 0; i < rows.Length; i++)
                    sums[1 + i][j] += part[rows[i]] * part[j];
            }
        }

        return sums;
    }

    private static int[] Rows(int order, int size) => [0, order / 2, .. Enumerable.Range(order, size - order)];

    // Each covariance is compared on the scale of its two standard deviations.
    private static void AssertSame(double[][] expected, double[][] actual, double tolerance)
    {
        double[] variances = expected[0];
        int[] rows = Rows(variances.Length - (expected.Length - 3), variances.Length);
        for (int j = 0; j < variances.Length; j++)
        {
            Close.Relative(variances[j], actual[0][j], tolerance);
            for (int i = 0; i < rows.Length; i++)
                Close.Absolute(expected[1 + i][j], actual[1 + i][j], tolerance * Math.Sqrt(variances[rows[i]] * variances[j]));
        }
    }
}
