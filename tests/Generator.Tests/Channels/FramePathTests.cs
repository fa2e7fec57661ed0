using Microsoft.CodeAnalysis.CSharp;

namespace KernelGen.Tests;

/// <summary>What every class of several channels promises, whatever its loop.</summary>
public class FramePathTests
{
    private static readonly Dictionary<string, Lazy<GeneratedClass>> Classes =
        ChannelProjects.All.ToDictionary(pair => pair.Key, pair => new Lazy<GeneratedClass>(() => pair.Value.Run().Class()));

    public static TheoryData<string> Names => ChannelProjects.Names;

    [Theory]
    [MemberData(nameof(Names))]
    public void TheBitsDoNotDependOnTheCalls(string name)
    {
        IMultichannelProcess process = Classes[name].Value.NewChannels(5, 6);
        int size = process.Channels;
        double[] whole = process.Take(3000), pieces = new double[whole.Length + 8];
        process.Reset(7);
        Assert.NotEqual(whole[..size], process.Take(777)[..size]);
        process.Reset(5, 6);
        var random = new Random(1);
        for (int done = 0; done < whole.Length;)
        {
            process.Next(pieces.AsSpan(done, size));
            int length = Math.Min(whole.Length - (done += size), size * random.Next(1 << random.Next(11)));
            process.Fill(pieces.AsSpan(done, length));
            done += length;
            Assert.Equal(new double[8], pieces[done..(done + 8)]);
        }

        Assert.Equal(whole, pieces[..whole.Length]);
        float[] rounded = new float[whole.Length];
        process.Reset(5, 6);
        process.Fill(rounded);
        Assert.Equal(whole.Select(sample => (float)sample), rounded);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void NothingAllocates(string name)
    {
        IMultichannelProcess process = Classes[name].Value.NewChannels(1);
        double[] frames = new double[1500 * process.Channels];
        float[] rounded = new float[frames.Length];
        Assert.Equal(0, Paths.Allocation(() =>
        {
            process.Reset(2, 3);
            process.Next(frames.AsSpan(0, process.Channels));
            process.Fill(frames);
            process.Fill(rounded);
        }));
    }

    [Theory]
    [MemberData(nameof(Names))]
    [Trait("Speed", "Slow")]
    public void EveryBuildAndTheModelGiveTheSameFramesToRounding(string name)
    {
        double[] expected = Classes[name].Value.NewChannels(4, 2).Take(1500);
        Paths.Agree(expected, Classes[name].Value.Channels.CreateSimulator(4, 2).Take(1500));
        foreach (TestProject build in (TestProject[])[ChannelProjects.All[name].InDebug(), ChannelProjects.All[name].In(LanguageVersion.CSharp9)])
            Paths.Agree(expected, build.Run().Class().NewChannels(4, 2).Take(1500));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ASpanThatIsNotWholeFramesIsRefusedAndNothingIsLost(string name)
    {
        IMultichannelProcess process = Classes[name].Value.NewChannels(1);
        int size = process.Channels;
        Assert.Contains($"multiple of {size}, but it is {size + 1}", Assert.Throws<ArgumentException>(() => process.Fill(new double[size + 1])).Message);
        Assert.Contains($"but it is {4000 * size + 1}", Assert.Throws<ArgumentException>(() => process.Fill(new float[4000 * size + 1])).Message);
        Assert.Contains($"span has {2 * size}", Assert.Throws<ArgumentException>(() => process.Next(new double[2 * size])).Message);
        Assert.Equal(Classes[name].Value.NewChannels(1).Take(5), process.Take(5));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ASavedPathGoesOnBitForBit(string name)
    {
        IMultichannelProcess process = Classes[name].Value.NewChannels(1), other = Classes[name].Value.NewChannels(2), runTime = Classes[name].Value.Channels.CreateSimulator(3);
        foreach (int frames in (int[])[0, 1, 255, 700])
        {
            process.Take(frames);
            byte[] saved = process.Save();
            other.Restore(saved);
            runTime.Restore(saved);
            double[] expected = process.Take(1100);
            Assert.Equal(expected, other.Take(1100));
            Paths.Agree(expected, runTime.Take(1100));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void AForeignOrDamagedStateIsRefusedAndChangesNothing(string name)
    {
        IMultichannelProcess process = Classes[name].Value.NewChannels(1);
        IMemoryProcess single = new MemoryModel(1, 1).Discretize(0.1).CreateSimulator(1);
        byte[] own = process.Save(), damaged = [.. own];
        damaged[^20] ^= 1;
        byte[][] foreign = [single.Save(), .. Classes.Where(pair => pair.Key != name).Select(pair => pair.Value.Value.NewChannels(1).Save())];
        Assert.All(foreign, saved => Assert.Contains("another model", Assert.Throws<ArgumentException>(() => process.Restore(saved)).Message));
        Assert.All([damaged, own[..^1]], saved => Assert.Contains("damaged", Assert.Throws<ArgumentException>(() => process.Restore(saved)).Message));
        Assert.Contains("number of channels", Assert.Throws<ArgumentException>(() => single.Restore(own)).Message);
        Assert.Equal(Classes[name].Value.NewChannels(1).Take(5), process.Take(5));
    }

    [Theory]
    [InlineData("stereo", "ChannelCorrelation(0.5)", "ChannelCorrelation(0.51)", "correlation of the channels")]
    [InlineData("independent", "StepKernel(4, 1)", "StepKernel(3.9, 1)", "damping or memory")]
    [InlineData("network", "0.505, From = 0, To = 1", "0.505, From = 1, To = 0", "damping, memory or noise")]
    [InlineData("network", "Sigma = 0.5", "Sigma = 0.501", "damping, memory or noise")]
    [InlineData("field", "10 * Math.Abs", "10.01 * Math.Abs", "coherence")]
    public void TheStateOfASlightlyDifferentModelIsRefused(string name, string before, string after, string difference)
    {
        byte[] saved = new TestProject(ChannelProjects.All[name].Sources[0].Text.Replace(before, after, StringComparison.Ordinal)).Run().Class().NewChannels(1).Save();
        Assert.Contains(difference, Assert.Throws<ArgumentException>(() => Classes[name].Value.NewChannels(1).Restore(saved)).Message);
    }

    /// <summary>Each line has a name, a state in format 3, and the samples that came 0, 100, 200 and so on numbers after it. Never change them.</summary>
    [Fact]
    public void FrozenStatesGoOnAsTheyWould()
    {
        string[] lines = File.ReadAllLines(Repository.PathOf("tests", "Generator.Tests", "Channels", "state-format-3.txt"));
        Assert.Equal(5, lines.Length);
        foreach (string[] fields in lines.Select(line => line.Split(';')))
        {
            IMultichannelProcess process = Classes[fields[0]].Value.NewChannels(0);
            process.Restore(Convert.FromBase64String(fields[1]));
            double[] expected = [.. fields[2].Split(' ').Select(word => double.Parse(word, System.Globalization.CultureInfo.InvariantCulture))];
            Paths.Agree(expected, [.. process.Take(600).Where((_, k) => k % 100 == 0)]);
        }
    }

    [Theory]
    [InlineData("[MemoryProcess(1, Channels = 2, Damping = -0.5, AllowNonStationary = true), ChannelCorrelation(0.5)]", 1100)]
    [InlineData("[MemoryProcess(1, Channels = 2, Damping = -0.5, AllowNonStationary = true), DeltaKernel(0.01, 1, From = 0, To = 1)]", 1390)]
    public void AGrowingProcessStartsAtRestAndThrowsBeforeItIsInfinite(string attributes, int leastFrames)
    {
        GeneratedClass growing = TestProject.Of(attributes).Run().Class();
        IMultichannelProcess process = growing.NewChannels(1);
        double[] frame = new double[2];
        int frames = 0;
        Assert.Throws<OverflowException>(void () =>
        {
            for (; ; frames++)
            {
                process.Next(frame);
                Assert.All(frame, sample => Assert.True(Math.Abs(sample) < (frames == 0 ? 6 : double.MaxValue)));
            }
        });
        Assert.InRange(frames, leastFrames, 1430);
        Assert.Throws<OverflowException>(() => process.Next(frame));
        Assert.Throws<OverflowException>(() => process.Save());
        Assert.Throws<InvalidOperationException>(() => growing.Channels.Covariance(0));
        process.Reset(2);
        Assert.All(process.Take(10), sample => Assert.True(double.IsFinite(sample)));
    }
}
