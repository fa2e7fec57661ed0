using System.Numerics;
using KernelGen.Chains;
using KernelGen.Noise;
using MathNet.Numerics.LinearAlgebra;

namespace KernelGen.Tests;

/// <summary>A chain against the plain polynomials of its poles and zeros, and against dense linear algebra.</summary>
public class ChainTests
{
    // Equal poles, a sharp pair, an overdamped pair and a negative pole, with one zero fewer than poles.
    private static readonly Section[] Sections =
    [
        new(-1, 0.05), new(-1, 0.05), new(-1, 0.6, 0.02), new(-1, 0.2, 3), new(-1, 4),
        new(1, 0.1), new(1, 0.9, 0.3), new(1, 0.3, 1.5), new(1, 0.5),
    ];

    private static readonly DiscreteModel Model = new(new Cascade(0.7, Sections).ToChain(0.1));

    [Fact]
    public void TheLoopGivesWhatTheDifferenceEquationDoes()
    {
        var noise = new NormalSource();
        noise.Seed(3, 0, Purpose.Path);
        IMemoryProcess process = Model.CreateSimulator(0);
        process.Continue([], seed: 3);

        Paths.Agree(Filter(Polynomial(1), Polynomial(-1), Paths.Normals(noise, 3000, 0.7)), process.Take(3000), 1e-11);
    }

    [Fact]
    public void EveryMemberOfTheModelHasItsMeaning()
    {
        double[] impulse = [1, .. new double[4000]], response = Filter(Polynomial(1), Polynomial(-1), impulse);
        double[] f = [.. Filter(Polynomial(-1), Polynomial(1), impulse).Skip(1).Select(term => -term)];
        Close.All(f.AsSpan(0, 200), Model.Coefficients(200), 1e-12);
        Close.All([(1 - f[0]) / 0.1, -f[1] / 0.01, 0.7 / Math.Sqrt(0.1)], [Model.Damping, Model.Kernel(1)[0], Model.Sigma], 1e-10);

        double[] covariance = [.. Enumerable.Range(0, 50).Select(lag => 0.49 * response.Skip(lag).Zip(response, (x, y) => x * y).Sum())];
        Close.All(covariance, Model.Autocovariance(49), 1e-11 * covariance[0]);
        Close.Relative(Math.Sqrt(covariance[0] - covariance[1]), Model.AllanDeviation(1), 1e-10);
        Close.Relative(Spectra.AllanDeviation(Model, 100_000), Model.AllanDeviation(100_000), 1e-4);

        Complex sum = response.Select((h, n) => Complex.FromPolarCoordinates(h, 0.8 * n)).Aggregate(Complex.Add);
        Close.Relative(0.1 * 0.49 * Math.Pow(sum.Magnitude, 2), Model.Spectrum(8), 1e-10);

        double[] history = Model.CreateSimulator(1).Take(300);
        (double mean, double variance) = Model.Transition(history);
        Close.All([Enumerable.Reverse(history).Zip(f, (v, c) => v * c).Sum(), 0.49], [mean, variance], 1e-10);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    public void TheLikelihoodIsThatOfTheDenseCovariance(double gaps)
    {
        var random = new Random(1);
        double[] series = [.. Model.CreateSimulator(2).Take(300).Select((value, n) => random.NextDouble() < gaps || (gaps > 0 && n / 40 == 3) ? double.NaN : value)];
        double[] covariance = Model.Autocovariance(series.Length);
        int[] known = [.. Enumerable.Range(0, series.Length).Where(n => !double.IsNaN(series[n]))];
        var factor = Matrix<double>.Build.Dense(known.Length, known.Length, (i, j) => covariance[Math.Abs(known[i] - known[j])]).Cholesky();
        var values = MathNet.Numerics.LinearAlgebra.Vector<double>.Build.Dense([.. known.Select(n => series[n])]);

        Close.Absolute(
            -(values * factor.Solve(values) + factor.DeterminantLn + known.Length * Math.Log(2 * Math.PI)) / 2, Model.LogLikelihood(series), 1e-7);
    }

    // The loop takes the states in groups of sixteen, and a pair may lie across two.
    [Theory]
    [InlineData(1)]
    [InlineData(16)]
    [InlineData(17)]
    [InlineData(35)]
    [InlineData(64)]
    public void AnyNumberOfStatesRunsAsThePlainLoop(int states)
    {
        Section[] singles = states % 2 == 1 ? [new(-1, 20)] : [];
        IEnumerable<Section> pairs = Enumerable.Range(1, states / 2).SelectMany<int, Section>(k => [new(-1, 0.1 * k, 0.05), new(1, 0.1 * k, 0.08)]);
        var model = new DiscreteModel(new Cascade(1, [.. singles, .. pairs.SkipLast(1)]).ToChain(1));

        Assert.Equal(states, model.Filter.States);
        Paths.Agree(Paths.Reference(model, 5, 2000), model.CreateSimulator(5).Take(2000));
        Paths.HasSameBitsInAnySizes(model.CreateSimulator(0), 5000);
    }

    // Π(1 − root·z), where each root is the bilinear image of a root of its section.
    private static double[] Polynomial(int sign)
    {
        Complex[] product = [1];
        foreach (Complex root in Sections.Where(section => section.Sign == sign).SelectMany(section => section.Roots))
            product = [.. product.Append(0).Zip(product.Prepend(0), (same, delayed) => same - (1 - root) / (1 + root) * delayed)];
        return [.. product.Select(term => term.Real)];
    }

    private static double[] Filter(double[] numerator, double[] denominator, double[] input)
    {
        double[] output = new double[input.Length];
        for (int n = 0; n < input.Length; n++)
        {
            for (int r = 0; r <= n && r < numerator.Length; r++)
                output[n] += numerator[r] * input[n - r];
            for (int r = 1; r <= n && r < denominator.Length; r++)
                output[n] -= denominator[r] * output[n - r];
        }

        return output;
    }
}
