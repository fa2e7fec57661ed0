namespace KernelGen.Benchmarks.Reports;

/// <summary>
/// What processes add to <c>dotnet build</c> of a project that uses the package, with the compiler server running.
/// </summary>
internal static class BuildReport
{
    public static void Print() => Shell.InTemporaryFolder(Print);

    private static void Print(string folder)
    {
        // A version of its own, so that the compiler server cannot be holding an older generator.
        string version = $"0.0.0-t{DateTime.UtcNow.Ticks}", project = Path.Combine(folder, "app", "App.csproj");
        Shell.Run(
            "dotnet",
            ["pack", Repository.PathOf("src", "Package"), "-c", "Release", "-o", folder, $"-p:PackageVersion={version}"]);
        Directory.CreateDirectory(Path.Combine(folder, "app"));
        File.WriteAllText(project, $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <RestoreAdditionalProjectSources>{folder}</RestoreAdditionalProjectSources>
                <RestorePackagesPath>{folder}/packages</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="KernelGen" Version="{version}" /></ItemGroup>
            </Project>
            """);
        Shell.Run("dotnet", ["restore", project]);

        (string Name, string Source)[] cases =
        [
            ("nothing", "class P;"),
            ("a step kernel", Declarations.Step),
            ("200 processes", string.Join('\n', Declarations.Many(200))),
            ("1/f over nine decades", Declarations.NineDecades),
            ("wind at 100 points", Declarations.Wind),
            ("a correlation of 4,096 lags", Declarations.Prescribed(4096)),
            ("a correlation of 65,536 lags", Declarations.Prescribed(65_536)),
            ("a random table of 4,096 steps", Declarations.Table(4096)),
            ("a random table of 65,536 steps", Declarations.Table(65_536)),
        ];
        double[] seconds = Timing.Medians(
            5, [.. cases.Select<(string, string Source), Func<double>>(one => () => Build(one.Source))]);
        Markdown.Table($"Added to a build that takes {seconds[0]:F1} s without them", "s");
        for (int i = 1; i < cases.Length; i++)
            Markdown.Row(cases[i].Name, [seconds[i] - seconds[0]]);

        double Build(string source)
        {
            File.WriteAllText(Path.Combine(folder, "app", "P.cs"), source);
            return Timing.Seconds(() => Shell.Run("dotnet", ["build", project, "-c", "Release", "--no-restore"]));
        }
    }
}
