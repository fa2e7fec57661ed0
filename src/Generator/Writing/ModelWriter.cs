using KernelGen.Generator.Modelling;
using static KernelGen.Generator.Writing.Text;

namespace KernelGen.Generator.Writing;

/// <summary>Writes the model and its characteristic function, in a class that simulating never touches.</summary>
internal static class ModelWriter
{
    public static void Write(CodeWriter code, ProcessModel process, TableSet tables)
    {
        using (code.Block("file static class Equation"))
        {
            string formula;
            if (process.Continuous?.Model is MemoryModel model)
            {
                KernelText[] kernels = [.. model.Kernels.Select(KernelText.Of)];
                string[] names = [.. kernels.Select((_, i) => $"Kernel{i + 1}")];
                for (int i = 0; i < kernels.Length; i++)
                    code.Line($"private static readonly MemoryKernel {names[i]} = {kernels[i].Construction(tables)};");
                code.Line($"public static readonly MemoryModel Model = new({string.Join(", ", [Literal(model.Damping), Literal(model.Sigma), .. names])});\n");
                formula = "rate" + (model.Damping == 0 ? "" : $" {Signed(-model.Damping, Literal)}")
                    + string.Concat(kernels.Select((kernel, i) => kernel.Transform(names[i])));
            }
            else
            {
                string step = Literal(process.Discrete.TimeStep);
                code.Line($"private static readonly double[] Taps = {ConstantsWriter.Taps(process.Discrete.Recurrence, tables)};\n");
                formula = $"(CompiledKernels.Series(Taps, {step} * rate) - 1) / {step}";
            }

            code.Line($"public static Complex Characteristic(Complex rate) =>\n    CompiledKernels.Checked(rate, {formula});");
        }

        code.Line();
    }
}
