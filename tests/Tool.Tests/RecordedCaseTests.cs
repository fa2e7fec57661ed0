using System.Text.Json.Nodes;

namespace KernelGen.Tests.Tool;

/// <summary>
/// Small files with invented values, laid out like real recordings. cases.json has the right result of each.
/// </summary>
public class RecordedCaseTests : ToolTest
{
    private static readonly string Recordings = Repository.PathOf("tests", "Tool.Tests", "Fixtures", "Recordings");

    public static TheoryData<string> Cases =>
        [.. JsonNode.Parse(File.ReadAllText(Path.Combine(Recordings, "cases.json")))!.AsArray().Select(one => one!.ToJsonString())];

    [Theory]
    [MemberData(nameof(Cases))]
    public void GivesTheRightResult(string json)
    {
        JsonNode right = JsonNode.Parse(json)!;
        string[] arguments =
            [Path.Combine(Recordings, (string)right["file"]!), .. right["arguments"]!.AsArray().Select(word => (string)word!)];
        if (right["says"] is { } words)
        {
            Assert.Contains((string)words!, Run(arguments.Contains("--model") ? "fit" : "fit --order 1", arguments).Error);
            return;
        }

        JsonNode fit = Json("fit --order 1", arguments);
        Close.Relative((double)right["mean"]!, (double)fit["mean"]!, 1e-7);
        if (right["timeStep"] is { } step)
            Close.Relative((double)step, (double)fit["timeStep"]!, 0.005);
        if (right["seconds"] is { } seconds)
            Close.Relative((double)seconds, StepInSeconds(fit), 0.005);
        foreach (string key in ((string[])["gaps", "column"]).Where(key => right[key] is not null))
            Assert.Equal(right[key]!.ToString(), fit[key]!.ToString());
    }
}
