using KernelGen.Kernels;
using static KernelGen.Generator.Writing.Text;

namespace KernelGen.Generator.Writing;

/// <summary>How one kernel is written.</summary>
/// <param name="Formula">μ(t), for people.</param>
/// <param name="Construction">The C# that makes it.</param>
/// <param name="Transform">The C# for minus ∫μ(t)e^(rate·t)dt, as a term of a sum, given the C# for the kernel.</param>
internal sealed record KernelText(string Formula, Func<TableSet, string> Construction, Func<string, string> Transform)
{
    public static KernelText Of(MemoryKernel kernel) => kernel switch
    {
        DeltaMemory delta => new(
            $"{Round(delta.Weight)} δ(t - {Round(delta.Delay)})",
            _ => $"MemoryKernel.Delta({Literals([delta.Strength, delta.Delay])})",
            _ => Minus(delta.Weight, $"Complex.Exp({Literal(delta.Delay)} * rate)")),
        StepMemory step => new(
            $"{Round(step.Height)} θ({Round(step.Depth)} - t)",
            _ => $"MemoryKernel.Step({Literals([step.Strength, step.Depth])})",
            _ => Minus(step.Strength / step.Depth, $"CompiledKernels.MeanExp({Literal(step.Depth)} * rate)")),
        ExponentialMemory fading => new(
            $"{Round(fading.Amplitude)} exp(-{Round(fading.Rate)} t){(fading.Frequency == 0 ? "" : $" cos({Round(fading.Frequency)} t)")}",
            _ => $"MemoryKernel.Exponential({Literals([fading.Amplitude, fading.Rate, fading.Frequency])})",
            _ => fading.Frequency == 0
                ? Minus(fading.Amplitude, $"(1 / ({Literal(fading.Rate)} - rate))")
                : Minus(
                    fading.Amplitude / 2,
                    $"({Pole(fading.Rate, fading.Frequency)} + {Pole(fading.Rate, -fading.Frequency)})")),
        _ => Of((TabulatedMemory)kernel),
    };

    private static KernelText Of(TabulatedMemory table) => new(
        $"a table of {Count(table.Values.Length, "point")} up to t = {Round(table.Depth)}",
        tables => table.Spacing is double spacing
            ? $"MemoryKernel.Tabulated({tables.Add("Kernel", table.Values)}, {Literal(spacing)})"
            : $"CompiledKernels.Tabulated({tables.Add("Times", table.Times)}, {tables.Add("Kernel", table.Values)})",
        name => $" - CompiledKernels.Transform({name}, rate)");

    private static string Minus(double factor, string term) => factor == 0 ? "" : $" {Signed(-factor, Literal)} * {term}";

    private static string Pole(double rate, double frequency) => $"1 / (new Complex({Literals([rate, frequency])}) - rate)";
}
