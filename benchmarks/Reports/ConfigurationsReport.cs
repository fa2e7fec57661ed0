using System.Globalization;

namespace KernelGen.Benchmarks.Reports;

/// <summary>One program built for Release, for Debug and by Native AOT, each with its defaults.</summary>
internal static class ConfigurationsReport
{
    private static readonly string[] Calls = ["`Fill`", "`Next`", "`Ensemble.Step`"];

    public static void Print() => Shell.InTemporaryFolder(folder =>
    {
        string project = Path.Combine(folder, "App.csproj");
        File.WriteAllText(project, Project());
        string Build(string name, params string[] command)
        {
            Shell.Run("dotnet", [.. command, project, "-o", Path.Combine(folder, name)]);
            return Path.Combine(folder, name, "App");
        }

        string[] programs =
            [Build("release", "build", "-c", "Release"), Build("debug", "build"), Build("native", "publish", "-p:PublishAot=true")];
        double[][][] times = [.. programs.Select(Measure)];
        Markdown.Table(
            "Nanoseconds a sample in Release, and how many times as long the other builds take",
            Workload.Standard.Append(Workload.Exponentials).Select(workload => workload.Name));
        for (int call = 0; call < Calls.Length; call++)
        {
            double[] release = times[0][call];
            IEnumerable<string> Over(double[] other) =>
                other.Zip(release, (time, least) => time == 0 ? "–" : Markdown.Figure(time / least) + "×");
            Markdown.Row($"{Calls[call]}, Release", release.Select(time => time == 0 ? "–" : Markdown.Figure(time)));
            Markdown.Row("Debug", Over(times[1][call]));
            Markdown.Row("Native AOT", Over(times[2][call]));
        }
    });

    private static double[][] Measure(string program) =>
    [
        .. Shell.Run(program, []).Trim().Split('\n')
            .Select(line => line.Split(' ').Select(time => double.Parse(time, CultureInfo.InvariantCulture)).ToArray()),
    ];

    // It takes the libraries that this program was built with, which saves building them three more times.
    private static string Project()
    {
        static string Libraries(params string[] names) =>
            string.Join(';', names.Select(name => Path.Combine(AppContext.BaseDirectory, name + ".dll")));
        string runtime = Libraries("KernelGen.Attributes", "KernelGen.Models", "MathNet.Numerics");
        string[] sources = ["Processes.cs", "Timing.cs", "Workload.cs", "peers/Configuration.cs"];
        return $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <InvariantGlobalization>true</InvariantGlobalization>
              </PropertyGroup>
              <ItemGroup>
                <Reference Include="{runtime};{Libraries("KernelGen.Runtime")}" />
                <Analyzer Include="{runtime};{Libraries("KernelGen.Tables", "KernelGen.Compiler", "KernelGen.Generator")}" />
                <Compile Include="{string.Join(';', sources.Select(source => Repository.PathOf("benchmarks", source)))}" />
              </ItemGroup>
            </Project>
            """;
    }
}
