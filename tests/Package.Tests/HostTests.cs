using System.Globalization;
using System.Runtime.InteropServices;

namespace KernelGen.Tests;

/// <summary>Builds tests/Hosts from the package for each host, and holds its numbers to those of .NET 10.</summary>
[Collection(nameof(Packages))]
public class HostTests(Packages packages)
{
    // This makes glibc take the elementary functions that it has for processors without fused multiply-add.
    private static readonly (string, string) OtherMath = ("GLIBC_TUNABLES", "glibc.cpu.hwcaps=-FMA,-AVX2,-FMA4");

    private static (string Project, string States, string Output)? _newest;

    private (string Project, string States, string Output) Newest => _newest ??= BuildAll();

    [Fact]
    public void DotNet8GivesTheSameNumbers()
    {
        Assert.Contains("\"8.0.", File.ReadAllText(Built("net8.0", "Hosts.runtimeconfig.json")));
        AssertAgrees(Built("net8.0", "Hosts"));
    }

    [NeedsFact("mono")]
    public void DotNetFrameworkOnMonoGivesTheSameNumbers() => AssertAgrees("mono", Built("net48", "Hosts.exe"));

    [NeedsFact("mono")]
    public void UnitysCompilerOnMonoGivesTheSameNumbers() => AssertAgrees("mono", CompileAsUnity());

    [NeedsFact("mono")]
    public void TheCompilerOnDotNetFrameworkWritesTheSameFiles()
    {
        string folder = packages.NewFolder("Framework"), generated = Directory.CreateDirectory(Path.Combine(folder, "generated")).FullName;
        Packages.Copy(Built("net48", ""), folder);
        string framework = Path.Combine(packages.FolderOf("microsoft.netframework.referenceassemblies.net48", "1.0.3"), "build/.NETFramework/v4.8");
        Command.Run(folder, "mono", [
            Path.Combine(packages.FolderOf("microsoft.net.compilers.toolset", Packages.OlderCompiler), "tasks/net472/csc.exe"),
            "-out:Hosts.exe", "-langversion:9", "-optimize", "-warnaserror", "-nowarn:1701", $"-generatedfilesout:{generated}",
            $"-additionalfile:{Path.Combine(Newest.Project, "mu.csv")}", "-noconfig", "-nostdlib",
            .. ((string[])["mscorlib", "System", "System.Core", "System.Numerics", "Facades/netstandard"]).Select(name => $"-r:{framework}/{name}.dll"),
            .. Directory.GetFiles(folder, "*.dll").Select(library => $"-r:{library}"),
            .. Directory.GetFiles(Path.Combine(packages.FolderOf("kernelgen", packages.Version), "analyzers/dotnet/cs")).Select(analyzer => $"-analyzer:{analyzer}"),
            .. Directory.GetFiles(Newest.Project, "*.cs")]);

        Assert.Equal(Sources(Path.Combine(Newest.Project, "obj/Release/net48/generated")), Sources(generated));
        AssertAgrees("mono", Path.Combine(folder, "Hosts.exe"));
    }

    [NeedsFact("node")]
    public void WebAssemblyGivesTheSameNumbers()
    {
        string project = NewHost("Browser", "<InvariantGlobalization>true</InvariantGlobalization><WasmFingerprintAssets>false</WasmFingerprintAssets>");
        string file = Path.Combine(project, "Browser.csproj"), site = Path.Combine(project, "bin/Release/net10.0/wwwroot");
        File.WriteAllText(file, File.ReadAllText(file).Replace("Microsoft.NET.Sdk", "Microsoft.NET.Sdk.WebAssembly", StringComparison.Ordinal));
        Command.Run(project, "dotnet", ["build", "-c", "Release"]);

        // Its files are in memory, so it restores the states that it has saved itself.
        File.WriteAllText(Path.Combine(site, "package.json"), """{ "type": "module" }""");
        File.WriteAllText(Path.Combine(site, "main.js"), """
            import { dotnet } from './_framework/dotnet.js';
            process.exitCode = await dotnet.withApplicationArguments('/tmp', '/tmp').run();
            """);
        AssertAgrees(Lines(Command.Run(site, "node", ["main.js"])));
    }

