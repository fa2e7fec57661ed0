using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Cluster;

namespace KernelGen.Tests;

/// <summary>Runs the sample as a user does. Its silos are real processes, on free loopback ports.</summary>
public class ClusterTests
{
    // Far more than a run takes: it only keeps a broken one from hanging.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    private static readonly Lazy<Summary> OnOneMachine = new(() => Enumerable.Range(0, Job.Ranges)
        .Select(range => new MonteCarlo(() => new Ringing(0))
        {
            FirstPath = range * Job.PathsInRange,
            Paths = Job.PathsInRange,
            Steps = Job.Steps,
            Seed = Job.Seed,
            Threads = 1,
        }.Measure(Job.Peak))
        .Aggregate((total, next) => total.Merge(next)));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task TwoSilosGiveExactlyTheResultOfOneMachine(bool kill)
    {
        using var sample = new Sample(kill ? ["--kill"] : []);

        // The silos share the sample's output, so it ends only when they have all ended.
        string output = await sample.Process.StandardOutput.ReadToEndAsync().WaitAsync(Patience);
        await sample.Process.WaitForExitAsync();

        Assert.True(sample.Process.ExitCode == 0, output);
        Summary found = JsonSerializer.Deserialize<Summary>(output[output.IndexOf('{')..]);
        Assert.Equal(OnOneMachine.Value, found);
        Assert.Equal(Job.Ranges * Job.PathsInRange, found.Count);
        Assert.Equal(
            3, new HashSet<int>([sample.Process.Id, Number(output, "A is process"), Number(output, "B is process")]).Count);
        Assert.Equal(Job.Ranges, Number(output, "from A:") + Number(output, "from B:"));
        Assert.InRange(Number(output, "from A:"), 4, Job.Ranges - 4);
        Assert.Equal(kill, output.Contains("Killed silo A"));
        Assert.True(!kill || Number(output, "repeated:") > 0, output);
    }

    [Fact]
    public async Task TheSilosEndWhenTheCoordinatorIsKilled()
    {
        using var sample = new Sample([]);
        Assert.Contains("Silo A is process", await sample.Process.StandardOutput.ReadLineAsync().WaitAsync(Patience));

        sample.Process.Kill(entireProcessTree: false);

        Assert.DoesNotContain("peak", await sample.Process.StandardOutput.ReadToEndAsync().WaitAsync(Patience));
    }

    private static int Number(string output, string label) =>
        int.Parse(Regex.Match(output, label + @" (\d+)").Groups[1].Value, CultureInfo.InvariantCulture);

    private sealed class Sample(string[] options) : IDisposable
    {
        public Process Process { get; } =
            Process.Start(new ProcessStartInfo("dotnet", [typeof(Job).Assembly.Location, .. options]) { RedirectStandardOutput = true })!;

        public void Dispose()
        {
            Process.Kill(entireProcessTree: true);
            Process.Dispose();
        }
    }
}
