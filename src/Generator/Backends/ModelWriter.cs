using System.Numerics;
using KernelGen.Generator.Writing;
using KernelGen.Kernels;
using static KernelGen.Messages.Text;

namespace KernelGen.Generator.Backends;

/// <summary>Writes the model and its characteristic function, in a class that simulating never touches.</summary>
internal static class ModelWriter
{
    public static void Write(CodeWriter code, ProcessPlan plan, TableSet tables)
    {
        using (SourceFile.OwnType(code, "static class Equation", "The process as an equation, for analysis."))
        {
            string formula = plan.Origin is ContinuousOrigin { Model: var model } ? WriteModel(code, model, tables) : WriteSeries(code, plan);
            code.Line($"public static Complex Characteristic(Complex rate) =>\n    CompiledKernels.Checked(rate, {formula});");
        }
    }

    private static string WriteModel(CodeWriter code, MemoryModel model, TableSet tables)
    {
        string[] names = [.. model.Kernels.Select((_, i) => $"Kernel{i + 1}")];
        for (int i = 0; i < names.Length; i++)
            code.Line($"private static readonly MemoryKernel {names[i]} = {Construction(model.Kernels[i], tables)};");
        code.Line($"public static readonly MemoryModel Model = new({string.Join(", ", [Literal(model.Damping), Literal(model.Sigma), .. names])});");
        code.Stage("rate - ν - ∫μ(t) exp(rate t) dt");
        return "rate" + Minus(model.Damping, "") + string.Concat(model.Kernels.Select((kernel, i) => kernel is FormulaKernel formula
            ? Minus(formula.TransformCode.Factor, $" * {formula.TransformCode.Code}")
            : $" - CompiledKernels.Transform({names[i]}, rate)"));
    }

    private static string WriteSeries(CodeWriter code, ProcessPlan plan)
    {
        string step = Literal(plan.Discrete.TimeStep);
        code.Stage("(Σ f(r) exp(rate r Δt) - 1) / Δt");
        return $"(CompiledKernels.Series(Constants.Process.Discrete, {step} * rate) - 1) / {step}";
    }

    private static string Construction(MemoryKernel kernel, TableSet tables)
    {
        if (kernel is FormulaKernel formula)
            return $"MemoryKernel.{formula.Family.Name}({Literals(formula.Arguments)})";
        if (kernel is ExponentialSum sum)
        {
            double[] numbers = [.. sum.Modes.SelectMany<(Complex Amplitude, Complex Pole), double>(
                mode => [mode.Amplitude.Real, mode.Amplitude.Imaginary, mode.Pole.Real, mode.Pole.Imaginary])];
            return $"CompiledKernels.Exponentials({tables.Add("Exponentials", numbers)})";
        }

        var table = (TabulatedMemory)kernel;
        return table.Spacing is double spacing
            ? $"MemoryKernel.Tabulated({tables.Add("Kernel", table.Values)}, {Literal(spacing)})"
            : $"CompiledKernels.Tabulated({tables.Add("Times", table.Times)}, {tables.Add("Kernel", table.Values)})";
    }

    private static string Minus(double factor, string times) =>
        factor == 0 ? "" : $" {(factor < 0 ? "+" : "-")} {Literal(Math.Abs(factor))}{times}";
}
