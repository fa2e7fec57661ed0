using System.IO.Compression;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace KernelGen.Tests;

/// <summary>What is in the packages.</summary>
[Collection(nameof(Packages))]
public class ContentTests(Packages packages)
{
    private static readonly Guid EmbeddedSource = new("0E8A571B-6926-466E-B4AD-8AB04611F5FE");

    [Fact]
    public void ThePackageHoldsWhatUsersNeed()
    {
        using ZipArchive package = Open("KernelGen");
        string[] names = [.. package.Entries.Select(entry => entry.FullName).Order(StringComparer.Ordinal)];
        IEnumerable<string> In(string folder) => names
            .Where(name => name.StartsWith(folder, StringComparison.Ordinal)).Select(name => name[folder.Length..]);

        Assert.All(
            ["README.md", "LICENSE", "THIRD-PARTY-NOTICES.md", "docs/diagnostics.md"],
            name => Assert.Contains(name, names));
        Assert.All(["net10.0", "net8.0", "netstandard2.1", "netstandard2.0"], target => Assert.Equal(
            [
                "KernelGen.Attributes.dll", "KernelGen.Attributes.xml", "KernelGen.Models.dll", "KernelGen.Models.xml",
                "KernelGen.Runtime.dll", "KernelGen.Runtime.xml",
            ],
            In($"lib/{target}/")));
        Assert.Equal(
            [
                "KernelGen.Attributes.dll", "KernelGen.Compiler.dll",
                "KernelGen.Generator.dll", "KernelGen.Models.dll", "KernelGen.Tables.dll", "MathNet.Numerics.dll",
            ],
            In("analyzers/dotnet/cs/"));
    }

    [Fact]
    public void TheCodeFixesReachTheEditor()
    {
        string app = packages.NewProject("Fixes", "", packages.Reference);
        Command.Run(app, "dotnet", ["restore"]);
        JsonNode items = JsonNode.Parse(Command.Run(app, "dotnet", ["msbuild", "-getItem:Analyzer"]))!["Items"]!["Analyzer"]!;
        Assert.True(File.Exists(Assert.Single(items.AsArray().Select(item => (string)item!["FullPath"]!), path => path.EndsWith("KernelGen.CodeFixes.dll", StringComparison.Ordinal))));
    }

    [Fact]
    public void TheGeneratorAsksForNoNewerSystemMemoryThanTheOldestCompilerBrings()
    {
        using ZipArchive package = Open("KernelGen");
        Version[] versions =
        [
            .. package.Entries.Where(entry => entry.FullName.StartsWith("analyzers/", StringComparison.Ordinal)).SelectMany(entry =>
            {
                using PEReader image = Read(entry);
                MetadataReader metadata = image.GetMetadataReader();
                return metadata.AssemblyReferences.Select(metadata.GetAssemblyReference)
                    .Where(reference => metadata.GetString(reference.Name) == "System.Memory").Select(reference => reference.Version).ToArray();
            }),
        ];

        // That is the assembly in version 4.5.4 of the package.
        Assert.Equal(new Version(4, 0, 1, 1), versions.Max());
    }

    [Theory]
    [InlineData("KernelGen")]
    [InlineData("KernelGen.Tool")]
    public void EveryAssemblyHasItsOwnSymbolsAndSources(string id)
    {
        using ZipArchive package = Open(id);
        ZipArchiveEntry[] assemblies =
            [.. package.Entries.Where(entry => Regex.IsMatch(entry.Name, @"^KernelGen\..*\.dll$"))];
        Assert.NotEmpty(assemblies);
        Assert.All(assemblies, assembly =>
        {
            using PEReader image = Read(assembly);
            DebugDirectoryEntry Entry(DebugDirectoryEntryType type) =>
                Assert.Single(image.ReadDebugDirectory(), entry => entry.Type == type);

            using MetadataReaderProvider provider =
                image.ReadEmbeddedPortablePdbDebugDirectoryData(Entry(DebugDirectoryEntryType.EmbeddedPortablePdb));
            MetadataReader symbols = provider.GetMetadataReader();
            Assert.Equal(
                image.ReadCodeViewDebugDirectoryData(Entry(DebugDirectoryEntryType.CodeView)).Guid,
                new BlobContentId(symbols.DebugMetadataHeader!.Id).Guid);
            Assert.NotEmpty(symbols.Documents);
            Assert.All(symbols.Documents, document => Assert.Contains(
                symbols.GetCustomDebugInformation(document),
                handle => symbols.GetGuid(symbols.GetCustomDebugInformation(handle).Kind) == EmbeddedSource));
        });
    }

    [Theory]
    [InlineData("KernelGen")]
    [InlineData("KernelGen.Tool")]
    public void TheReadmeHasNoRelativeLinksWhichAGalleryCannotFollow(string id)
    {
        using ZipArchive package = Open(id);
        using var readme = new StreamReader(package.GetEntry("README.md")!.Open());
        Assert.DoesNotMatch(@"\]\((?!https://)|<img", readme.ReadToEnd());
    }

    private static PEReader Read(ZipArchiveEntry assembly)
    {
        using var bytes = new MemoryStream();
        using (Stream stream = assembly.Open())
            stream.CopyTo(bytes);
        return new([.. bytes.ToArray()]);
    }

    private ZipArchive Open(string id) =>
        ZipFile.OpenRead(Path.Combine(packages.Feed, $"{id}.{packages.Version}.nupkg"));
}
