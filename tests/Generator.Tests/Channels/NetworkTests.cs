using System.Numerics;
using System.Text.Json.Nodes;
using KernelGen.Numerics;
using static System.FormattableString;

namespace KernelGen.Tests;

/// <summary>Channels that remember each other, against reference answers and against their equation.</summary>
public class NetworkTests
{
    public static TheoryData<string> Delayed => ["mutual_delay", "excite_inhibit", "one_way"];

    [Theory]
    [MemberData(nameof(Delayed))]
    public void TheRecurrenceHasTheReferenceCovariancesFromTheFirstFrame(string name)
    {
        GeneratedClass process = TestProject.Of(Attributes(name, 0.05)).Run().Class();
        JsonNode recurrence = Frames.Reference[name]!["recurrenceAt0.05"]!;
        int[] lags = [.. recurrence["lags"].Numbers().Select(lag => (int)lag)];
        double[] Expected(int lag) => recurrence["covariance"]![Array.IndexOf(lags, lag)].Numbers();
        foreach (int lag in lags)
        {
            Close.All(Expected(lag), process.Channels.Covariance(lag).Entries(), 1e-10);
            Close.All(Expected(lag), process.Channels.Covariance(-lag).Transposed().Entries(), 1e-10);
        }

        Frames.StartWith(process.NewChannels(0), lags, Expected);
    }

    // The innovations of a right loop are independent of the past, so a wrong tap would show in their covariance.
    [Theory]
    [MemberData(nameof(Delayed))]
    public void WhatTheReferenceTapsLeaveOfTheFramesIsTheNoise(string name)
    {
        const int Count = 200_000;
        JsonNode recurrence = Frames.Reference[name]!["recurrenceAt0.05"]!;
        double[] frames = TestProject.Of(Attributes(name, 0.05)).Run().Class().NewChannels(1).Take(Count + 40), rest = frames[80..];
        foreach (double[] tap in recurrence["taps"]!.AsArray().Select(Frames.Numbers))
        {
            for (int n = 0; n < Count; n++)
                rest[2 * n + (int)tap[1]] -= tap[3] * frames[2 * (n + 40 - (int)tap[0]) + (int)tap[2]];
        }

        double[] expected = recurrence["innovationCovariance"].Numbers();
        double[] found = [.. Enumerable.Range(0, 4).Select(k => Enumerable.Range(0, Count).Average(n => rest[2 * n + k / 2] * rest[2 * n + k % 2]))];
        Assert.InRange(Frames.Gap(expected, found, Matrices.ByRows(2, expected)), 0, 4.5 * Math.Sqrt(2.0 / Count));
    }

    [Theory]
    [MemberData(nameof(Delayed))]
    [InlineData("matrix_exponential_kernel")]
    [Trait("Speed", "Slow")]
    public void TheErrorQuartersWhenTheStepHalvesAndTheRootsAreThoseOfTheDeterminant(string name)
    {
        JsonNode reference = Frames.Reference[name]!;
        GeneratedClass[] processes = [.. ((double[])[0.05, 0.025, 0.0125]).Select(step => TestProject.Of(Attributes(name, step)).Run().Class())];
        double[] errors =
        [
            .. processes.Select(process => reference["times"].Numbers()
                .SelectMany(time => process.Channels.Covariance((int)Math.Round(time / process.Channels.TimeStep)).Entries())
                .Zip(reference["covariance"].Numbers(), (own, exact) => Math.Abs(own - exact)).Max()),
        ];
        Assert.InRange(errors[0], 1e-5, 1e-3);
        Close.Absolute(4, errors[0] / errors[1], 0.02);
        Close.Absolute(4, errors[1] / errors[2], 0.02);

        Func<Complex, Complex> determinant = processes[0].Characteristic;
        foreach (Complex root in reference["roots"].Numbers().Chunk(2).Select(parts => new Complex(parts[0], parts[1])))
            Assert.InRange(determinant(root).Magnitude / determinant(root + 0.01).Magnitude, 0, 1e-8);
        Frames.StartWith(processes[0].NewChannels(0), [0, 20], lag => reference["covariance"]![lag == 0 ? 0 : 3].Numbers());
    }

