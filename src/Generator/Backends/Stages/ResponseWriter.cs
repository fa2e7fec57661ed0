using KernelGen.Generator.Writing;
using static KernelGen.Messages.Text;

namespace KernelGen.Generator.Backends.Stages;

/// <summary>
/// Writes what a response adds to a step. The user's function may be private, so it reaches the loops as a struct that
/// is nested in the user's type, and is their type argument.
/// </summary>
internal sealed class ResponseWriter(CodeWriter code, Response response) : StageWriter
{
    public const string Function = "default(TResponse).At";

    public override (string Parameter, string Argument, string Constraint) Generic =>
        ("<TResponse>", $"<{Members.Response}>", "\n    where TResponse : struct, IResponse");

    public override string Traits => Literals([response.Step.Decay, response.Step.Implicit]);

    public override void WriteInUserType()
    {
        code.Gap();
        code.Line(SourceFile.GeneratedCode);
        using (code.Block($"private readonly struct {Members.Response} : {SourceFile.Own}IResponse"))
            code.Line($"double {SourceFile.Own}IResponse.At(double __value) => @{response.Function}(__value);");
    }

    /// <summary>It also replaces <c>next</c> by the response to the sample.</summary>
    public override void WriteStep()
    {
        code.Stage("The memory holds the response to each value, not the value itself.");
        code.Line($"double known = next + {Literal(response.Step.Decay)} * _sample;");
        code.Line(response.Step.Implicit == 0
            ? $"next = {Function}(known);\n_sample = known;"
            : $"_sample = ImplicitStep.Solve{Generic.Parameter}(known, last, out next);");
    }

    public override void WriteTypes(bool forStruct)
    {
        using (SourceFile.OwnType(code, "interface IResponse", "The function G that the memory responds with.", "internal"))
            code.Line("double At(double value);");
        if (response.Step.Implicit == 0)
            return;
        using (SourceFile.OwnType(code, "static class ImplicitStep", "Solves value + Weight·G(value) = known, to rounding. NaN if there is no solution."))
        {
            code.Line($"private const double Weight = {Literal(response.Step.Implicit)};\nprivate const int SecantRounds = 12;\nprivate const int RetreatRounds = 100;\n");
            code.Line("[MethodImpl(MethodImplOptions.AggressiveInlining)]");
            using (code.Block($"public static double Solve{Generic.Parameter}(double known, double lastResponse, out double response){Generic.Constraint}"))
                WriteSolver();
        }
    }

    private void WriteSolver() => code.Line($$"""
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
