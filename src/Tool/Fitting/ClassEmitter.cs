using System.Security;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using KernelGen.Compiler;

namespace KernelGen.Tool.Fitting;

/// <summary>Writes a fitted model as a partial class and the correlation table that the class reads.</summary>
internal sealed partial class ClassEmitter
{
    /// <summary>The first line of the table. Every later release must read what any format has meant.</summary>
    public const string FormatLine = "# KernelGen correlation table, format 1";

    private static readonly string[] Taken =
        [.. Enum.GetNames<MemberName>().Except([nameof(MemberName.Advance)]), "Mean", "KernelGen", "System"];

    private readonly string _namespace;
    private readonly string _name;
    private readonly bool _force;

    /// <summary>Refuses a bad name, or files that exist, before any work is done.</summary>
    public ClassEmitter(string folder, string name, bool force, string input)
    {
        string[] parts = name.Split('.');
        (_namespace, _name, _force) = (string.Join('.', parts[..^1]), parts[^1], force);

        // C# reserves or warns of names that are all lower-case ASCII.
        if (!parts.All(part => Identifier().IsMatch(part) && !part.All(char.IsAsciiLetterLower)))
            throw new ToolException($"--name must be a C# name with a capital, such as Wind or Lab.Wind, but is '{name}'.");
        if (Taken.Contains(_name) || parts.Skip(1).Contains("KernelGen"))
            throw new ToolException($"--name {name} would clash with a name that the class needs. Choose another.");
        if (File.Exists(folder))
            throw new ToolException($"--emit needs a folder, but {folder} is a file.");

        ClassPath = Path.Combine(folder, $"{_name}.cs");
        TablePath = Path.Combine(folder, $"{_name}.correlation.csv");
        foreach (string path in (string[])[ClassPath, TablePath])
        {
            OutputFile.Check("--emit", path, [input]);
            if (File.Exists(path) && !force)
                throw new ToolException($"{path} exists. Give --force to overwrite it.");
        }
    }

    public string ClassPath { get; }

    public string TablePath { get; }

    /// <summary>
    /// The line for the project file, with the table's path from the nearest project above it, if there is one.
    /// </summary>
    public string AdditionalFilesLine()
    {
        DirectoryInfo? project = new FileInfo(TablePath).Directory;
        while (project is not null && !project.EnumerateFiles("*.csproj", new EnumerationOptions()).Any())
            project = project.Parent;
        string path = project is null ? Path.GetFileName(TablePath) : Path.GetRelativePath(project.FullName, TablePath);
        string escaped = string.Concat(
            path.Replace('\\', '/').Select(c => "%*?@$;".Contains(c) ? $"%{(int)c:X2}" : c.ToString()));
        return $"<AdditionalFiles Include=\"{SecurityElement.Escape(escaped)}\" />";
    }

    public void Write(FitStudy study, List<string> warnings)
    {
        // The lags 0 … order fix an autoregression. White noise gets a second lag, so that the table shows its step.
        DiscreteModel model = study.Fit.Model;
        double[] covariance = model.Autocovariance(Math.Max(1, study.Fit.Order));
        double[] rebuilt = DiscreteModel.FromCorrelation(covariance, model.TimeStep).Coefficients(study.Fit.Order);
        double change = rebuilt.Zip(study.Coefficients, (a, b) => Math.Abs(a - b)).DefaultIfEmpty().Max();
        if (change > 1e-6)
        {
            warnings.Add(
                $"The series is so smooth that its correlation does not fix the coefficients in double precision: the "
                + $"class has the fitted correlation up to lag {study.Fit.Order}, but its coefficients differ by "
                + $"up to {Format.Number(change, 2)}.");
        }

        OutputFile.Write(TablePath, Table(covariance, model.TimeStep), _force);
        OutputFile.Write(ClassPath, Class(study), _force);
    }

    private static string Table(double[] covariance, double timeStep)
    {
        var table = new StringBuilder(
            $"{FormatLine}\n"
            + "# The autocovariance of a fitted model. Every digit counts: do not round it.\n"
            + "time,autocovariance\n");
        for (int lag = 0; lag < covariance.Length; lag++)
            table.Append($"{lag * timeStep:R},{covariance[lag]:R}\n");
        return table.ToString();
    }

    private static string Xml(string text) =>
        new XText(string.Concat(Format.OneLine(text).Select(c => XmlConvert.IsXmlChar(c) ? c : '?'))).ToString();

    [GeneratedRegex(@"^\p{L}[\p{L}\p{Nd}_]{0,199}\z")]
    private static partial Regex Identifier();

    private string Class(FitStudy study) => $$"""
        using KernelGen;
        {{(_namespace.Length > 0 ? $"\nnamespace {_namespace};\n" : "")}}
        /// <summary>
        /// A process fitted to {{Xml(study.Subject)}}.
        /// Order {{study.Fit.Order}} by {{study.MethodName}}, time step {{Format.Time(study.Recording.TimeStep, study.Recording.TimeUnit)}}.
        /// </summary>
        [MemoryProcess(timeStep: {{Literal(study.Recording.TimeStep)}})]
        [PrescribedCorrelation(File = "{{Path.GetFileName(TablePath)}}")]
        public partial class {{_name}}
        {
            /// <summary>The mean of the data. The samples have mean zero, so add it to them.</summary>
            public const double Mean = {{Literal(study.Fit.Mean)}};
        }

        """.ReplaceLineEndings("\n");

    private static string Literal(double value) => value.ToString("R");
}
