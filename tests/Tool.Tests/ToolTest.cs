using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using KernelGen.Tool;
using KernelGen.Tool.Output;
using MathNet.Numerics.Distributions;

namespace KernelGen.Tests.Tool;

/// <summary>Runs the command in this process, on files in a folder of its own.</summary>
public abstract class ToolTest : IDisposable
{
    protected ToolTest() => CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

    protected string Folder { get; } = Directory.CreateTempSubdirectory("kernelgen-").FullName;

    protected byte[] Input { get; set; } = [];

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>x[n] = 0.9 x[n−1] − 0.3 x[n−2] + noise, from a plain loop.</summary>
    protected static double[] Series(int count, int seed = 1)
    {
        var random = new Random(seed);
        double[] series = new double[count + 100];
        for (int i = 2; i < series.Length; i++)
            series[i] = 0.9 * series[i - 1] - 0.3 * series[i - 2] + Normal.Sample(random, 0, 1);
        return series[100..];
    }

    protected static string Rows(IEnumerable<double> values, Func<int, string>? time = null) =>
        string.Concat(
            values.Select((value, i) => FormattableString.Invariant($"{(time is null ? "" : time(i) + ",")}{value:R}\n")));

    /// <summary>A table with the titles a, b and so on. A gap is an empty cell.</summary>
    protected static string Table(double[][] columns, Func<int, string>? time = null) => string.Concat(
        columns[0].Select((_, row) => (time is null ? "" : time(row) + ",") + string.Join(',', columns.Select(column => double.IsNaN(column[row]) ? "" : $"{column[row]:R}")) + "\n")
            .Prepend((time is null ? "" : "time,") + string.Join(',', columns.Select((_, i) => (char)('a' + i))) + "\n"));

    /// <summary>The options that choose so many columns of a <see cref="Table"/>.</summary>
    protected static string Chosen(int columns) => string.Join(' ', Enumerable.Range(0, columns).Select(i => $"--column {(char)('a' + i)}"));

    /// <summary>The entries of a matrix, by rows.</summary>
    protected static double[] Entries(JsonNode? matrix) => [.. matrix!.AsArray().SelectMany(Numbers)];

    protected static double[] Numbers(JsonNode? array) => [.. array!.AsArray().Select(number => (double)number!)];

    protected static string Warnings(JsonNode json) =>
        string.Join('\n', json["warnings"]!.AsArray().Select(warning => (string)warning!));

    protected static double StepInSeconds(JsonNode fit) => (double)fit["timeStep"]! * (string?)fit["timeUnit"] switch
    {
        "ns" => 1e-9,
        "ms" => 1e-3,
        "s" => 1,
        "day" => 86_400,
        _ => double.NaN,
    };

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected string Save(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    /// <summary>Splits the line at spaces, and adds arguments that may hold them.</summary>
    protected (int Code, string Out, string Error) Run(string line, params string[] more)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        using var terminal = new Terminal(() => new MemoryStream(Input), output, error);
        int code = Cli.Run([.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more], terminal);
        return (code, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    protected string Succeed(string line, params string[] more)
    {
        (int code, string output, string error) = Run(line, more);
        Assert.True(code == 0, error);
        return output;
    }

    protected JsonNode Json(string line, params string[] more) => JsonNode.Parse(Succeed(line, [.. more, "--json"]))!;

    protected JsonNode Fit(string text, string options = "") => Json($"fit {options}", Save("data.csv", text));

    protected JsonNode Fit(IEnumerable<double> values, string options) => Fit(Rows(values), options);

    protected JsonNode Fit(double[][] columns, string options = "") => Fit(Table(columns, row => $"{row}"), $"{Chosen(columns.Length)} {options}");

    /// <summary>Demands a failure with one line on standard error that holds the cause.</summary>
    protected void Refused(string cause, string line, params string[] more)
    {
        (int code, string output, string error) = Run(line, more);
        Assert.NotEqual(0, code);
        Assert.Equal("", output);
        Assert.Contains(cause, Assert.Single(error.TrimEnd().Split('\n')));
        Assert.DoesNotContain("Unexpected", error);
    }
}
