namespace KernelGen.Tests;

/// <summary>The tests that share one set of <see cref="Packages"/>.</summary>
[CollectionDefinition(nameof(Packages))]
public sealed class UsesPackages : ICollectionFixture<Packages>;

/// <summary>Packs a clean copy of the checkout once, and makes projects outside it that install from there.</summary>
public sealed class Packages : IDisposable
{
    /// <summary>A version of Microsoft.Net.Compilers.Toolset.</summary>
    public const string OlderCompiler = "4.14.0";

    private readonly DirectoryInfo _root = Directory.CreateTempSubdirectory("kernelgen-");
    private readonly string _sharedCache;

    public Packages()
    {
        Checkout = NewFolder("checkout");
        Feed = NewFolder("feed");
        Copy(Repository.Root, Checkout);

        // The main build runs the analyzers on the same sources. Here they would only slow each build.
        string props = Path.Combine(Checkout, "Directory.Build.props");
        File.WriteAllText(
            props,
            File.ReadAllText(props).Replace("</Project>", "<PropertyGroup><RunAnalyzers>false</RunAnalyzers></PropertyGroup></Project>", StringComparison.Ordinal));
        _sharedCache = Command.Run(
            Feed,
            "dotnet",
            ["nuget", "locals", "global-packages", "--list", "--force-english-output"]).Split(':', 2)[1].Trim();
        Pack(Version);
    }

    /// <summary>New in every run, so that no cache can answer with an older package.</summary>
    public string Version { get; } = $"0.3.0-t{DateTime.UtcNow.Ticks}";

    /// <summary>The folder that holds the packages.</summary>
    public string Feed { get; }

    public string Checkout { get; }

    /// <summary>The item group with which a project installs the package.</summary>
    public string Reference => $"""<ItemGroup><PackageReference Include="KernelGen" Version="{Version}" /></ItemGroup>""";

    public static void Copy(string from, string to)
    {
        Directory.CreateDirectory(to);
        foreach (string file in Directory.GetFiles(from))
            File.Copy(file, Path.Combine(to, Path.GetFileName(file)), overwrite: true);
        foreach (string folder in Directory.GetDirectories(from).Where(folder => Path.GetFileName(folder) is not ("bin" or "obj" or "artifacts" or ".git")))
            Copy(folder, Path.Combine(to, Path.GetFileName(folder)));
    }

    /// <summary>Packs the checkout into the feed. It shares the projects' packages folder, as a user's does.</summary>
    public void Pack(string version, params string[] project) => Command.Run(
        Checkout,
        "dotnet",
        [
            "pack", .. project, "-c", "Release", "-o", Feed, "-warnaserror", $"-p:PackageVersion={version}",
            $"-p:RestorePackagesPath={NewFolder("installed")}",
            $"-p:RestoreAdditionalProjectFallbackFolders={_sharedCache}",
        ]);

    /// <summary>Where a package lies once a project has restored it. NuGet does not copy one that it has.</summary>
    public string FolderOf(string id, string version) => Path.Combine(
        Directory.Exists(Path.Combine(_sharedCache, id, version)) ? _sharedCache : NewFolder("installed"), id, version);

    public string NewFolder(string name) => _root.CreateSubdirectory(name).FullName;

    /// <summary>Writes NAME/NAME.csproj, for net10.0 and with warnings as errors, and returns its folder.</summary>
    public string NewProject(string name, string properties, string groups)
    {
        string folder = NewFolder(name);
        File.WriteAllText(Path.Combine(folder, $"{name}.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <NuGetAudit>false</NuGetAudit>
                <RestoreAdditionalProjectSources>{Feed}</RestoreAdditionalProjectSources>
                <RestorePackagesPath>{NewFolder("installed")}</RestorePackagesPath>
                <RestoreAdditionalProjectFallbackFolders>{_sharedCache}</RestoreAdditionalProjectFallbackFolders>
                {properties}
              </PropertyGroup>
              {groups}
            </Project>
            """);
        return folder;
    }

    public void Dispose()
    {
        try
        {
            _root.Delete(recursive: true);
        }
        catch (Exception locked) when (locked is IOException or UnauthorizedAccessException)
        {
            // On Windows the compiler server may still hold the generator open.
        }
    }
}
