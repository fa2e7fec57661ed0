using System.Numerics;
using System.Text.Json.Nodes;
using KernelGen.Compiler;
using KernelGen.Messages;

namespace KernelGen.Tool.Modelling;

/// <summary>What <c>analyze</c> says of a model: of kernels in continuous time, or of a prescribed curve.</summary>
internal abstract class ModelAnalysis
{
    protected const int RootsListed = 5;

    public abstract Findings Analyze(List<string> warnings);

    /// <summary>The HTML page for the findings.</summary>
    public abstract string Report(Findings findings);

    protected static JsonArray Json(IEnumerable<Complex> roots) =>
        [.. roots.Select(root => new JsonObject { ["real"] = root.Real, ["imaginary"] = root.Imaginary })];

    /// <summary>What is said of every stationary recurrence. Without its roots, it may decay or oscillate.</summary>
    protected static JsonObject Json(DiscreteModel model, Regime? regime = null, Complex[]? roots = null) => new()
    {
        ["regime"] = regime?.ToString() ?? "Stationary",
        ["isStationary"] = true,
        ["roots"] = roots is null ? null : Json(roots),
        ["thresholds"] = null,
        ["variance"] = Findings.Number(model.Variance),
        ["damping"] = Findings.Number(model.Damping),
        ["sigma"] = Findings.Number(model.Sigma),
        ["timeStep"] = model.TimeStep,
        ["timeStepError"] = null,
        ["suitableTimeStep"] = model.TimeStep,
    };

    protected static JsonObject Json(Accuracy accuracy) =>
        new() { ["states"] = accuracy.States, ["error"] = Math.Max(accuracy.Error, 0), ["tolerance"] = accuracy.Tolerance, ["depth"] = accuracy.Depth };

    protected static Fact Describe(Accuracy accuracy) => new("Approximation", accuracy.ToString());

    protected static Fact Describe(Regime regime) =>
        new("Regime", $"{regime} ({(regime is Regime.Decaying or Regime.Oscillating ? "" : "not ")}stationary)");

    protected static Fact Describe(IEnumerable<Complex> roots) =>
        new("Slowest roots", string.Join(", ", roots.Select(root => Text.Root(root, 6)).DefaultIfEmpty("none")));

    protected static Fact DescribeVariance(double variance) =>
        new("Variance", $"{Format.Number(variance)} (standard deviation {Format.Number(Math.Sqrt(variance))})");
}
