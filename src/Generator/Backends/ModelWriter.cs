using System.Numerics;
using KernelGen.Channels;
using KernelGen.Generator.Writing;
using KernelGen.Kernels;
using static KernelGen.Messages.Text;

namespace KernelGen.Generator.Backends;

/// <summary>Writes the model and its characteristic function, in a class that simulating never touches.</summary>
internal static class ModelWriter
{
    private const string Signature = "public static Complex Characteristic(Complex rate)";

    /// <summary>For one channel, or for copies of it, whose matrix is diagonal.</summary>
    public static void Write(CodeWriter code, ProcessPlan plan, TableSet tables, int channels = 1)
    {
        using (Open(code))
        {
            string formula = plan.Origin is ContinuousOrigin { Model: var model } ? WriteModel(code, model, tables) : WriteSeries(code, plan);
            code.Line($"{Signature} =>\n    CompiledKernels.Checked(rate, {(channels == 1 ? formula : $"Complex.Pow({formula}, {channels})")});");
        }
    }

    /// <summary>The same for a network.</summary>
    public static void Write(CodeWriter code, NetworkEquation equation, TableSet tables)
    {
        using (Open(code))
        {
            Dictionary<MemoryKernel, string> names = WriteKernels(code, equation.Kernels.Select(term => term.Kernel).Where(kernel => kernel is not FormulaKernel), tables);
            code.Stage("det(rate - ν - ∫μ(t) exp(rate t) dt)");
            using (code.Block(Signature))
            {
                code.Line($"var matrix = new Complex[{equation.Channels}, {equation.Channels}];");
                ILookup<(int To, int From), MemoryKernel> entries = equation.Kernels.ToLookup(term => (term.To, term.From), term => term.Kernel);
                foreach ((int i, int j) in entries.Select(entry => entry.Key).Union(equation.Dampings.Select((_, k) => (k, k))).OrderBy(place => place))
                    code.Line($"matrix[{i}, {j}] = {(i == j ? "rate" + Minus(equation.Dampings[i], "") : "0")}{MinusTransforms(entries[(i, j)], names)};");
                code.Line("return CompiledKernels.Checked(rate, global::KernelGen.CompilerServices.CompiledChannels.Determinant(matrix));");
            }
        }
    }

    private static CodeWriter.Scope Open(CodeWriter code) => SourceFile.OwnType(code, "static class Equation", "The process as an equation, for analysis.");

    private static Dictionary<MemoryKernel, string> WriteKernels(CodeWriter code, IEnumerable<MemoryKernel> kernels, TableSet tables)
    {
        Dictionary<MemoryKernel, string> names = [];
        foreach (MemoryKernel kernel in kernels.Distinct())
        {
            names[kernel] = $"Kernel{names.Count + 1}";
            code.Line($"private static readonly MemoryKernel {names[kernel]} = {Construction(kernel, tables)};");
        }

        return names;
    }

    private static string WriteModel(CodeWriter code, MemoryModel model, TableSet tables)
    {
        Dictionary<MemoryKernel, string> names = WriteKernels(code, model.Kernels, tables);
        code.Line($"public static readonly MemoryModel Model = new({string.Join(", ", [Literal(model.Damping), Literal(model.Sigma), .. model.Kernels.Select(kernel => names[kernel])])});");
        code.Stage("rate - ν - ∫μ(t) exp(rate t) dt");
        return "rate" + Minus(model.Damping, "") + MinusTransforms(model.Kernels, names);
    }

    private static string MinusTransforms(IEnumerable<MemoryKernel> kernels, Dictionary<MemoryKernel, string> names) => string.Concat(kernels.Select(
        kernel => kernel is FormulaKernel formula ? Minus(formula.TransformCode.Factor, $" * {formula.TransformCode.Code}") : $" - CompiledKernels.Transform({names[kernel]}, rate)"));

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