    [Theory]
    [InlineData("mutual_delay")]
    [InlineData("excite_inhibit")]
    public void TheBuildStopsAtTheThresholdOfTheRecurrence(string name)
    {
        double threshold = (double)Frames.Reference[name]!["upperFactorOfRecurrenceAt0.05"]!;
        Assert.True(TestProject.Of(Attributes(name, 0.05, 0.999 * threshold)).Run().Class(allowed: "KG013").Channels.Covariance(0)[0, 0] > 10);
        Diagnostic refusal = Assert.Single(TestProject.Of(Attributes(name, 0.05, 1.001 * threshold)).Run().Reported);
        Assert.Equal("KG011", refusal.Id);
        Assert.Matches(@"factor on all kernels of up to 0\.9989[6-9]\.", refusal.GetMessage(null));
    }

    [Fact]
    public void ACouplingWithoutACycleMayBeAsStrongAsOneLikes() =>
        Close.Relative(0.1875e12, TestProject.Of(Attributes("one_way", 0.0125, 1e6)).Run().Class().Channels.Covariance(0)[1, 1], 1e-3);

    [Fact]
    public void AllFourKindsOfKernelHaveTheSpectrumOfTheirEquation()
    {
        GeneratedClass process = TestProject.Of(ChannelProjects.AllKernels).Run().Class();
        double[] sigmas = [1, 1, 0.5];
        var noise = MathNet.Numerics.LinearAlgebra.CreateMatrix.Dense<Complex>(3, 3, (i, j) => sigmas[i] * sigmas[j] * (i == j ? 1 : 0.3));
        foreach (double omega in (double[])[0, 0.7, 3, -5])
        {
            Complex s = new(0, omega);
            Complex Integral(Func<double, double> kernel, double depth) =>
                Enumerable.Range(0, 20_000).Select(k => (k + 0.5) * depth / 20_000).Aggregate(Complex.Zero, (sum, t) => sum + kernel(t) * Complex.Exp(-s * t)) * depth / 20_000;
            Complex own = s + Integral(_ => 0.3 / 0.16, 0.4);
            var matrix = MathNet.Numerics.LinearAlgebra.CreateMatrix.DenseOfArray(new Complex[,]
            {
                { own + 1, 0, (s + 2) / ((s + 2) * (s + 2) + 9) },
                { 0.2 / 0.505 * Complex.Exp(-0.505 * s), own + 1, Integral(t => t < 0.1 ? 1 - 30 * t : 25 * t - 4.5, 0.2) },
                { -0.5 / (s + 1), Integral(_ => -0.6 / 0.49, 0.7), own + 2 },
            });
            Complex[,] expected = (matrix.Inverse() * noise * matrix.Inverse().ConjugateTranspose()).ToArray(), found = process.Channels.CrossSpectrum(omega);

            // The scheme is off by about (ωΔt)²/12.
            for (int k = 0; k < 9; k++)
                Assert.InRange((expected[k / 3, k % 3] - found[k / 3, k % 3]).Magnitude, 0, 1e-3 * Math.Sqrt((expected[k / 3, k / 3] * expected[k % 3, k % 3]).Real));
            Assert.InRange((process.Characteristic(-s) / -matrix.Determinant() - 1).Magnitude, 0, 1e-7);
        }

        Frames.StartWithTheirModel(process, [0, 1, 60, 150], paths: 8000);
    }

    [Theory]
    [InlineData(ChannelProjects.AllKernels)]
    [InlineData("[MemoryProcess(0.02, Channels = 2, Damping = 0.5, Scheme = Scheme.Euler), ExponentialKernel(1, 0.3, From = 0, To = 1), StepKernel(-0.1, 0.5, From = 1, To = 0)]")]
    [InlineData("[MemoryProcess(0.1, Channels = 2, Damping = 1), Channel(1, Sigma = 0), DeltaKernel(-0.03, 0.03, From = 0, To = 1)]")]
    public void TheCovariancesAreTheTransformOfTheSpectrum(string attributes)
    {
        const int Points = 1 << 14;
        MultichannelModel model = TestProject.Of(attributes).Run().Class(allowed: "KG013").Channels;
        Complex[][,] spectra = [.. Enumerable.Range(0, Points).Select(k => model.CrossSpectrum(2 * Math.PI * k / Points / model.TimeStep))];
        foreach (int lag in (int[])[0, 1, -7, 90, 400])
        {
            double[,] expected = Matrices.Of(model.Channels, model.Channels, (i, j) =>
                spectra.Select((spectrum, k) => (spectrum[i, j] * Complex.FromPolarCoordinates(1, 2 * Math.PI * k * lag / Points)).Real).Average() / model.TimeStep);
            Close.All(expected.Entries(), model.Covariance(lag).Entries(), 1e-9);
        }
    }

