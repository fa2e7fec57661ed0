using KernelGen.Generator.Declarations;
using KernelGen.Generator.Modelling;
using KernelGen.Planning;
using static KernelGen.Generator.Writing.SourceWriter;

namespace KernelGen.Generator.Writing;

/// <summary>Writes the members of the user's class.</summary>
internal static class MemberWriter
{
    public static void Write(CodeWriter code, TypeShape type, ProcessModel process, LoopPlan plan)
    {
        const string Field = TypeShape.Field;
        string simulator = plan.Block is null
            ? $"global::KernelGen.{plan.Kind}Simulator({Own}Constants.Process)"
            : $"{Own}PathLoop()";
        code.Line($"private readonly global::KernelGen.BlockSimulator {Field} = new {simulator};");
        Members.Constructor(type).Write(code, $"{Field}.Reset(seed, stream)");
        Members.TimeStep.Write(code, Text.Literal(process.Discrete.TimeStep));
        Members.Next.Write(code, $"{Field}.Next()");
        Members.Fill.Write(code, $"{Field}.Fill(destination)");
        Members.Reset.Write(code, $"{Field}.Reset(seed, stream)");
        Members.Characteristic.Write(code, $"{Own}Equation.Characteristic(rate)");
        if (process.Continuous is not null)
            Members.Model.Write(code, $"{Own}Equation.Model");
        Members.Discrete.Write(code, $"{Own}Constants.Process.Discrete");
        StepperWriter.Write(code, process.Discrete.Recurrence);
        EnsembleWriter.WriteClass(code);
    }
}
