using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace KernelGen.Generator.Declarations;

/// <summary>A table file of the project. It holds the text, so that a process is compiled again when that changes.</summary>
/// <param name="Site">The argument.</param>
/// <param name="Name">The path as the user wrote it.</param>
/// <param name="SourcePath">The source file in which it was written.</param>
internal sealed record AdditionalFile(Site Site, string Name, string SourcePath) : TextSource(Site, Name)
{
    private const int MostCharacters = 64 << 20;
    private const string UnityEnding = ".KernelGen.Generator.additionalfile";

    protected override string Contents => Problem is null ? Text : throw new RefusalException(Problem);

    private string Text { get; init; } = "";

    private Problem? Problem { get; init; }

    /// <summary>Gives each file of a declaration its text, or the reason why it has none.</summary>
    public static ProcessDeclaration Attach(
        ProcessDeclaration declaration, ImmutableArray<AdditionalText> files, string? projectFolder, CancellationToken cancellation)
    {
        if (declaration.Spec is not { } spec)
            return declaration;
        return declaration with
        {
            Spec = spec with
            {
                Parts = [.. spec.Parts.Select(part => part is CurveSpec curve ? curve with { Sources = Attach(curve.Sources) } : part)],
                Distribution = spec.Distribution is { } given ? given with { Sources = Attach(given.Sources) } : null,
                ChannelCorrelation = spec.ChannelCorrelation is { } matrix ? matrix with { Sources = Attach(matrix.Sources) } : null,
            },
        };

        EquatableArray<CurveSource> Attach(EquatableArray<CurveSource> sources) =>
            sources is [AdditionalFile file] ? [file.WithText(files, projectFolder, cancellation)] : sources;
    }

    private AdditionalFile WithText(ImmutableArray<AdditionalText> files, string? projectFolder, CancellationToken cancellation)
    {
        try
        {
            SourceText text = Find(files, projectFolder).GetText(cancellation)
                ?? throw new RefusalException(Rule.BadFile, Site, $"{Name} is listed, but does not exist or is not a text file.");
            return text.Length <= MostCharacters ? this with { Text = text.ToString() } : throw new RefusalException(
                Rule.BadFile, Site, $"{Name} has {text.Length:N0} characters, and the limit is {MostCharacters:N0}.");
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return this with { Problem = Problem.Of(exception) };
        }
    }

    private AdditionalText Find(ImmutableArray<AdditionalText> files, string? projectFolder)
    {
        // Unity does not tell the project's folder, so it may be any above the source file.
        string beside = Resolve(SourcePath + "/..", Name);
        IEnumerable<string> roots = projectFolder is not null ? [projectFolder] : FoldersAbove(Resolve(".", SourcePath));
        string[] paths = [beside, .. roots.Select(folder => Resolve(folder, Name))];
        string[] places = [.. paths, .. paths.Select(path => UnityAsset(path, dot: '_')), .. paths.Select(path => UnityAsset(path, dot: '.'))];
        foreach (StringComparer comparer in (StringComparer[])[StringComparer.Ordinal, StringComparer.OrdinalIgnoreCase])
        {
            foreach (string wanted in places)
            {
                if (files.FirstOrDefault(listed => comparer.Equals(Resolve(".", listed.Path), wanted)) is AdditionalText found)
                    return found;
            }
        }

        string[] names = [.. places.Select(place => place.Split('/').Last())], source = Resolve(".", SourcePath).Split('/');
        if (projectFolder is null && files.Select(listed => Resolve(".", listed.Path).Split('/')).FirstOrDefault(path => names.Contains(path.Last())) is { } elsewhere)
        {
            IEnumerable<string> folders = elsewhere.Take(elsewhere.Length - 1).SkipWhile((folder, i) => folder == source.ElementAtOrDefault(i));
            string path = string.Join("/", folders.Append(beside.Split('/').Last()));
            throw new RefusalException(Rule.FileNotListed, Site, $"'{Name}' is not found, but a file of that name lies in another folder. Set File = \"{path}\".");
        }

        string root = Resolve(".", projectFolder ?? ".") + "/";
        string item = beside.StartsWith(root, StringComparison.Ordinal) && root != "/" ? beside.Substring(root.Length) : Name;
        string inUnity = projectFolder is null ? $" In Unity, name the asset {UnityAsset(Name, dot: '_')} instead." : "";
        throw new RefusalException(
            Rule.FileNotListed,
            Site,
            $"'{Name}' is not listed beside this source file or from the project's folder. Add <AdditionalFiles Include=\"{item}\" /> to an ItemGroup of the project.{inUnity}");
    }

    private static IEnumerable<string> FoldersAbove(string path)
    {
        string[] parts = path.Split('/');
        return Enumerable.Range(0, parts.Length).Reverse().Select(count => string.Join("/", parts.Take(count)));
    }

    // Unity hands the generator only files that are named after it, in the place of their extension, and that have no other dot.
    private static string UnityAsset(string path, char dot)
    {
        int start = path.LastIndexOfAny(['/', '\\']) + 1, end = path.LastIndexOf('.') is var last && last >= start ? last : path.Length;
        return path.Substring(0, start) + path.Substring(start, end - start).Replace('.', dot) + UnityEnding;
    }

    // By hand, because System.IO.Path knows only this system's separator, and throws on odd names in .NET Framework.
    private static string Resolve(string folder, string path)
    {
        bool rooted = path is ['/' or '\\', ..] or [_, ':', ..];
        List<string> parts = [];
        foreach (string part in (rooted ? path : $"{folder}/{path}").Split('/', '\\'))
        {
            if (part == ".." && parts is [.., not ("" or "..")])
                parts.RemoveAt(parts.Count - 1);
            else if (part is not ("." or ""))
                parts.Add(part);
        }

        return string.Join("/", parts);
    }
}
