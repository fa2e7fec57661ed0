using System.Numerics;
using System.Text.Json.Nodes;
using KernelGen.Compiler;
using KernelGen.Discrete;
using KernelGen.Tool.Report;

namespace KernelGen.Tool.Modelling;

/// <summary>The recurrence that has the correlation or the spectrum of a file.</summary>
internal sealed class PrescribedAnalysis(ProcessPlan plan, IEnumerable<PrescriptionSpec> curves) : ModelAnalysis
{
    private readonly PrescribedOrigin _origin = (PrescribedOrigin)plan.Origin;
    private readonly Complex[]? _roots = RecurrenceRoots.Of(plan.Recurrence);

    public override Findings Analyze(List<string> warnings)
    {
        DiscreteModel model = plan.Discrete;
        if (_origin.AddedNoiseNote is string note)
            warnings.Add(note);
        Complex[]? roots = _roots?.Take(RootsListed).ToArray();
        Regime? regime = roots switch { null => null, [{ Imaginary: > 0 }, ..] => Regime.Oscillating, _ => Regime.Decaying };
        double[] coefficients = model.Coefficients(model.Recurrence.Order);
        List<Fact> facts =
        [
            regime is Regime known ? Describe(known) : new("Regime", "stationary"),
            roots is null
                ? new("Slowest roots", $"worked out only up to order {RecurrenceRoots.HighestOrder}")
                : Describe(roots),
            DescribeVariance(model.Variance),
            new("Time step", $"{Format.Time(model.TimeStep, null)}, at which the correlation is exact"),
            new("Order", $"{coefficients.Length}"),
            new("Damping ν", $"{Format.Number(model.Damping)} ({Notes.OnDamping})"),
            new("Sigma σ", Format.Number(model.Sigma)),
            new("Coefficients", Format.List(coefficients, 6)),
        ];
        JsonObject json = Json(model, regime, roots);
        json["order"] = coefficients.Length;
        json["coefficients"] = Findings.Array(coefficients);
        json["kernel"] = Findings.Array(model.Kernel(coefficients.Length - 1));
        json["notes"] = new JsonArray(Notes.OnRecurrence);
        return new(facts, json, warnings);
    }

    public override string Report(Findings findings)
    {
        DiscreteModel model = plan.Discrete;
        Figures figures = ModelFigures.Simulated;
        return HtmlPage.Render(
            "The process with " + string.Join(", plus ", curves.Select(curve =>
                $"the {(curve.IsSpectrum ? "spectrum" : "correlation")} of {Path.GetFileName(((TableSource)curve.Source).Name)}")),
            findings,
            "The correlation is positive definite, and the process has it at every lag up to its depth.",
            [
                .. ModelFigures.Sampled(model, model.Autocovariance, model.Spectrum),
                figures.Kernel(model),
                figures.Roots(_roots),
            ]);
    }
}
