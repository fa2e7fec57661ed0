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
    public void AStrictProjectRunsWithoutLoadingMathNet()
    {
        Assert.Matches(@"^(\w+ [0-9A-F]{64} \S+\r?\n){17}variance 1\.0\r?\n$", FromPackage.Output);
        string copy = packages.NewFolder("NoMathNet");
        Packages.Copy(FromPackage.Folder, copy);
        Assert.True(File.Exists(Path.Combine(copy, "MathNet.Numerics.dll")));
        File.Delete(Path.Combine(copy, "MathNet.Numerics.dll"));
        Assert.Equal(FromPackage.Output, Command.Run(copy, "dotnet", ["Strict.dll"]));
    }

    [Theory]
    [InlineData("256")]
    [InlineData("128")]
    public void EveryVectorWidthGivesTheSameBits(string bits) => Assert.Equal(
        FromPackage.Output,
        Command.Run(FromPackage.Folder, "dotnet", ["Strict.dll"], ("DOTNET_EnableAVX512", "0"), ("DOTNET_PreferredVectorBitWidth", bits)));

    [Theory]
    [InlineData("DOTNET_EnableAVX2")]
    [InlineData("DOTNET_EnableHWIntrinsic")]
    public void WithoutFusedMultiplyAddTheSamplesAgreeToRounding(string instructions) =>
        AssertAgreesToRounding(Command.Run(FromPackage.Folder, "dotnet", ["Strict.dll"], (instructions, "0")));

    [Fact]
    public void ACheckoutGivesTheSameSamples() => Assert.Equal(
        FromPackage.Output,
        Run("FromCheckout", "Release", "", $"""<Import Project="{packages.Checkout}/src/KernelGen.props" />""").Output);

    [Fact]
    public void ADebugBuildAgreesToRounding() => AssertAgreesToRounding(Run("InDebug", "Debug", "", packages.Reference).Output);

    [Fact]
    public void AnOlderCompilerGivesTheSameSamples()
    {
        // A reference to the toolset package leaves the SDK's compiler in use, so the build is given a script to run.
        string folder = packages.NewFolder("compiler"), script = OperatingSystem.IsWindows() ? "csc.cmd" : "csc.sh";
        string compiler = Path.Combine(
            packages.FolderOf("microsoft.net.compilers.toolset", Packages.OlderCompiler), "tasks/netcore/bincore/csc.dll");
        string command = $"dotnet exec --roll-forward Major \"{compiler}\"";
        File.WriteAllText(
            Path.Combine(folder, script),
            OperatingSystem.IsWindows() ? $"@{command} %*" : $"#!/bin/sh\n{command} \"$@\"\n");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(Path.Combine(folder, script), UnixFileMode.UserRead | UnixFileMode.UserExecute);

        // CS9057 says that the SDK's own analyzers need a newer compiler. Without our generator the build would fail.
        (string built, string output) = Run(
            "OldCompiler",
            "Release",
            $"""
            <NoWarn>CS9057</NoWarn>
            <UseSharedCompilation>false</UseSharedCompilation>
            <CscToolPath>{folder}</CscToolPath>
            <CscToolExe>{script}</CscToolExe>
            """,
            $"""
            {packages.Reference}
            <ItemGroup>
              <PackageDownload Include="Microsoft.Net.Compilers.Toolset" Version="[{Packages.OlderCompiler}]" />
            </ItemGroup>
            """);

        // A compiler records its version in the symbols.
        string symbols = File.ReadAllText(Path.Combine(built, "OldCompiler.pdb"));
        Assert.Contains($"compiler-version\0{Packages.OlderCompiler}-", symbols, StringComparison.Ordinal);
        Assert.Equal(FromPackage.Output, output);
    }

    [Fact]
    public void TheReadmesWayToUpdateGivesAProjectTheNewGeneratorAndRuntime()
    {
        string app = packages.NewProject("Updated", "<OutputType>Exe</OutputType>", packages.Reference);
        File.WriteAllText(Path.Combine(app, "Program.cs"), """
            using System.Reflection;
            foreach (System.Type type in new[] { typeof(P), typeof(KernelGen.IMemoryProcess) })
                System.Console.Write(type.Assembly.GetCustomAttribute<AssemblyTrademarkAttribute>()?.Trademark ?? "old ");
            [KernelGen.MemoryProcess(0.1, Damping = 1)] internal partial class P;
            """);
        Assert.Equal("old old ", Command.Run(app, "dotnet", ["run"]));

        const string Mark = """[assembly: System.Reflection.AssemblyTrademark("new ")]""";
        File.WriteAllText(Path.Combine(packages.Checkout, "src/Runtime/Pulled.cs"), Mark);
        File.WriteAllText(Path.Combine(packages.Checkout, "src/Generator/Pulled.cs"), $$""""
            using Microsoft.CodeAnalysis;

            namespace KernelGen.Generator;

            [Generator]
            internal sealed class Pulled : IIncrementalGenerator
            {
                public void Initialize(IncrementalGeneratorInitializationContext context) =>
                    context.RegisterPostInitializationOutput(output => output.AddSource("Pulled", """{{Mark}}"""));
            }
            """");
        string newer = packages.Version + ".1", project = Path.Combine(app, "Updated.csproj");
        packages.Pack(newer, "src/Package");
        File.WriteAllText(project, File.ReadAllText(project).Replace(packages.Version, newer, StringComparison.Ordinal));

        Assert.Equal("new new ", Command.Run(app, "dotnet", ["run"]));
    }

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
        AssertAgreesToRounding(Command.Run(folder, Path.Combine(folder, "out", "Native"), []));
    }

    // The tolerance allows for the smooth process, which amplifies rounding errors.
    private void AssertAgreesToRounding(string output)
    {
        static double[] LastValues(string lines) =>
            [.. lines.Trim().Split('\n').Select(line => double.Parse(line.Split(' ')[^1], System.Globalization.CultureInfo.InvariantCulture))];
        Assert.Equal(LastValues(FromPackage.Output), LastValues(output), (a, b) => Math.Abs(a - b) <= 1e-7 * (1 + Math.Abs(a)));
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