    // For dV_1 = −V_1 dt + 2 V_0 dt + dW_1, Lyapunov's equation gives these.
    [Fact]
    public void AVeryShortDelayIsAnInstantCoupling() => Close.All(
        [0.5, 0.5, 0.5, 1.5],
        TestProject.Of("[MemoryProcess(0.01, Channels = 2, Damping = 1), DeltaKernel(-2 * 1e-9, 1e-9, From = 0, To = 1)]").Run().Class().Channels.Covariance(0).Entries(),
        1e-4);

    // The second network is solved with swaps of rows.
    [Theory]
    [InlineData(ChannelProjects.AllKernels)]
    [InlineData("[MemoryProcess(0.01, Channels = 5, Damping = 1), ChannelCorrelation(0.3), DeltaKernel(9, 0.3, From = 0, To = 4), StepKernel(9, 0.5, From = 1, To = 2)]")]
    public void TheVarianceFromTheSpectrumIsThatOfTheStart(string attributes)
    {
        MultichannelModel model = TestProject.Of(attributes).Run().Class().Channels;
        Close.All(model.Covariances(maxLag: 1)[0].Entries(), model.Covariance(0).Entries(), 1e-9);
    }

    [Fact]
    public void AnAbsentCouplingCostsNothing()
    {
        string source = TestProject.Of(Attributes("one_way", 0.05).Replace("Channels = 2", "Channels = 5", StringComparison.Ordinal)).Run().Clean().Source;

        // One for the damping of each channel, and two for the delay.
        Assert.Equal(5 + 2, source.Split("MultiplyAdd(").Length - 1);
    }

    [Fact]
    public void ARingOfManyChannelsHasTheCovarianceOfItsModes()
    {
        const int Size = 40;
        string ring = string.Concat(Enumerable.Range(0, Size).Select(i => $"[ExponentialKernel(-0.8, 2, From = {i}, To = {(i + 1) % Size})]"));
        double[,] variance = TestProject.Of($"[MemoryProcess(0.01, Channels = {Size}, Damping = 1)]{ring}").Run().Class().Channels.Covariance(0);

        // A mode has the transfer function 1/(iω + 1 − 0.8·e^(−iq)/(iω + 2)). With ω = tan θ, the integrand is smooth and periodic.
        double expected = Enumerable.Range(0, Size * 400).Average(k =>
        {
            Complex s = new(0, Math.Tan(Math.PI * (k % 400 + 0.5) / 400)), mode = s + 1 - Complex.FromPolarCoordinates(0.8, -2 * Math.PI * (k / 400) / Size) / (s + 2);
            return (1 - s * s).Real / (2 * mode.Magnitude * mode.Magnitude);
        });
        Assert.All(Enumerable.Range(0, Size), i => Close.Relative(expected, variance[i, i], 1e-4));
    }

    // Its noises are σ·dW for a matrix σ, which gives their intensities and their correlation.
    private static string Attributes(string name, double timeStep, double factor = 1)
    {
        JsonNode model = Frames.Reference[name]!;
        double[,] noise = Matrices.ByRows(2, model["sigma"].Numbers()).Squared();
        IEnumerable<string> kernels = model["delays"] is JsonArray delays
            ? delays.Select(Frames.Numbers).Select(delay => Invariant($"[DeltaKernel({factor * delay[2] * delay[3]}, {delay[3]}, From = {delay[1]}, To = {delay[0]})]"))
            : model["amplitude"].Numbers().Select((amplitude, k) => Invariant($"[ExponentialKernel({amplitude}, {(double)model["rate"]!}, From = {k % 2}, To = {k / 2})]"));
        return Invariant($"[MemoryProcess({timeStep}, Channels = 2, Damping = 1)]")
            + (noise[0, 1] == 0 ? "" : Invariant($"[ChannelCorrelation({noise[0, 1] / Math.Sqrt(noise[0, 0] * noise[1, 1])})]"))
            + string.Concat(model["damping"].Numbers().Select((damping, i) => Invariant($"[Channel({i}, Damping = {damping}, Sigma = {Math.Sqrt(noise[i, i])})]")))
            + string.Concat(kernels);
    }
}
