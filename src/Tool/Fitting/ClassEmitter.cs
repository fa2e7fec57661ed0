using System.Security;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using KernelGen.Compiler;

namespace KernelGen.Tool.Fitting;

/// <summary>Writes a fitted model as a partial class, and the table that the class reads if it needs one.</summary>
internal sealed partial class ClassEmitter
{
    private static readonly string[] Taken =
        [.. Enum.GetNames<MemberName>().Except([nameof(MemberName.Advance), nameof(MemberName.Channels)]), .. MeanWriter.Names, "KernelGen", "System"];

    private readonly string _namespace;
    private readonly string _name;
    private readonly string _folder;
    private readonly string _input;
    private readonly bool _force;
    private string[] _tablePaths = [];

    /// <summary>Refuses a bad name, or files that exist, before any work is done.</summary>
    public ClassEmitter(string folder, string name, bool force, string input, bool needsTable, bool hasChannels)
    {
        string[] parts = name.Split('.');
        (_namespace, _name, _folder, _input, _force) = (string.Join('.', parts[..^1]), parts[^1], folder, input, force);

        // C# reserves or warns of names that are all lower-case ASCII.
        if (!parts.All(part => Identifier().IsMatch(part) && !part.All(char.IsAsciiLetterLower)))
            throw new ToolException($"--name must be a C# name with a capital, such as Wind or Lab.Wind, but is '{name}'.");
        if (Taken.Contains(_name) || (hasChannels && _name is "Means" or nameof(MemberName.Channels)) || parts.Skip(1).Contains("KernelGen"))
            throw new ToolException($"--name {name} would clash with a name that the class needs. Choose another.");
        if (File.Exists(folder))
            throw new ToolException($"--emit needs a folder, but {folder} is a file.");

        Check(ClassPath);
        if (needsTable)
            Check(TablePath("correlation"));
    }

    /// <summary>What was written, and what the user has to do about it.</summary>
    public string[] Notes => _tablePaths is []
        ? [$"Wrote {ClassPath}."]
        : [$"Wrote {ClassPath} and {string.Join(" and ", _tablePaths)}. Add this to an ItemGroup of the project:", .. _tablePaths.Select(path => $"  {AdditionalFilesLine(path)}")];

    private string ClassPath => Path.Combine(_folder, $"{_name}.cs");

    /// <param name="subject">What was fitted.</param>
    /// <param name="declaration">The attributes.</param>
    /// <param name="columns">The column of each channel.</param>
    /// <param name="means">The mean of each.</param>
    /// <param name="warnings">Takes how the class falls short of the fit.</param>
    public void Write(string subject, ClassDeclaration declaration, StudiedColumn[] columns, IReadOnlyList<double> means, List<string> warnings)
    {
        if (declaration.Warning is string warning)
            warnings.Add(warning);
        if (columns[0] is { Removed: not null, Recording.IsShortened: true })
            warnings.Add("Long pauses in the record were shortened, so the slope and the time of MeanAt are those of the shorter record.");
        EmittedTable[] tables = [.. ((CurveSource?[])[declaration.Curve?.Source, declaration.Distribution]).OfType<EmittedTable>()];
        _tablePaths = [.. tables.Select(table => TablePath(table.Kind))];
        Array.ForEach(_tablePaths, Check);
        foreach (EmittedTable table in tables)
            OutputFile.Write(TablePath(table.Kind), table.Text, _force);
        OutputFile.Write(ClassPath, Class(subject, declaration, new(declaration, columns, means)), _force);
    }

    // The table's path is from the nearest project above it, if there is one.
    private static string AdditionalFilesLine(string table)
    {
        DirectoryInfo? project = new FileInfo(table).Directory;
        while (project is not null && !project.EnumerateFiles("*.csproj", new EnumerationOptions()).Any())
            project = project.Parent;
        string path = project is null ? Path.GetFileName(table) : Path.GetRelativePath(project.FullName, table);
        string escaped = string.Concat(
            path.Replace('\\', '/').Select(c => "%*?@$;".Contains(c) ? $"%{(int)c:X2}" : c.ToString()));
        return $"<AdditionalFiles Include=\"{SecurityElement.Escape(escaped)}\" />";
    }

    private static string Xml(string text) =>
        new XText(string.Concat(Format.OneLine(text).Select(c => XmlConvert.IsXmlChar(c) ? c : '?'))).ToString();

    [GeneratedRegex(@"^\p{L}[\p{L}\p{Nd}_]{0,199}\z")]
    private static partial Regex Identifier();

    private string TablePath(string kind) => Path.Combine(_folder, $"{_name}.{kind}.csv");

    private void Check(string path)
    {
        OutputFile.Check("--emit", path, [_input]);
        if (File.Exists(path) && !_force)
            throw new ToolException($"{path} exists. Give --force to overwrite it.");
    }

    private string Class(string subject, ClassDeclaration declaration, MeanWriter mean)
    {
        string accepted = string.Concat(declaration.Accepted.Select(rule => $"\n#pragma warning disable KG{(int)rule:D3} // kernelgen fit has reported this.\n"));
        string type = $$"""
            /// <summary>
            /// A process fitted to {{Xml(subject)}}{{(declaration.Distribution is null ? "" : ", with its distribution and mean")}}.
            /// {{declaration.Summary}}, time step {{Format.Time(declaration.TimeStep, declaration.TimeUnit)}}.
            /// </summary>
            {{string.Join('\n', Attributes(declaration))}}
            public partial class {{_name}}
            {
            {{string.Concat(mean.Lines().Select(line => line + "\n"))}}}
            """.ReplaceLineEndings("\n");

        // Unity has C# 9, in which a namespace needs braces.
        string declared = _namespace.Length == 0 ? type : $"namespace {_namespace}\n{{\n    {type.Replace("\n", "\n    ").Replace("\n    \n", "\n\n")}\n}}";
        return $"using KernelGen;\n{accepted}\n{declared}\n";
    }

    private IEnumerable<string> Attributes(ClassDeclaration declaration)
    {
        string File(CurveSource table) => $"File = \"{Path.GetFileName(TablePath(((EmittedTable)table).Kind))}\"";
        static string Named(string name, Setting<double>? setting) => setting is null ? "" : $", {name} = {Literal(setting.Value)}";

        yield return $"[MemoryProcess(timeStep: {Literal(declaration.TimeStep)}{declaration.Settings})]";
        if (declaration.Attribute is { } attribute)
            yield return attribute;
        if (declaration.Curve is { } curve)
        {
            string settings = Named("Depth", curve.Depth) + Named("Tolerance", curve.Tolerance) + Named("WhiteNoise", curve.WhiteNoise);
            yield return $"[Prescribed{(curve.IsSpectrum ? "Spectrum" : "Correlation")}({File(curve.Source)}{settings})]";
        }

        if (declaration.Distribution is { } values)
            yield return $"[PrescribedDistribution({File(values)})]";
    }

    private static string Literal(double value) => value.ToString("R");
}
