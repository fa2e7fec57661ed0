using System.Runtime.CompilerServices;

namespace KernelGen;

/// <summary>Argument checks whose messages name the argument and its value.</summary>
internal static class Require
{
    public static bool IsFinite(double value) => Math.Abs(value) <= double.MaxValue;

    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        IsFinite(value) ? value : throw Failure(name, "a finite number", value);

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        IsFinite(value) && value > 0 ? value : throw Failure(name, "positive and finite", value);

    public static double NotNegative(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        IsFinite(value) && value >= 0 ? value : throw Failure(name, "finite and not negative", value);

    public static int Between(int value, int least, int most, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= least && value <= most
            ? value
            : throw Failure(name, FormattableString.Invariant($"between {least} and {most}"), value);

    public static void AllFinite(ReadOnlySpan<double> values, [CallerArgumentExpression(nameof(values))] string name = "")
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!IsFinite(values[i]))
                throw Refuse(name, $"{name}[{i}] must be a finite number, but is {values[i]}.");
        }
    }

    /// <summary>How many values of a series are not NaN. There must be one, and none may be infinite.</summary>
    public static int FiniteOrGaps(ReadOnlySpan<double> series)
    {
        int known = 0;
        for (int i = 0; i < series.Length; i++)
        {
            if (double.IsInfinity(series[i]))
                throw Refuse(nameof(series), $"series[{i}] is infinite. Values must be finite, or NaN for a gap.");
            known += double.IsNaN(series[i]) ? 0 : 1;
        }

        return known > 0 ? known : throw Refuse(nameof(series), $"The series {(series.IsEmpty ? "is empty" : "has only gaps (NaN)")}.");
    }

    /// <summary>The exception for a bad argument, with its numbers written the same in every culture.</summary>
    public static ArgumentException Refuse(string name, FormattableString message) =>
        new(FormattableString.Invariant(message), name);

    /// <summary>The message of a refusal, without the parameter's name that the framework appends.</summary>
    public static string Reason(this ArgumentException refusal)
    {
        string suffix = new ArgumentException("", refusal.ParamName).Message;
        int start = refusal.ParamName is null ? -1 : refusal.Message.LastIndexOf(suffix, StringComparison.Ordinal);
        return start > 0 ? refusal.Message.Substring(0, start) : refusal.Message;
    }

    private static ArgumentException Failure(string name, string demand, double value) =>
        Refuse(name, $"{name} must be {demand}, but is {value}.");
}
