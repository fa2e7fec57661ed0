using System.Numerics;
using System.Text.Json.Nodes;
using KernelGen.Compiler;
using KernelGen.Messages;

namespace KernelGen.Tool.Modelling;

/// <summary>What <c>analyze</c> says of a model: of kernels in continuous time, or of a prescribed curve.</summary>
internal abstract class ModelAnalysis
{
    protected const int RootsListed = 5;

    /// <summary>The regime of a stationary process whose roots are not known, so that it may decay or oscillate.</summary>
    protected const string Stationary = "Stationary";

    public abstract Findings Analyze(List<string> warnings);

    /// <summary>The HTML page for the findings.</summary>
    public abstract string Report(Findings findings);

    protected static JsonArray Json(IEnumerable<Complex> roots) =>
        [.. roots.Select(root => new JsonObject { ["real"] = root.Real, ["imaginary"] = root.Imaginary })];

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
