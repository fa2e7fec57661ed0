using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;

namespace KernelGen.Tests.Tool;

public class SimulateTests : ToolTest
{
    private const string Model = "simulate --step 4 1 --dt 0.025 --seed -7";

    private static readonly string Host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
    private static readonly string Tool = typeof(KernelGen.Tool.Cli).Assembly.Location;

    [Theory]
    [InlineData(1, 20_000)]
    [InlineData(3, 9000)]
    [InlineData(2500, 5)]
    public void WritesTheLibrarysPathsHoweverThinned(int every, int samples)
    {
        string[] lines = Succeed($"{Model} --samples {samples} --paths 2 --every {every}").TrimEnd().Split('\n');
        Assert.Equal("time,path0,path1", lines[0]);
        double[] Column(int index) =>
            [.. lines.Skip(1).Select(line => double.Parse(line.Split(',')[index], CultureInfo.InvariantCulture))];
        Close.All([.. Enumerable.Range(0, samples).Select(i => i * every * 0.025)], Column(0), 1e-11);
        Assert.Equal(Expected(0, samples, every), Column(1));
        Assert.Equal(Expected(1, samples, every), Column(2));
    }

    [Fact]
    public void WritesNumPysFormat()
    {
        Succeed($"{Model} --samples 2e4 --paths 2 --every 2 -o", PathOf("v.npy"));
        byte[] file = File.ReadAllBytes(PathOf("v.npy"));
        Assert.Equal([0x93, .. "NUMPY"u8, 1, 0, 118, 0], file[..10]);
        Assert.Equal(
            "{'descr': '<f8', 'fortran_order': False, 'shape': (2, 20000), }".PadRight(117)
                + "\n", Encoding.ASCII.GetString(file[10..128]));
        Assert.Equal(
            [.. Expected(0, 20_000, 2), .. Expected(1, 20_000, 2)], MemoryMarshal.Cast<byte, double>(file.AsSpan(128)).ToArray());
    }

    [Theory]
    [InlineData(1, 7000)]
    [InlineData(700, 5)]
    public void WritesTheLibrarysFramesHoweverThinned(int every, int frames)
    {
        string line = $"{Model} --channels 3 --channel-correlation -0.4 --samples {frames} --every {every}";
        double[] expected = ExpectedFrames(0, frames, every);

        string[] lines = Succeed(line).TrimEnd().Split('\n');
        Assert.Equal("time,channel0,channel1,channel2", lines[0]);
        Assert.Equal(expected, lines.Skip(1).SelectMany(row => row.Split(',').Skip(1)).Select(double.Parse));
        Close.Relative((frames - 1) * every * 0.025, double.Parse(lines[^1].Split(',')[0], CultureInfo.InvariantCulture), 1e-14);

        Succeed($"{line} -o", PathOf("v.npy"));
        Assert.Equal(expected, ReadArray($"({frames}, 3)"));
    }

    [Fact]
    public void WritesSeveralPathsOfSeveralChannels()
    {
        const string Line = $"{Model} --channels 3 --channel-correlation -0.4 --samples 6000 --paths 2";
        (double[] first, double[] second) = (ExpectedFrames(0, 6000, 1), ExpectedFrames(1, 6000, 1));

        Succeed($"{Line} -o", PathOf("v.npy"));
        Succeed($"{Line} -o", PathOf("v.wav"));

        Assert.StartsWith("time,path0_channel0,path0_channel1,path0_channel2,path1_channel0,", Succeed(Line));
        Assert.Equal([.. first, .. second], ReadArray("(2, 6000, 3)"));
        byte[] sound = File.ReadAllBytes(PathOf("v.wav"));
        Assert.Equal((6, 40), (BitConverter.ToInt16(sound, 22), BitConverter.ToInt32(sound, 24)));
        Assert.Equal(
            first.Chunk(3).Zip(second.Chunk(3), Enumerable.Concat).SelectMany(row => row).Select(sample => (float)sample),
            MemoryMarshal.Cast<byte, float>(sound.AsSpan(sound.Length - 4 * 6 * 6000)).ToArray());
    }

    [Fact]
    public void ASoundOfCorrelatedChannelsIsFittedBack()
    {
        Succeed("simulate --damping 500 --variance 0.04 --dt 0.001 --scheme exact --channels 2 --channel-correlation 0.6 --samples 50000 -o", PathOf("v.wav"));

        JsonNode fit = Json("fit --column 1 --column 2 --order 1", PathOf("v.wav"));

        // The standard errors are 0.0004 for a covariance and 0.0045 for a coefficient.
        Assert.Equal(0.001, (double)fit["timeStep"]!);
        Close.All([0.04, 0.024, 0.024, 0.04], Entries(fit["covariance"]), 0.0016);
        Close.All([Math.Exp(-0.5), 0, 0, Math.Exp(-0.5)], Entries(fit["coefficients"]![0]), 0.018);
    }

