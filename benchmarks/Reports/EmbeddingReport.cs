using System.Globalization;
using KernelGen.Benchmarks.Embedded;

namespace KernelGen.Benchmarks.Reports;

/// <summary>What a game pays for a process in each entity, and what older hosts get.</summary>
internal static class EmbeddingReport
{
    private const int Entities = 100_000;

    public static void Print()
    {
        PrintEntities();
        DirectoryInfo folder = Directory.CreateTempSubdirectory("kernelgen-embedding-");
        try
        {
            PrintSmallProgram(folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void PrintEntities()
    {
        // The first process builds the tables of the noise, which all share.
        _ = new Gust(seed: 1).Next();
        long before = GC.GetAllocatedBytesForCurrentThread();
        var gusts = new Gust[Entities];
        Reset(gusts);
        long bytes = GC.GetAllocatedBytesForCurrentThread() - before;

        double[] winds = new double[Entities];
        var plain = new PlainGusts();
        double[] times = Timing.Nanoseconds(() => plain.Step(winds), () => Next(gusts, winds), () => Advance(gusts, winds));
        Markdown.Table($"{Entities:N0} Ornstein–Uhlenbeck structs, in {Markdown.Figure(bytes / 1e6)} MB", "ns an entity", "times the plain loop");
        foreach ((string name, double time) in ((string[])["plain loop", "`Next`", "`Advance` by a sixtieth of a second"]).Zip(times))
            Markdown.Row(name, [time / Entities, times[0] / time]);

        double[] frames = Frames(gusts, winds);
        Console.WriteLine($"\nThe slowest of {frames.Length} frames takes {Markdown.Figure(frames.Max() / Timing.Median(frames))} times the median.");
    }

    // The work repeats with the frame's number, while interruptions by the system do not. So each counts at its fastest.
    private static double[] Frames(Gust[] gusts, double[] winds)
    {
        double[] fastest = [.. Enumerable.Repeat(double.MaxValue, 600)];
        for (int run = 0; run < 5; run++)
        {
            Reset(gusts);
            for (int frame = 0; frame < fastest.Length; frame++)
                fastest[frame] = Math.Min(fastest[frame], Timing.Seconds(() => Next(gusts, winds)));
        }

        return fastest;
    }

    private static void Reset(Gust[] gusts)
    {
        for (int i = 0; i < gusts.Length; i++)
            gusts[i].Reset(seed: 1, stream: i);
    }

    private static void Next(Gust[] gusts, double[] winds)
    {
        for (int i = 0; i < gusts.Length; i++)
            winds[i] = gusts[i].Next();
    }

    private static void Advance(Gust[] gusts, double[] winds)
    {
        for (int i = 0; i < gusts.Length; i++)
            winds[i] = gusts[i].Advance(1.0 / 60);
    }

    private static void PrintSmallProgram(string folder)
    {
        File.WriteAllText(Path.Combine(folder, "Main.cs"), $"{typeof(SmallProgram).FullName}.Run(args[0]);");
        File.WriteAllText(Path.Combine(folder, "Small.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <Import Project="{Repository.PathOf("src", "KernelGen.props")}" />
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFrameworks>net10.0;net48</TargetFrameworks>
                <LangVersion>latest</LangVersion>
                <ImplicitUsings>enable</ImplicitUsings>
              </PropertyGroup>
              <ItemGroup><Compile Include="{Repository.PathOf("benchmarks", "Embedded")}/*.cs" /></ItemGroup>
            </Project>
            """);
        Shell.Run("dotnet", ["build", folder, "-c", "Release"]);
        string built = Path.Combine(folder, "bin", "Release");

        double first = Timing.Medians(9, () => Shell.Number("dotnet", Path.Combine(built, "net10.0", "Small.dll"), SmallProgram.FirstSample))[0];
        Console.WriteLine($"\nA struct's first sample in a new program takes {Markdown.Figure(first)} ms.");

        double[] times = [.. Shell.Run("mono", [Path.Combine(built, "net48", "Small.exe"), SmallProgram.Fill])
            .Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
        Markdown.Table("`Fill` on Mono", "plain loop", "struct", "class", "class with a step kernel");
        Markdown.Row("ns a sample", times);
        Markdown.Row("times the plain loop", times.Select(time => times[0] / time), "×");
    }
}