    [OtherMathFact]
    public void AnotherMachinesMathematicsGivesTheSameGeneratedFilesAndNumbers()
    {
        string project = NewHost("OtherMath", "");
        File.Copy(Repository.PathOf("tests", "Generator.Tests", "Release0.2.0", "Declarations.cs"), Path.Combine(project, "More.cs"));
        File.WriteAllText(Path.Combine(project, "Usings.cs"), "global using System; global using KernelGen;");

        (string[] Files, string PlatformMath) Build(params (string, string)[] environment)
        {
            Command.Run(project, "dotnet", ["build", "--no-incremental", "--disable-build-servers"], environment);
            return (Sources(Path.Combine(project, "obj/Debug/net10.0/generated")), Command.Run(project, "dotnet", ["bin/Debug/net10.0/OtherMath.dll"], environment));
        }

        (string[] Files, string PlatformMath) here = Build(), there = Build(OtherMath);
        Assert.NotEqual(here.PlatformMath, there.PlatformMath);
        Assert.True(here.Files.Length > 25);
        Assert.Equal(here.Files, there.Files);

        // A response calls the platform's tanh, and so is the one thing that may differ.
        string states = packages.NewFolder("states-other-math"), output = Command.Run(states, "dotnet", [Built("net10.0", "Hosts.dll"), states, states], OtherMath);
        Assert.Equal(Lines(Newest.Output).Where(IsLinear), Lines(output).Where(IsLinear));

        static bool IsLinear(string line) => !line.StartsWith("Process6", StringComparison.Ordinal);
    }

    [Fact]
    public void CodeBuiltForAnOlderTargetRunsOnTheNewestRuntime()
    {
        foreach (string older in (string[])[Built("net8.0", "Hosts.dll"), CompileAsUnity()])
        {
            string folder = packages.NewFolder($"newer-{Guid.NewGuid():N}");
            Packages.Copy(Built("net10.0", ""), folder);
            File.Copy(older, Path.Combine(folder, "Hosts.dll"), overwrite: true);
            AssertAgrees("dotnet", Path.Combine(folder, "Hosts.dll"));
        }
    }

    [Fact]
    public void ALibraryMayKeepKernelGenToItselfIfItHasOnlyStructs()
    {
        const string Gust = "[KernelGen.MemoryProcess(0.1, Damping = 1), KernelGen.StepKernel(1, 1)] public partial struct Gust;";
        string library = packages.NewProject("Private", "", packages.Reference.Replace("/>", """PrivateAssets="all" />""", StringComparison.Ordinal));
        File.WriteAllText(Path.Combine(library, "Gust.cs"), Gust);
        string app = packages.NewProject("UsesPrivate", "<OutputType>Exe</OutputType>", """<ItemGroup><ProjectReference Include="../Private/Private.csproj" /></ItemGroup>""");
        File.WriteAllText(Path.Combine(app, "Program.cs"), "System.Console.Write(new Gust(1).Advance(3) != 0);");
        Assert.Equal("True", Command.Run(app, "dotnet", ["run"]));
        Assert.Empty(Directory.GetFiles(app, "KernelGen*.dll", SearchOption.AllDirectories));

        File.WriteAllText(Path.Combine(library, "Gust.cs"), Gust.Replace("struct", "class", StringComparison.Ordinal));
        Assert.Contains("warning KG023", Command.Run(library, "dotnet", ["build", "--no-restore", "-p:TreatWarningsAsErrors=false"]));
    }

    private static double[] Numbers(string line) => [.. line.Split(' ').Skip(1).Select(word => double.Parse(word, CultureInfo.InvariantCulture))];

