using KernelGen.Discrete;
using KernelGen.Generator.Writing;
using static KernelGen.Messages.Text;

namespace KernelGen.Generator.Backends.Nonlinear;

/// <summary>
/// Writes what a response adds to a step. The user's function may be private, so it reaches the loops as a struct that
/// is nested in the user's type, and is their type argument.
/// </summary>
internal static class ResponseWriter
{
    public const string Parameter = "<TResponse>", Argument = $"<{Members.Response}>";
    public const string Constraint = "\n    where TResponse : struct, IResponse";
    public const string Function = "default(TResponse).At";

    public static void WriteInUserType(CodeWriter code, string function)
    {
        code.Gap();
        code.Line(SourceFile.GeneratedCode);
        using (code.Block($"private readonly struct {Members.Response} : {SourceFile.Own}IResponse"))
            code.Line($"double {SourceFile.Own}IResponse.At(double __value) => @{function}(__value);");
    }

    /// <summary>Goes on from the sum of the memory and the input in <c>next</c>, and leaves the response there.</summary>
    public static void WriteStep(CodeWriter code, NonlinearRecurrence step, string value)
    {
        code.Stage("The memory holds the response to each value, not the value itself.");
        code.Line($"double known = next + {Literal(step.Decay)} * {value};");
        code.Line(step.Implicit == 0
            ? $"next = {Function}(known);\n{value} = known;"
            : $"{value} = ImplicitStep.Solve{Parameter}(known, last, out next);");
    }

    public static void WriteTypes(CodeWriter code, NonlinearRecurrence step)
    {
        using (SourceFile.OwnType(code, "interface IResponse", "The function G that the memory responds with.", "internal"))
            code.Line("double At(double value);");
        if (step.Implicit == 0)
            return;
        using (SourceFile.OwnType(code, "static class ImplicitStep", "Solves value + Weight·G(value) = known, to rounding. NaN if there is no solution."))
        {
            code.Line($"private const double Weight = {Literal(step.Implicit)};\nprivate const int SecantRounds = 12;\nprivate const int RetreatRounds = 100;\n");
            using (code.Block($"public static double Solve{Parameter}(double known, double lastResponse, out double response){Constraint}"))
                WriteSolver(code);
        }
    }

    private static void WriteSolver(CodeWriter code) => code.Line($$"""
        double value = known - Weight * lastResponse;
        double before = 0;
        double errorBefore = 0;
        double low = double.NegativeInfinity;
        double high = double.PositiveInfinity;
        for (int round = 0; ; round++)
        {
            response = {{Function}}(value);
            double error = value + Weight * response - known;
            double rounding = 2.3e-16 * (Math.Abs(value) + Math.Abs(known));

            // A guess may overshoot the domain of the function.
            if (double.IsNaN(error) && round > 0 && round < RetreatRounds)
            {
                value = value / 2 + before / 2;
                continue;
            }

            if (double.IsNaN(error) || double.IsInfinity(value))
                return double.NaN;
            if (Math.Abs(error) <= rounding || high - low <= rounding)
                return value;
            if (error < 0)
                low = value;
            else
                high = value;

            // The secant method. Where it strays or dawdles, widen the search until the root is enclosed, and then halve it.
            double guess = round == 0 ? value - error : value - error * ((value - before) / (error - errorBefore));
            if (!(guess > low && guess < high) || round > SecantRounds)
                guess = double.IsInfinity(high - low) ? value - Math.Sign(error) * (2 * Math.Abs(value - before) + rounding) : low / 2 + high / 2;
            if (guess == value)
                return value;
            before = value;
            errorBefore = error;
            value = guess;
        }
        """);
}
