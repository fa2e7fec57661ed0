using System.Numerics;
using KernelGen.Generator.Modelling;
using KernelGen.Planning;
using static KernelGen.Generator.Writing.Text;

namespace KernelGen.Generator.Writing;

/// <summary>Says in words what a generated class does. No text of the user's goes in.</summary>
internal static class Description
{
    /// <summary>What the user sees on hover.</summary>
    public static string Summary(ProcessModel process) => $"{Equation(process)} {Behaviour(process)}";

    public static string[] Header(ProcessModel process, LoopPlan plan) => [Equation(process), Behaviour(process), Loop(plan)];

    private static string Equation(ProcessModel process)
    {
        DiscreteModel discrete = process.Discrete;
        if (process.Continuous is { Model: var model } continuous)
        {
            string damping = model.Damping == 0 ? "" : $"{Round(-model.Damping)} V dt ";
            string memory = model.Kernels.Count == 0 ? "" : $"{(damping.Length == 0 ? "-" : "- ")}[∫μ(s) V(t-s) ds] dt ";
            string kernels = model.Kernels.Count == 0
                ? ""
                : $", where μ(t) = {string.Join(" + ", model.Kernels.Select(kernel => KernelText.Of(kernel).Formula))}";
            return $"dV = {damping}{memory}{(damping + memory).Length switch { 0 => "", _ => "+ " }}{Round(model.Sigma)} dW{kernels}. "
                + $"Sampled every {Round(discrete.TimeStep)} by the {continuous.Scheme} scheme.";
        }

        PrescribedFacts prescribed = process.Prescribed!;
        string asked = prescribed.WhiteNoise > 0 ? $" WhiteNoise adds {Round(prescribed.WhiteNoise)} of C(0)." : "";
        string added = prescribed.AddedWhiteNoise > 0
            ? $" Rounding leaves so smooth a correlation short of positive definite, so white noise of {Round(prescribed.AddedWhiteNoise, 2)} of C(0) was added."
            : "";
        return $"V(n) = Σ f(r) V(n-r) + {Round(discrete.Innovation)} ξ(n), with {Count(discrete.Recurrence.Taps.Count(tap => tap != 0), "tap")}, "
            + $"sampled every {Round(discrete.TimeStep)}. It has the {(prescribed.IsSpectrum ? "correlation of the prescribed spectrum" : "prescribed correlation")} "
            + $"up to time {Round(prescribed.Lags * discrete.TimeStep)} ({Count(prescribed.Lags, "lag")}).{asked}{added}";
    }

    private static string Behaviour(ProcessModel process)
    {
        string regime = process.Continuous?.Regime is Regime known ? $"Regime: {known}. " : "";
        string root = process.Continuous?.SlowestRoot is Complex slowest ? $"Slowest root: {Root(slowest)}. " : "";
        return regime + root + (process.Deviation is double deviation
            ? $"Stationary from the first sample, with standard deviation {Round(deviation, 4)}{(process.Continuous is null ? "" : " (which is not σ)")}."
            : "Not stationary: it starts at rest and has no standard deviation.");
    }

    private static string Loop(LoopPlan plan)
    {
        string far = plan.Far is null ? "" : string.Concat(
            plan.Far.DirectLags.Length == 0
                ? ""
                : $" Sparse far taps: {Count(plan.Far.DirectLags.Length, "vector multiply-add")} for eight steps.",
            plan.Far.Levels.Length == 0 ? "" : $" FFT convolution: {string.Join(", ", plan.Far.Levels.Select(Level))}.");
        return plan.Kind switch
        {
            LoopKind.Fourier =>
                $"Loop: partitioned FFT, {LoopPlanner.FourierBlock} steps at once, at a cost a step that grows as the logarithm of the depth.",
            LoopKind.Sequential =>
                "Loop: sequential, because so smooth a process would lose digits if it were unrolled; up to 8 scalar and 7 vector multiply-adds a step.",
            _ => $"Loop: {(plan.Kind == LoopKind.Unrolled ? "unrolled" : "blocked")}, {Count(plan.Block!.MultiplyAdds, "vector multiply-add")} for eight steps.",
        } + far;
    }

    private static string Level(FarLevel level) => $"lags {level.First} to {level.Last} in blocks of {level.Block}";
}
