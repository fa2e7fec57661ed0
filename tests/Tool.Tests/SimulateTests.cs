using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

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
    public void RefusesInOneLine(string options, string cause) => Refused(cause, $"simulate {options}");

    private static Process Start(params string[] more) => Process.Start(new ProcessStartInfo(
        Host, [Tool, .. Model.Split(' '), "--samples", "1e12", .. more])
    {
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    })!;

    private static double[] Expected(int stream, int samples, int every)
    {
        double[] path = new double[samples * every];
        new MemoryModel(0, 1, MemoryKernel.Step(4, 1)).Discretize(0.025).CreateSimulator(-7, stream).Fill(path);
        return [.. path.Where((_, i) => i % every == 0)];
    }
}
