using KernelGen.Approximation;
using KernelGen.Discrete;
using static KernelGen.Messages.Text;

namespace KernelGen.Compiler;

/// <summary>The settings that approximated parts share.</summary>
internal static class Approximations
{
    /// <summary>The least tolerance of these parts, which binds their total, and where it was written.</summary>
    public static Setting<double> Tolerance(IEnumerable<ShapeSpec> parts) => parts
        .Select(part => part.Tolerance ?? new(Approximator.DefaultTolerance, part.Site)).OrderBy(tolerance => tolerance.Value).First();

    /// <summary>How to get an exact table of these curves instead, as a sentence with a space before it.</summary>
    public static string TableAdvice(CompileContext context, CurvePoints[] curves, double timeStep)
    {
        string shorten = $"set {context.Name("Depth")} to at most {Literal(TimeGrid.MaxSteps * timeStep)}, which is {Count(TimeGrid.MaxSteps, "step")}";
        string remove = $"remove {context.Name("Tolerance")}";
        bool fits = curves.All(curve => TimeGrid.Fits(curve.Length, timeStep)), asked = curves.Any(curve => curve.Spec.Tolerance is not null);
        return $" For an exact table, {(fits ? remove : asked ? $"{remove} and {shorten}" : shorten)}.";
    }
}