    private static string[] Sources(string folder) => [.. Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories).Order().Select(File.ReadAllText)];

    private static bool IsExact(string line) => line.StartsWith("Exact", StringComparison.Ordinal);

    private static string[] Lines(string output) => output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private string Built(string target, string file) => Path.Combine(Newest.Project, "bin", "Release", target, file);

    // The host restores what .NET 10 saved, and then .NET 10 restores what the host saved.
    private void AssertAgrees(string program, params string[] arguments)
    {
        string states = packages.NewFolder($"states-{Guid.NewGuid():N}");
        AssertAgrees(Lines(Command.Run(states, program, [.. arguments, states, Newest.States])));
        AssertAgrees(Lines(Command.Run(states, "dotnet", [Built("net10.0", "Hosts.dll"), Newest.States, states])));
    }

    private void AssertAgrees(string[] lines)
    {
        string[] expected = Lines(Newest.Output);
        Assert.Equal((74, 74), (expected.Length, lines.Length));
        Assert.All(expected.Zip(lines), pair => Close.All(Numbers(pair.First), Numbers(pair.Second), 1e-10));
        Assert.Equal(expected.Where(IsExact).Select(Numbers), lines.Where(IsExact).Select(Numbers));
    }

    private string NewHost(string name, string properties, string groups = "")
    {
        string project = packages.NewProject(
            name,
            "<OutputType>Exe</OutputType><EmitCompilerGeneratedFiles>true</EmitCompilerGeneratedFiles>" + properties,
            $"""{packages.Reference}<ItemGroup><AdditionalFiles Include="mu.csv" /></ItemGroup>{groups}""");
        Packages.Copy(Repository.PathOf("tests", "Hosts"), project);
        return project;
    }

    private (string, string, string) BuildAll()
    {
        string project = NewHost(
            "Hosts",
            """
            <TargetFramework />
            <TargetFrameworks>net10.0;net8.0;net48</TargetFrameworks>
            <InvariantGlobalization>true</InvariantGlobalization>
            <AppendRuntimeIdentifierToOutputPath>false</AppendRuntimeIdentifierToOutputPath>
            """,
            $"""
            <PropertyGroup Condition="'$(TargetFramework)' == 'net8.0'">
              <RuntimeIdentifier>{RuntimeInformation.RuntimeIdentifier}</RuntimeIdentifier>
              <SelfContained>true</SelfContained>
            </PropertyGroup>
            <PropertyGroup Condition="'$(TargetFramework)' == 'net48'"><LangVersion>9</LangVersion></PropertyGroup>
            <ItemGroup>
              <PackageDownload Include="NETStandard.Library.Ref" Version="[2.1.0]" />
              <PackageDownload Include="Microsoft.Net.Compilers.Toolset" Version="[{Packages.OlderCompiler}]" />
            </ItemGroup>
            """);
        Command.Run(project, "dotnet", ["build", "-c", "Release"]);
        string states = packages.NewFolder("states");
        return (project, states, Command.Run(project, "dotnet", ["bin/Release/net10.0/Hosts.dll", states, states]));
    }

    private string CompileAsUnity()
    {
        string sources = Newest.Project, folder = packages.NewFolder("Unity"), program = Path.Combine(folder, "Hosts.exe");
        if (File.Exists(program))
            return program;

        string package = packages.FolderOf("kernelgen", packages.Version);
        Packages.Copy(Path.Combine(package, "lib", "netstandard2.1"), folder);
        File.Copy(Path.Combine(packages.FolderOf("mathnet.numerics", "5.0.0"), "lib/netstandard2.0/MathNet.Numerics.dll"), Path.Combine(folder, "MathNet.Numerics.dll"));
        string framework = Path.Combine(packages.FolderOf("netstandard.library.ref", "2.1.0"), "ref", "netstandard2.1");
        UnityCompiler.Compile(
            sources,
            Path.Combine(package, "analyzers", "dotnet", "cs"),
            [.. Directory.GetFiles(framework, "*.dll"), .. Directory.GetFiles(folder, "*.dll")],
            program);
        return program;
    }

    private sealed class OtherMathFactAttribute : FactAttribute
    {
        public OtherMathFactAttribute() =>
            Skip = OperatingSystem.IsLinux() && System.Runtime.Intrinsics.X86.Fma.IsSupported && !RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal)
                ? null
                : "Needs glibc on x64 with fused multiply-add, which has two sets of elementary functions.";
    }

    private sealed class NeedsFactAttribute : FactAttribute
    {
        public NeedsFactAttribute(string program) =>
            Skip = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, program)))
                ? null
                : $"Needs {program}, which is not installed. .ci/run shows how to get it.";
    }
}
