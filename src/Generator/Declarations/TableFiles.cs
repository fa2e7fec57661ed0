using System.Collections.Immutable;
using KernelGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace KernelGen.Generator.Declarations;

/// <summary>Puts the text of its table files into a declaration, so that it is recomputed when they change.</summary>
internal static class TableFiles
{
    private const int MostCharacters = 64 << 20;

    public static ProcessDeclaration Attach(
        ProcessDeclaration declaration, ImmutableArray<AdditionalText> files, string? projectFolder, CancellationToken cancellation)
    {
        try
        {
            return declaration with
            {
                Kernels = [.. declaration.Kernels.Select(kernel => kernel is TabulatedDeclaration table ? new TabulatedDeclaration(Read(table.Curve)) : kernel)],
                Prescription = declaration.Prescription is { } prescription
                    ? prescription with { Curve = Read(prescription.Curve) }
                    : null,
            };
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return declaration with { Settings = null, Problem = RefusalException.ProblemOf(exception) };
        }

        CurveDeclaration Read(CurveDeclaration curve)
        {
            if (curve.Source is not FileSource file)
                return curve;
            SourceText text = Find(file, files, projectFolder).GetText(cancellation)
                ?? throw new RefusalException(
                    Rules.BadFile, file.Site, $"{file.Name} is listed, but does not exist or is not a text file.");
            return text.Length <= MostCharacters
                ? curve with { Source = file with { Text = text.ToString() } }
                : throw new RefusalException(
                    Rules.BadFile,
                    file.Site,
                    $"{file.Name} has {text.Length:N0} characters, and the limit is {MostCharacters:N0}.");
        }
    }

    private static AdditionalText Find(FileSource file, ImmutableArray<AdditionalText> files, string? projectFolder)
    {
        string beside = Resolve(file.SourcePath + "/..", file.Name), fromProject = Resolve(projectFolder ?? ".", file.Name);
        foreach (StringComparer comparer in (StringComparer[])[StringComparer.Ordinal, StringComparer.OrdinalIgnoreCase])
        {
            foreach (string wanted in (string[])[beside, fromProject])
            {
                if (files.FirstOrDefault(listed => comparer.Equals(Resolve(".", listed.Path), wanted)) is AdditionalText found)
                    return found;
            }
        }

        string root = Resolve(".", projectFolder ?? ".") + "/";
        string item = beside.StartsWith(root, StringComparison.Ordinal) && root != "/"
            ? beside.Substring(root.Length)
            : file.Name;
        throw new RefusalException(
            Rules.FileNotListed,
            file.Site,
            $"'{file.Name}' is not listed beside this source file or from the project's folder. Add <AdditionalFiles Include=\"{item}\" /> to an ItemGroup of the project.");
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
