using System.Numerics;
using KernelGen.Planning;
using static KernelGen.Messages.Text;

namespace KernelGen.Generator.Backends;

/// <summary>Says in words what a generated class does. No text of the user's goes in.</summary>
internal sealed class Description(ProcessPlan plan)
{
    /// <summary>What the user sees on hover.</summary>
    public string Summary { get; } = plan.Origin switch
    {
        ContinuousOrigin continuous => Of(continuous, plan),
        ApproximatedOrigin approximated => Of(approximated, plan),
        CorrectedOrigin corrected => Of(corrected, plan),
        var prescribed => Of((PrescribedOrigin)prescribed, plan),
    };

    /// <summary>How a class with these engines runs it, or else a struct.</summary>
    public string Loop(ClassPlan? engines) => engines is { HasVectors: true } ? Loop(plan.Loop, plan.Filter.States) : "Loop: scalar, one step at a time.";

    private static string Of(ContinuousOrigin origin, ProcessPlan plan)
    {
        MemoryModel model = origin.Model;
        string past = plan.IsLinear ? "V(t-s)" : "G(V(t-s))";
        string damping = model.Damping == 0 ? "" : $"{Round(-model.Damping)} V dt ";
        string memory = model.Kernels.Count == 0 ? "" : $"{(damping.Length == 0 ? "-" : "- ")}[∫μ(s) {past} ds] dt ";
        string kernels = model.Kernels.Count == 0 ? "" : $", where μ(t) = {string.Join(" + ", model.Kernels.Select(kernel => kernel.Formula))}";
        string regime = plan.IsLinear && Require.Attempt<Regime?>(() => model.Regime) is Regime known ? $"Regime: {known}. " : "";
        string root = plan.IsLinear && TimeStepAdvice.SlowestRoot(model) is Complex slowest ? $"Slowest root: {Root(slowest)}. " : "";
        string fitted = origin.Accuracy is null ? "" : $"The tabulated memory is replaced by {origin.Accuracy}. ";
        return $"dV = {damping}{memory}{(damping + memory == "" ? "" : "+ ")}{Round(model.Sigma)} dW{kernels}. "
            + $"Sampled every {Round(plan.Discrete.TimeStep)} by the {origin.Scheme} scheme. {fitted}{regime}{root}{Start(plan, " (which is not σ)")}";
    }

    private static string Of(ApproximatedOrigin origin, ProcessPlan plan) =>
        $"It follows {origin.Label}, sampled every {Round(plan.Discrete.TimeStep)}. It takes {origin.Accuracy}. {Start(plan, "")}";

    private static string Of(CorrectedOrigin origin, ProcessPlan plan) =>
        $"Its correlation has the shape of {origin.Label}, sampled every {Round(plan.Discrete.TimeStep)}. It takes "
        + $"{Count(origin.States, "exponential state")}, and the distribution moves it by at most {Percent(origin.Error)} of C(0). {Start(plan, "")}";

    private static string Of(PrescribedOrigin origin, ProcessPlan plan)
    {
        DiscreteModel discrete = plan.Discrete;
        string added = origin.AddedNoiseNote is string note ? note + " " : "";
        if (plan.Stages is [Distribution])
        {
            return $"Its correlation has the shape of {origin.Label}, at all lags up to time {Round(origin.Lags * discrete.TimeStep)} "
                + $"({Count(origin.Lags, "lag")}), sampled every {Round(discrete.TimeStep)}. {added}{Start(plan, "")}";
        }

        return $"V(n) = Σ f(r) V(n-r) + {Round(discrete.Innovation)} ξ(n), with {Count(plan.Recurrence.Taps.Count(tap => tap != 0), "tap")}, "
            + $"sampled every {Round(discrete.TimeStep)}. It has {origin.Label}, exactly at all lags "
            + $"up to time {Round(origin.Lags * discrete.TimeStep)} ({Count(origin.Lags, "lag")}). {added}{Start(plan, "")}";
    }

    private static string Start(ProcessPlan plan, string remark) => plan switch
    {
        { IsLinear: false } => "Nonlinear, with the response G: it starts at rest, and nothing checks that it is stationary.",
        { Stages: [Distribution { Correlation: var moments }] } =>
            $"It has the prescribed distribution from the first sample, with mean {Round(Math.Abs(moments.Mean) < 1e-7 * moments.Deviation ? 0 : moments.Mean, 4)} and standard deviation {Round(moments.Deviation, 4)}.",
        { Deviation: double deviation } => $"Stationary from the first sample, with standard deviation {Round(deviation, 4)}{remark}.",
        _ => "Not stationary: it starts at rest and has no standard deviation.",
    };

    private static string Loop(LoopPlan plan, int states)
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
            LoopKind.Bank => $"Loop: bank, sixteen steps at once, with {plan.Block!.States.Length - 1} states side by side in vectors.",
            LoopKind.Chain => $"Loop: chain, sixteen steps at once, with {Count(states, "state")}.",
            LoopKind.Sequential =>
                "Loop: sequential, because so smooth a process would lose digits if it were unrolled; up to 8 scalar and 7 vector multiply-adds a step.",
            LoopKind.Unrolled or LoopKind.Blocked => $"Loop: {plan.Kind.ToString().ToLowerInvariant()}, {Count(plan.Block!.MultiplyAdds, "vector multiply-add")} for eight steps.",
        } + far;
    }

    private static string Level(FarLevel level) => $"lags {level.First} to {level.Last} in blocks of {level.Block}";
}
