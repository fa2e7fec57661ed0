using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace KernelGen.Tests;

/// <summary>The figures and remedies in the messages about networks.</summary>
public class NetworkAdviceTests
{
    // The reference has a step so short that it gives no warning of its own.
    [Theory]
    [InlineData(2, "), ExponentialKernel(20, 5, From = 1, To = 0), ExponentialKernel(-5, 5, From = 0, To = 1)")]
    [InlineData(0.5, "), Channel(1, Damping = 20, Sigma = 0), DeltaKernel(-20, 1, From = 0, To = 1)")]
    [InlineData(0.9, ", Scheme = Scheme.Euler), Channel(1, Damping = 2)")]
    public void TheStatedErrorIsTheTrueOne(double timeStep, string rest)
    {
        const int Finer = 500, Lags = 8;
        GeneratorRun With(double step) => TestProject.Of(Invariant($"[MemoryProcess({step}, Channels = 2, Damping = 1{rest}]")).Run();
        GeneratorRun run = With(timeStep);
        double[][,] coarse = run.Class(allowed: "KG013").Channels.Covariances(Lags), fine = With(timeStep / Finer).Class().Channels.Covariances(Lags * Finer);
        double expected = (
            from lag in Enumerable.Range(0, Lags + 1)
            from i in Enumerable.Range(0, 2)
            from j in Enumerable.Range(0, 2)
            select Math.Abs(coarse[lag][i, j] - fine[lag * Finer][i, j]) / Math.Sqrt(fine[0][i, i] * fine[0][j, j])).Max();

        // The message has two digits.
        Close.Relative(100 * expected, Number(run, @"about (\S+)% of C\(0\)\."), 0.05);
    }

    [Theory]
    [InlineData(3, 4)]
    [InlineData(38, 17)]
    public void APairIsFoundAmongChannelsWithStrongerKernelsThatDoNoHarm(int first, int second)
    {
        static string Pair(int i, int j) => $"[Channel({i}, Damping = 1), Channel({j}, Damping = 1), DeltaKernel(1.5, 1, From = {i}, To = {j}), DeltaKernel(-1, 1, From = {j}, To = {i})]";
        string others = string.Concat(Enumerable.Range(20, 10).Select(i => $"[Channel({i}, Sigma = 1e6), DeltaKernel(3, 1, From = 0, To = {i})]"));
        static double Stated(int channels, string kernels) => Number(TestProject.Of($"[MemoryProcess(0.25, Channels = {channels}, Damping = 1)]{kernels}").Run(), @"about (\S+)%");
        Assert.Equal(Stated(2, Pair(0, 1)), Stated(40, Pair(first, second) + others));
    }

    [Fact]
    public void WhereOnlyTheStepKeepsItStationaryAWeakerKernelIsOffered()
    {
        static GeneratorRun With(double step, double factor) =>
            TestProject.Of(Invariant($"[MemoryProcess({step}, Channels = 2, Damping = 1), DeltaKernel({2.3 * factor}, 1, From = 0, To = 0)]")).Run();
        With(0.005, Number(With(0.5, 1), @"is all that keeps .* factor on all kernels of (\S+)\.$")).Clean();
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void ANetworkThatIsTooLargeIsToldItsSizeAndAStepThatFits()
    {
        static GeneratorRun With(double step) => TestProject.Of(Invariant($"[MemoryProcess({step}, Channels = 40, Damping = 1), DeltaKernel(0.5, 60, From = 0, To = 1)]")).Run();
        GeneratorRun refused = With(0.001);
        double step = Number(refused, @"time step of (\S+), it fits");
        var network = (Channels.Network)With(step).Class().Channels.System;
        Close.Relative(Channels.NetworkLaw.LeastSize(network) * step / 0.001, 1e6 * Number(refused, @"about (\S+) million"), 0.01);
    }

    private static double Number(GeneratorRun run, string pattern)
    {
        string message = Assert.Single(run.Reported).GetMessage(null);
        Assert.Matches(pattern, message);
        return double.Parse(Regex.Match(message, pattern).Groups[1].Value, CultureInfo.InvariantCulture);
    }
}
