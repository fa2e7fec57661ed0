using System.Text.Json.Nodes;
using KernelGen.Compiler;
using KernelGen.Tool.Report;

namespace KernelGen.Tool.Modelling;

/// <summary>The exponential states that follow a sum of noises and prescribed curves.</summary>
internal sealed class ApproximatedAnalysis(DiscreteModel model, ApproximatedOrigin origin) : ModelAnalysis
{
    public override Findings Analyze(List<string> warnings)
    {
        // At each power of ten steps, as long as the levelling below the band makes no difference.
        (double Time, double Deviation)[] allan =
        [
            .. Enumerable.Range(0, 10).Select(decade => (int)Math.Pow(10, decade))
                .TakeWhile(steps => steps == 1 || 100.0 * steps * model.TimeStep <= origin.Accuracy.Depth)
                .Select(steps => (steps * model.TimeStep, model.AllanDeviation(steps))),
        ];
        List<Fact> facts =
        [
            new("Model", origin.Label),
            new("Regime", "stationary"),
            DescribeVariance(model.Variance),
            new("Time step", Format.Number(model.TimeStep)),
            Describe(origin.Accuracy),
            new("Allan deviation", string.Join(", ", allan.Select(point => $"{Messages.Text.Round(point.Deviation, 3)} at {Format.Number(point.Time)}"))),
        ];
        JsonObject json = Json(model);
        json["approximation"] = Json(origin.Accuracy);
        json["allanDeviation"] = new JsonArray([.. allan.Select(point => new JsonObject { ["tau"] = point.Time, ["value"] = point.Deviation })]);
        json["notes"] = new JsonArray(Notes.OnRecurrence);
        return new(facts, json, warnings);
    }

    public override string Report(Findings findings) => HtmlPage.Render(
        "A process with long memory",
        findings,
        "The process is stationary, and its spectrum is within the tolerance.",
        ModelFigures.Sampled(model, model.Autocovariance, model.Spectrum));
}
