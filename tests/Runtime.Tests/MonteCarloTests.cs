namespace KernelGen.Tests;

public class MonteCarloTests
{
    private static readonly DiscreteModel Model = new MemoryModel(0, 1, MemoryKernel.Step(4, 1)).Discretize(0.1);

    private static IMemoryProcess Create() => Model.CreateSimulator(-1, -1);

    private static MonteCarlo Numbered(long paths, int threads = 4, long firstPath = 0) =>
        new(() => new StreamNumber()) { Paths = paths, Steps = 3, Threads = threads, FirstPath = firstPath };

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 3)]
    [InlineData(1031, 13)]
    public void PathIIsStreamI(int paths, int steps)
    {
        var job = new MonteCarlo(Create) { Paths = paths, Steps = steps, Seed = 7, FirstPath = 5_000_000_000 };
        double[][] samples =
            [.. Enumerable.Range(0, paths).Select(i => Model.CreateSimulator(7, 5_000_000_000 + i).Take(steps))];

        Summary[] moments = job.Moments();

        Assert.Equal(steps, moments.Length);
        Assert.Equal(moments[^1], job.Measure(path => path[^1]));
        for (int step = 0; step < steps; step++)
        {
            double[] values = [.. samples.Select(path => path[step])];
            double mean = values.Average();
            Assert.Equal((paths, values.Min(), values.Max()), (moments[step].Count, moments[step].Min, moments[step].Max));
            Close.Absolute(mean, moments[step].Mean, 1e-14);
            Close.Absolute(
                values.Sum(value => (value - mean) * (value - mean)) / Math.Max(1, paths - 1), moments[step].Variance, 1e-13);
        }
    }

    [Fact]
    public void TheBitsDoNotDependOnTheThreads()
    {
        MonteCarlo Job(int threads) => new(Create) { Paths = 20_011, Steps = 21, Seed = 3, Threads = threads };
        static double Product(ReadOnlySpan<double> path) => path[0] * path[20];

        foreach (int threads in (int[])[2, 3, 16])
        {
            Assert.Equal(Job(1).Measure(Product), Job(threads).Measure(Product));
            Assert.Equal(Job(1).Moments(), Job(threads).Moments());
        }
    }

    [Fact]
    public void EvenAFewPathsRunSideBySide()
    {
        using var barrier = new Barrier(4);

        Assert.Equal(1, Numbered(4).Measure(_ => barrier.SignalAndWait(TimeSpan.FromSeconds(30)) ? 1 : 0).Min);
    }

    [Fact]
    public void ThreadsDoNotRunFarAheadOfASlowPath()
    {
        long furthest = 0, seen = 0;

        Numbered(2_000_000, threads: 2).Measure(path =>
        {
            if (path[0] == 0)
            {
                Thread.Sleep(300);
                seen = Volatile.Read(ref furthest);
            }

            return furthest = (long)path[0];
        });

        Assert.InRange(seen, 0, 300_000);
    }

    [Fact]
    public void MorePathsTakeNoMoreMemory()
    {
        long Bytes(long paths) =>
            Paths.Allocation(() => new MonteCarlo(Create) { Paths = paths, Steps = 10, Threads = 1 }.Moments());

        Assert.InRange(Bytes(50_000), 0, Bytes(300) + 1000);
    }

    [Fact]
    public void ALargeMeanCostsNoDigits()
    {
        const int paths = 1_000_000;

        Summary summary = Numbered(paths).Measure(path => 1e15 + path[0] % 2);

        Assert.Equal(1e15 + 0.5, summary.Mean);
        Close.Relative(0.25 * paths / (paths - 1), summary.Variance, 1e-13);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    public void AnExceptionSurfacesWithTheFirstPathThatThrows(int threads)
    {
        var failure = Assert.Throws<InvalidOperationException>(() => Numbered(long.MaxValue / 2, threads, firstPath: 100)
            .Measure(path => path[0] >= 12_345 ? throw new FormatException("No good.") : 0));

        Assert.Equal("The run failed on path 12345: No good.", failure.Message);
        Assert.IsType<FormatException>(failure.InnerException);
    }

    [Theory]
    [InlineData(double.NaN, "NaN")]
    [InlineData(double.NegativeInfinity, "-Infinity")]
    public void AMeasureThatIsNotFiniteIsNotSilent(double value, string text) => Assert.Contains(
        $"path 77: the measure is {text}",
        Assert.Throws<InvalidOperationException>(() => Numbered(1000).Measure(path => path[0] == 77 ? value : 1)).Message);

    [Fact]
    public void APathThatBlowsUpIsNotSilent()
    {
        DiscreteModel diverging = new MemoryModel(-1, 1).Discretize(1);
        MonteCarlo Job(int steps) => new(() => diverging.CreateSimulator(0)) { Paths = 10, Steps = steps };
        var overflowing = new MonteCarlo(() => new StreamNumber(1e307)) { Paths = 100, Steps = 3 };

        Assert.Contains(
            "path 18: sample 0 is Infinity", Assert.Throws<InvalidOperationException>(() => overflowing.Moments()).Message);
        Assert.Contains("path 0:", Assert.Throws<InvalidOperationException>(() => Job(1000).Moments()).Message);
        Assert.Throws<OverflowException>(() => Job(500).Moments());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3_000_000)]
    public void ProgressRisesToOne(long paths)
    {
        List<double> reports = [];

        Numbered(paths).Measure(_ => 0, new Listener(reports.Add));

        Assert.Equal(reports.Order().Distinct(), reports);
        Assert.Equal(1, reports[^1]);
        Assert.InRange(reports.Count, Math.Min(paths, 5), 1000);
    }

    [Fact]
    public void CancellationEndsARunThatWouldNotEnd()
    {
        using var source = new CancellationTokenSource(50);
        MonteCarlo endless = Numbered(long.MaxValue);

        Assert.Equal(
            source.Token, Assert.Throws<OperationCanceledException>(
                () => endless.Moments(null, source.Token)).CancellationToken);
        Assert.Throws<OperationCanceledException>(() => endless.Measure(_ => 0, null, source.Token));
    }

    [Fact]
    public void MistakesAreRefusedByName()
    {
        static string Refused(Func<MonteCarlo> job) => Assert.Throws<ArgumentException>(job).Message;
        static string Failed(MonteCarlo job) => Assert.Throws<InvalidOperationException>(() => job.Moments()).Message;
        IMemoryProcess shared = Create();

        Assert.Contains("Paths", Refused(() => new(Create) { Paths = 0 }));
        Assert.Contains("Steps", Refused(() => new(Create) { Steps = -1 }));
        Assert.Contains("Threads", Refused(() => new(Create) { Threads = 0 }));
        Assert.Contains("Paths", Failed(new(Create) { Steps = 1 }));
        Assert.Contains("Steps", Failed(new(Create) { Paths = 1 }));
        Assert.Contains("FirstPath", Failed(Numbered(2, firstPath: long.MaxValue)));
        Assert.Contains("same process", Failed(new(() => shared) { Paths = 100, Steps = 1, Threads = 2 }));
        Assert.Contains("null", Failed(new(() => null!) { Paths = 1, Steps = 1 }));
        Assert.Throws<FormatException>(
            () => new MonteCarlo(() => throw new FormatException()) { Paths = 9, Steps = 1 }.Moments());
        Assert.Throws<FormatException>(() => Numbered(1000).Moments(new Listener(_ => throw new FormatException())));
    }

    // Unlike Progress<T>, it hears each report at once.
    private sealed class Listener(Action<double> hear) : IProgress<double>
    {
        public void Report(double value) => hear(value);
    }

    // Every sample is the number of the stream.
    private sealed class StreamNumber(double unit = 1) : IMemoryProcess
    {
        private long _stream;

        public double TimeStep => 1;

        public double Next() => unit * _stream;

        public void Fill(Span<double> destination) => destination.Fill(Next());

        public void Reset(long seed, long stream = 0) => _stream = stream;
    }
}
