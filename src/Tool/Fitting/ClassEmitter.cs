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
        [.. Enum.GetNames<MemberName>().Except([nameof(MemberName.Advance)]), "Mean", "KernelGen", "System"];

    private readonly string _namespace;
    private readonly string _name;
    private readonly string _folder;
    private readonly string _input;
    private readonly bool _force;
    private string? _tablePath;

    /// <summary>Refuses a bad name, or files that exist, before any work is done.</summary>
    public ClassEmitter(string folder, string name, bool force, string input, bool needsTable)
    {
        string[] parts = name.Split('.');
        (_namespace, _name, _folder, _input, _force) = (string.Join('.', parts[..^1]), parts[^1], folder, input, force);

        // C# reserves or warns of names that are all lower-case ASCII.
        if (!parts.All(part => Identifier().IsMatch(part) && !part.All(char.IsAsciiLetterLower)))
            throw new ToolException($"--name must be a C# name with a capital, such as Wind or Lab.Wind, but is '{name}'.");
        if (Taken.Contains(_name) || parts.Skip(1).Contains("KernelGen"))
            throw new ToolException($"--name {name} would clash with a name that the class needs. Choose another.");
        if (File.Exists(folder))
            throw new ToolException($"--emit needs a folder, but {folder} is a file.");

        Check(ClassPath);
        if (needsTable)
            Check(TablePath("correlation"));
    }

    /// <summary>What was written, and what the user has to do about it.</summary>
    public string[] Notes => _tablePath is null
        ? [$"Wrote {ClassPath}."]
        : [$"Wrote {ClassPath} and {_tablePath}. Add this to an ItemGroup of the project:", $"  {AdditionalFilesLine(_tablePath)}"];

    private string ClassPath => Path.Combine(_folder, $"{_name}.cs");

    public void Write(FitStudy study, List<string> warnings)
    {
        if (study.Declaration.Warning is string warning)
            warnings.Add(warning);
        if (study.Declaration.Table is (string kind, string text))
        {
            Check(_tablePath = TablePath(kind));
            OutputFile.Write(_tablePath, text, _force);
        }

        OutputFile.Write(ClassPath, Class(study, study.Declaration), _force);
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

    private string Class(FitStudy study, Declaration declaration) => $$"""
        using KernelGen;
        {{(_namespace.Length > 0 ? $"\nnamespace {_namespace};\n" : "")}}
        /// <summary>
        /// A process fitted to {{Xml(study.Subject)}}.
        /// {{declaration.Summary}}, time step {{Format.Time(declaration.Model.TimeStep, declaration.TimeUnit)}}.
        /// </summary>
        [MemoryProcess(timeStep: {{Literal(declaration.Model.TimeStep)}}{{declaration.Settings}})]{{Attribute(declaration)}}
        public partial class {{_name}}
        {
            /// <summary>The mean of the data. The samples have mean zero, so add it to them.</summary>
            public const double Mean = {{Literal(study.Model.Mean)}};
        }

        """.ReplaceLineEndings("\n");

    private string Attribute(Declaration declaration) =>
        declaration.Attribute is { } attribute ? $"\n{attribute(Path.GetFileName(_tablePath) ?? "")}" : "";

    private static string Literal(double value) => value.ToString("R");
}
