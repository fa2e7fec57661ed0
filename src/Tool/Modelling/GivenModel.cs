using System.Numerics;
using System.Text.Json.Nodes;
using KernelGen.Tool.Output;

namespace KernelGen.Tool.Modelling;

/// <summary>A model from the command line: kernels in continuous time, or a prescribed correlation.</summary>
internal abstract class GivenModel
{
    protected const int RootsListed = 5;

    /// <summary>The recurrence to simulate. What the user should know of it goes in the warnings.</summary>
    public abstract DiscreteModel Recurrence(List<string> warnings);

    public abstract Findings Analyze(List<string> warnings);

    /// <summary>The HTML page for what <see cref="Analyze"/> found.</summary>
    public abstract string Report(Findings findings);

    protected static JsonArray Json(IEnumerable<Complex> roots) =>
        [.. roots.Select(root => new JsonObject { ["real"] = root.Real, ["imaginary"] = root.Imaginary })];

    protected static Fact Describe(Regime regime) =>
        new("Regime", $"{regime} ({(regime is Regime.Decaying or Regime.Oscillating ? "" : "not ")}stationary)");

    protected static Fact Describe(IEnumerable<Complex> roots) =>
        new("Slowest roots", string.Join(", ", roots.Select(Format.Root).DefaultIfEmpty("none")));

    protected static Fact DescribeVariance(double variance) =>
        new("Variance", $"{Format.Number(variance)} (standard deviation {Format.Number(Math.Sqrt(variance))})");
}
