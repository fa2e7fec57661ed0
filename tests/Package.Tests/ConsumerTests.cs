using System.IO.Compression;

namespace KernelGen.Tests;

/// <summary>
/// Builds tests/Consumer in every way that users get KernelGen. It prints a hash of the samples of each loop.
/// </summary>
[Collection(nameof(Packages))]
public class ConsumerTests(Packages packages)
{
    private const string Strict = """
        <OutputType>Exe</OutputType>
        <LangVersion>12</LangVersion>
        <ImplicitUsings>disable</ImplicitUsings>
        <AnalysisLevel>latest-all</AnalysisLevel>
        <GenerateDocumentationFile>true</GenerateDocumentationFile>
        <CheckForOverflowUnderflow>true</CheckForOverflowUnderflow>
        <AllowUnsafeBlocks>false</AllowUnsafeBlocks>
        """;

    private const string Tables = """<ItemGroup><AdditionalFiles Include="a/mu.csv;b/mu.csv" /></ItemGroup>""";

    private static (string Folder, string Output)? _fromPackage;

    private (string Folder, string Output) FromPackage =>
        _fromPackage ??= Run("Strict", "Release", "<Nullable>enable</Nullable>", packages.Reference);

    [Fact]
    public void ThePackageHoldsWhatUsersNeed()
    {
        using ZipArchive package = ZipFile.OpenRead(Path.Combine(packages.Feed, $"KernelGen.{packages.Version}.nupkg"));
        string[] wanted =
        [
            "README.md", "LICENSE", "THIRD-PARTY-NOTICES.md", "docs/diagnostics.md",
            "lib/net10.0/KernelGen.Runtime.xml", "lib/net10.0/KernelGen.Models.xml", "lib/net10.0/KernelGen.Attributes.xml",
            "analyzers/dotnet/cs/KernelGen.CodeFixes.dll", "analyzers/dotnet/cs/MathNet.Numerics.dll",
        ];
        Assert.Empty(wanted.Except(package.Entries.Select(entry => entry.FullName)));
    }

    [Fact]
    public void AStrictProjectRunsWithoutLoadingMathNet()
    {
        Assert.Matches(@"^(\w+ [0-9A-F]{64}\r?\n){11}variance 1\.0\r?\n$", FromPackage.Output);
        string copy = packages.NewFolder("NoMathNet");
        Packages.Copy(FromPackage.Folder, copy);
        Assert.True(File.Exists(Path.Combine(copy, "MathNet.Numerics.dll")));
        File.Delete(Path.Combine(copy, "MathNet.Numerics.dll"));
        Assert.Equal(FromPackage.Output, Command.Run(copy, "dotnet", ["Strict.dll"]));
    }

    [Theory]
    [InlineData("DOTNET_EnableAVX512")]
    [InlineData("DOTNET_EnableAVX2")]
    [InlineData("DOTNET_EnableHWIntrinsic")]
    public void EveryVectorWidthGivesTheSameBits(string instructions) =>
        Assert.Equal(FromPackage.Output, Command.Run(FromPackage.Folder, "dotnet", ["Strict.dll"], (instructions, "0")));

    [Fact]
    public void ACheckoutGivesTheSameSamples() => Assert.Equal(
        FromPackage.Output,
        Run("FromCheckout", "Release", "", $"""<Import Project="{packages.Checkout}/src/KernelGen.props" />""").Output);

    [Fact]
    public void TheOldestCompilerGivesTheSameSamplesInADebugBuild() => Assert.Equal(
        FromPackage.Output,
        Run("OldCompiler", "Debug", "<NoWarn>CS9057</NoWarn>", packages.Reference + """<ItemGroup><PackageReference Include="Microsoft.Net.Compilers.Toolset" Version="4.14.0" /></ItemGroup>""").Output);

    [Fact]
    public void AnAppThatGetsKernelGenThroughALibraryCanUseAndDeclareProcesses()
    {
        string library = packages.NewProject("Library", "", packages.Reference + """<ItemGroup><InternalsVisibleTo Include="Through" /></ItemGroup>""");
        File.WriteAllText(
            Path.Combine(library, "L.cs"), "[KernelGen.MemoryProcess(0.1, Damping = 1)] internal partial class L;");
        string app = packages.NewProject("Through", "<OutputType>Exe</OutputType>", """<ItemGroup><ProjectReference Include="../Library/Library.csproj" /></ItemGroup>""");
        File.WriteAllText(Path.Combine(app, "Program.cs"), """
            System.Console.Write(new L(1).Next() == new A(1).Next() && L.Model.Roots(1)[0] == 1);
            [KernelGen.MemoryProcess(0.1, Damping = 1)] internal partial class A;
            """);
        Assert.Equal("True", Command.Run(app, "dotnet", ["run"]));
    }

    [NativeFact]
    public void NativeAotGivesTheSameSamples()
    {
        string folder = Project("Native", "<PublishAot>true</PublishAot>", packages.Reference);
        Assert.DoesNotContain("warning", Command.Run(folder, "dotnet", ["publish", "-o", "out"]));
        Assert.Equal(FromPackage.Output, Command.Run(folder, Path.Combine(folder, "out", "Native"), []));
    }

    private string Project(string name, string properties, string groups)
    {
        string folder = packages.NewProject(name, Strict + properties, groups + Tables);
        Packages.Copy(Repository.PathOf("tests", "Consumer"), folder);
        return folder;
    }

    private (string Folder, string Output) Run(string name, string configuration, string properties, string groups)
    {
        string folder = Project(name, properties, groups), output = Path.Combine(folder, "out");

        // A named output folder is the harder case: every project that is built on the way writes to it.
        Command.Run(folder, "dotnet", ["build", "-c", configuration, "-o", output]);
        return (output, Command.Run(output, "dotnet", [$"{name}.dll"]));
    }

    private sealed class NativeFactAttribute : FactAttribute
    {
        public NativeFactAttribute() => Skip = Environment.GetEnvironmentVariable("KERNELGEN_TEST_AOT") is null
            ? "Needs a C toolchain; set KERNELGEN_TEST_AOT=1 to run it."
            : null;
    }
}
