using KernelGen.Kernels;
using KernelGen.Tool.Output;

namespace KernelGen.Tool.Modelling;

/// <summary>A model and its thresholds in words.</summary>
internal static class ModelText
{
    public static string Of(MemoryModel model) =>
        string.Join(
            ", ",
            [$"ν = {Format.Number(model.Damping)}", $"σ = {Format.Number(model.Sigma)}", .. model.Kernels.Select(Of)]);

    /// <summary>The thresholds as strengths where there is one kernel, and as factors on all of them otherwise.</summary>
    public static string Of(MemoryModel model, Thresholds? ends)
    {
        if (ends is null)
            return model.Kernels.Count == 0 ? "none without memory" : "no factor on the kernels makes it stationary";

        (string what, double unit) = model.Kernels switch
        {
            [DeltaMemory { Strength: > 0 } delta] => ("a strength", delta.Strength),
            [StepMemory { Strength: > 0 } step] => ("a strength", step.Strength),
            [ExponentialMemory { Amplitude: > 0 } fading] => ("an amplitude", fading.Amplitude),
            _ => ("a factor on all kernels", 1),
        };
        return $"stationary for {what} from {Format.Number(unit * ends.Lower)} to {Format.Number(unit * ends.Upper)}"
            + (ends.Oscillation is double onset ? $"; oscillation sets in at {Format.Number(unit * onset)}" : "");
    }

    private static string Of(MemoryKernel kernel) => kernel switch
    {
        DeltaMemory delta => $"delta({Format.List([delta.Strength, delta.Delay], 2)})",
        StepMemory step => $"step({Format.List([step.Strength, step.Depth], 2)})",
        ExponentialMemory { Frequency: 0 } fading => $"exponential({Format.List([fading.Amplitude, fading.Rate], 2)})",
        ExponentialMemory fading => $"exponential({Format.List([fading.Amplitude, fading.Rate, fading.Frequency], 3)})",
        _ => $"a table to depth {Format.Number(kernel.Reach)}",
    };
}
