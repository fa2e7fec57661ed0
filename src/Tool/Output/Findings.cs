using System.Text.Json.Nodes;

namespace KernelGen.Tool.Output;

/// <summary>One line of a summary.</summary>
internal sealed record Fact(string Label, string Value);

/// <summary>What a command found, for people and for programs.</summary>
internal sealed record Findings(IReadOnlyList<Fact> Facts, JsonObject Json, IReadOnlyList<string> Warnings)
{
    public static JsonArray Array(IEnumerable<double> values) => [.. values.Select(Number)];

    /// <summary>JSON has no infinity, so it is written as a string that JavaScript, Python and .NET all parse.</summary>
    public static JsonNode? Number(double value) =>
        double.IsFinite(value) ? value : double.IsNaN(value) ? null : value > 0 ? "Infinity" : "-Infinity";

    public void Print(Terminal terminal, bool asJson)
    {
        if (asJson)
        {
            Json["warnings"] = new JsonArray([.. Warnings.Select(warning => (JsonNode)warning)]);
            terminal.Out.WriteLine(Json.ToJsonString(new() { WriteIndented = true }));
        }
        else
        {
            terminal.Show(Facts);
        }

        terminal.Warn(Warnings);
    }
}
