using System.Xml.Linq;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace KernelGen.Tests;

/// <summary>
/// Within a project, the references between folders point one way. A folder counts with all that is below it, and the
/// files that lie beside subfolders count as one more folder.
/// </summary>
public class FolderTests
{
    private static readonly string[] ImplicitUsings =
        ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading", "System.Threading.Tasks"];

    private static readonly MetadataReference[] Libraries =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static TheoryData<string> Projects =>
    [
        .. new DirectoryInfo(Repository.PathOf("src")).GetDirectories().Where(folder => folder.GetFiles("*.csproj").Length > 0).Select(folder => folder.Name),
    ];

    [Theory]
    [MemberData(nameof(Projects))]
    [Trait("Speed", "Slow")]
    public void NoFoldersReferToEachOtherInACircle(string project)
    {
        string root = Repository.PathOf("src", project);
        var files = Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(path => (Path: Path.GetRelativePath(root, path).Replace('\\', '/'), Text: File.ReadAllText(path)))
            .Where(file => file.Path.Split('/')[0] is not ("bin" or "obj"));
        var usings = XDocument.Load(Path.Combine(root, $"KernelGen.{project}.csproj")).Descendants("Using")
            .SelectMany(item => item.Attribute("Include")!.Value.Split(';'));
        string[] cycle = Cycle($"KernelGen.{project}", files, [.. usings]);
        Assert.True(cycle.Length == 0, $"The folders of {project} form a cycle:\n{string.Join('\n', cycle)}");
    }

    [Fact]
    public void ACycleIsFoundAndNamed() => Assert.Equal(
        ["*.cs -> A: Top.cs uses Inner", "A -> B: A/Deep/Inner.cs uses Twice", "B -> *.cs: B/Extra.cs uses Top"],
        Cycle("Example", [
            ("Top.cs", "class Top : Inner { }"),
            ("A/Deep/Inner.cs", "class Inner { int _four = 2.Twice(); }"),
            ("B/Extra.cs", "static class Extra { public static int Twice(this int x) => 2 * x; static Top _top; }"),
        ]));

    [Fact]
    public void ACycleIsFoundThroughTheUsingsOfTheProject() => Assert.NotEmpty(Cycle(
        "Example",
        [("A/One.cs", "namespace A; class One { Two _two; }"), ("B/Two.cs", "namespace B; class Two { A.One _one; }")],
        "B"));

    /// <summary>The arrows of one cycle, each with a reference that causes it; none if there is no cycle.</summary>
    private static string[] Cycle(string assembly, IEnumerable<(string Path, string Text)> files, params string[] usings)
    {
        Arrow[] arrows = [.. Arrows(assembly, files, usings).DistinctBy(arrow => (arrow.From, arrow.To))];

        // Take away arrows that lead nowhere until none does. Any walk along the rest must then come round.
        while (arrows.FirstOrDefault(arrow => arrows.All(next => next.From != arrow.To)) is { } deadEnd)
            arrows = [.. arrows.Where(arrow => arrow != deadEnd)];
        List<Arrow> walk = [];
        Arrow? step = arrows.FirstOrDefault();
        for (; step is not null && !walk.Contains(step); step = arrows.First(next => next.From == step.To))
            walk.Add(step);
        return [.. walk.SkipWhile(arrow => arrow != step).Select(arrow => $"{arrow.From} -> {arrow.To}: {arrow.Cause}")];
    }

    private static IEnumerable<Arrow> Arrows(string assembly, IEnumerable<(string Path, string Text)> files, string[] usings)
    {
        string globals = string.Concat(ImplicitUsings.Concat(usings).Select(name => $"global using {name};"));
        CSharpParseOptions parsing = new(LanguageVersion.Preview);
        SyntaxTree[] trees = [.. files.Select(file => CSharpSyntaxTree.ParseText(file.Text, parsing, file.Path))];
        var compilation = CSharpCompilation.Create(
            assembly,
            [.. trees, CSharpSyntaxTree.ParseText(globals, parsing)],
            Libraries.Where(library => Path.GetFileNameWithoutExtension(library.Display) != assembly),
            new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));

        // Binding is slow. Any other member is reached through a type or extension method that some file names.
        var folders = (
            from symbol in compilation.GetSymbolsWithName(_ => true, SymbolFilter.TypeAndMember)
            where symbol is INamedTypeSymbol or IMethodSymbol { IsExtensionMethod: true }
            from declaration in symbol.DeclaringSyntaxReferences
            select (symbol.Name, Folder: Path.GetDirectoryName(declaration.SyntaxTree.FilePath)))
            .ToLookup(entry => entry.Name, entry => entry.Folder);
        return from tree in trees
               let model = compilation.GetSemanticModel(tree)
               from node in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
               where folders[node.Identifier.Text].Any(folder => folder != Path.GetDirectoryName(tree.FilePath))
               let found = model.GetSymbolInfo(node)
               from symbol in found.CandidateSymbols.Append(found.Symbol)
               where symbol is not (null or INamespaceSymbol)
               from declaration in symbol.OriginalDefinition.DeclaringSyntaxReferences
               let arrow = Between(tree.FilePath, declaration.SyntaxTree.FilePath, symbol.Name)
               where arrow.From != arrow.To
               select arrow;
    }

    // The arrow joins the two folders at which the paths part.
    private static Arrow Between(string user, string used, string name)
    {
        string[] from = [.. user.Split('/')[..^1], "*.cs"], to = [.. used.Split('/')[..^1], "*.cs"];
        int depth = 1 + from.Zip(to).TakeWhile(pair => pair.First == pair.Second).Count();
        return new(string.Join('/', from.Take(depth)), string.Join('/', to.Take(depth)), $"{user} uses {name}");
    }

    private sealed record Arrow(string From, string To, string Cause);
}