    [Fact]
    public void GivesTheVarianceAskedForAtACoarseStep()
    {
        // Euler's own variance would be a third too high here. The standard error is √(2·(1 + 0.25)/(1 − 0.25)/n) = 0.6%.
        Succeed("simulate --damping 1 --dt 0.5 --scheme euler --variance 3 --samples 100000 -o", PathOf("v.npy"));
        double[] samples = MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(PathOf("v.npy")).AsSpan(128)).ToArray();
        Close.Relative(3, samples.Average(value => value * value), 0.025);
    }

    [Fact]
    public void AFailedRunKeepsTheOldFile()
    {
        string old = Save("v.csv", "old");
        (int code, _, string error) = Run("simulate --damping -1 --dt 0.1 --samples 100000 -o", old);
        Assert.NotEqual(0, code);
        Assert.Contains("overflows", error);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(Folder))));
    }

    [Fact]
    public async Task AnInterruptedRunLeavesNothing()
    {
        using Process tool = Start("--every", "1000", "-o", PathOf("v.csv"));
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        using CancellationTokenRegistration stop = patience.Token.Register(tool.Kill);
        while (Directory.GetFiles(Folder).Length == 0 && !tool.HasExited)
            await Task.Delay(20, patience.Token);
        if (OperatingSystem.IsWindows())
            tool.Kill();
        else
            Process.Start("sh", ["-c", $"kill -TERM {tool.Id}"]).Dispose();
        await tool.WaitForExitAsync(patience.Token);
        Assert.Equal("", await tool.StandardError.ReadToEndAsync());
        Assert.Empty(Directory.GetFiles(Folder, OperatingSystem.IsWindows() ? "v.csv" : "*"));
    }

    [Fact]
    public async Task StopsWhenItsReaderHasGone()
    {
        using Process tool = Start();
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        using CancellationTokenRegistration stop = patience.Token.Register(tool.Kill);
        Assert.Equal("time,value", await tool.StandardOutput.ReadLineAsync());
        tool.StandardOutput.Close();
        await tool.WaitForExitAsync(patience.Token);
        Assert.Equal((0, ""), (tool.ExitCode, await tool.StandardError.ReadToEndAsync()));
    }

    [Fact]
    public async Task FillsAPipeThatDoesNotBlock()
    {
        // Only Unix has such pipes. Perl sets the flag, as Node does, and then becomes the tool.
        if (OperatingSystem.IsWindows())
            return;
        using Process tool = Process.Start(new ProcessStartInfo(
            "perl",
            ["-MFcntl", "-e", "fcntl(STDOUT, F_SETFL, O_NONBLOCK); exec @ARGV", Host, Tool, .. Model.Split(' '), "--samples", "1e5"])
        {
            RedirectStandardOutput = true,
        })!;
        string? titles = await tool.StandardOutput.ReadLineAsync();
        await Task.Delay(300);
        Assert.Equal(Succeed($"{Model} --samples 1e5"), $"{titles}\n{await tool.StandardOutput.ReadToEndAsync()}");
    }

    [Theory]
    [InlineData("--damping 1", "--samples")]
    [InlineData("--damping 1 --samples 0", "--samples must be")]
    [InlineData("--damping 1 --samples 5 --every 1.5", "--every must be")]
    [InlineData("--damping 1 --samples 5 --paths 1e6", ".npy")]
    [InlineData("--damping 10 --dt 1 --scheme euler --samples 5", "unstable")]
    [InlineData("--delta 1 1 --dt 1e-9 --samples 5", "65,536")]
    [InlineData("--damping 1 --samples 5 --channels 257", "--channels must be a whole number from 1 to 256")]
    [InlineData("--damping 1 --samples 5 --channel-correlation 0.5", "Set --channels to 2 or more")]
    [InlineData("--damping 1 --samples 5 --channels 3 --channel-correlation -0.6", "only between -0.5 and 1")]
    [InlineData("--damping 1 --samples 5 --channels 256 --paths 64", "--paths may be at most 63")]
    [InlineData("--damping 1 --dt 0.1 --samples 5 --channels 65 -o v.wav", "may have 64 channels")]
    public void RefusesInOneLine(string options, string cause) => Refused(cause, $"simulate {options}");

    private static Process Start(params string[] more) => Process.Start(new ProcessStartInfo(
        Host, [Tool, .. Model.Split(' '), "--samples", "1e12", .. more])
    {
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    })!;

    private static double[] ExpectedFrames(int stream, int frames, int every)
    {
        double[] path = new double[3 * frames * every];
        double[,] correlation = { { 1, -0.4, -0.4 }, { -0.4, 1, -0.4 }, { -0.4, -0.4, 1 } };
        MultichannelModel.Correlated(new MemoryModel(0, 1, MemoryKernel.Step(4, 1)).Discretize(0.025), correlation).CreateSimulator(-7, stream).Fill(path);
        return [.. path.Where((_, i) => i / 3 % every == 0)];
    }

    private double[] ReadArray(string shape)
    {
        byte[] file = File.ReadAllBytes(PathOf("v.npy"));
        Assert.Contains($"'fortran_order': False, 'shape': {shape}, }}", Encoding.ASCII.GetString(file[10..128]));
        return MemoryMarshal.Cast<byte, double>(file.AsSpan(128)).ToArray();
    }

    private static double[] Expected(int stream, int samples, int every)
    {
        double[] path = new double[samples * every];
        new MemoryModel(0, 1, MemoryKernel.Step(4, 1)).Discretize(0.025).CreateSimulator(-7, stream).Fill(path);
        return [.. path.Where((_, i) => i % every == 0)];
    }
}
