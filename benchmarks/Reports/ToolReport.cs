using System.Diagnostics;

namespace KernelGen.Benchmarks.Reports;

/// <summary>The whole of <c>kernelgen fit</c> on a long file, from start to exit, with the order left to it.</summary>
internal static class ToolReport
{
    private const int Rows = 10_000_000, Runs = 3;

    public static void Print()
    {
        string tool = Path.Combine(Shell.Scratch, "tool"), file = Path.Combine(Shell.Scratch, "long.csv");
        Shell.Run("dotnet", ["publish", Repository.PathOf("src", "Tool"), "-c", "Release", "-o", tool]);

        var start = new DateTime(2024, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        var random = new Random(1);
        (string Name, Func<int, double, string> Row)[] files =
        [
            ("numbers with all their digits", (i, value) => $"{i / 100.0:F2},{value:R}"),
            ("timestamps, and 1% gaps", (i, value) =>
                $"{start.AddMilliseconds(100.0 * i):yyyy-MM-ddTHH:mm:ss.fffZ},{(random.Next(100) == 0 ? "NA" : $"{value:F4}")}"),
        ];
        Markdown.Table($"kernelgen fit on {Rows:N0} rows (the targets are 15 s and 1,000 MB)", "s", "peak MB", "file MB");
        try
        {
            foreach ((string name, Func<int, double, string> row) in files)
            {
                IMemoryProcess process = new MemoryModel(1, 1, MemoryKernel.Step(2, 1)).Discretize(0.05).CreateSimulator(1);
                File.WriteAllLines(file, Enumerable.Range(0, Rows).Select(i => row(i, process.Next())).Prepend("time,value"));
                long peak = 0;
                double seconds = Timing.Medians(Runs, [() => Timing.Seconds(() => peak = Math.Max(peak, Fit(tool, file)))])[0];
                Markdown.Row(name, [seconds, peak / 1e6, new FileInfo(file).Length / 1e6]);
            }
        }
        finally
        {
            File.Delete(file);
        }
    }

    /// <summary>The peak resident bytes. They can be read only while the process lives.</summary>
    private static long Fit(string tool, string file)
    {
        string[] arguments = [Path.Combine(tool, "KernelGen.Tool.dll"), "fit", file];
        using Process fit = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        long peak = 0;
        try
        {
            for (; !fit.WaitForExit(20); fit.Refresh())
                peak = Math.Max(peak, fit.PeakWorkingSet64);
        }
        catch (InvalidOperationException) when (fit.HasExited)
        {
            // It ended between the wait and the reading.
        }

        return fit.ExitCode == 0 ? peak : throw new InvalidOperationException($"kernelgen failed with code {fit.ExitCode}.");
    }
}
