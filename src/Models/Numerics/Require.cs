using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace KernelGen;

/// <summary>Argument checks whose messages name the argument and its value.</summary>
internal static class Require
{
    // Programs catch the framework's own types of exception, so a refusal is marked and has no type of its own.
    private const string RefusalMark = "KernelGen.Refusal";

    public static bool IsFinite(double value) => Math.Abs(value) <= double.MaxValue;

    public static T NotNull<T>([NotNull] T? value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : class => value ?? throw new ArgumentNullException(name);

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

    /// <summary>How many values of a series are not NaN. None may be infinite.</summary>
    public static int CountKnown(ReadOnlySpan<double> series, [CallerArgumentExpression(nameof(series))] string name = "")
    {
        int known = 0;
        for (int i = 0; i < series.Length; i++)
        {
            if (double.IsInfinity(series[i]))
                throw Refuse(name, $"{name}[{i}] is infinite. Values must be finite, or NaN for a gap.");
            known += double.IsNaN(series[i]) ? 0 : 1;
        }

        return known;
    }

    /// <summary>The same for a series that must have a value.</summary>
    public static int FiniteOrGaps(ReadOnlySpan<double> series) => CountKnown(series) is > 0 and int known
        ? known
        : throw Refuse(nameof(series), $"The series {(series.IsEmpty ? "is empty" : "has only gaps (NaN)")}.");

    /// <summary>The exception for a bad argument, with its numbers written the same in every culture.</summary>
    public static ArgumentException Refuse(string? name, FormattableString message) =>
        Marked(new ArgumentException(FormattableString.Invariant(message), name));

    /// <summary>The exception for a question to which a model has no answer.</summary>
    public static InvalidOperationException NoAnswer(string message) => Marked(new InvalidOperationException(message));

    /// <summary>
    /// Whether an exception tells the user what is wrong with their input. Any other is a bug, and must be neither
    /// swallowed nor reported as the user's fault.
    /// </summary>
    public static bool IsRefusal(this Exception exception) => exception.Data.Contains(RefusalMark);

    /// <summary>The result of something that is only tried, or the default if it is refused.</summary>
    public static T? Attempt<T>(Func<T?> trial)
    {
        try
        {
            return trial();
        }
        catch (Exception refusal) when (refusal.IsRefusal())
        {
            return default;
        }
    }

    /// <summary>The message of a refusal, without the parameter's name that the framework appends.</summary>
    public static string Reason(this Exception refusal)
    {
        string? name = (refusal as ArgumentException)?.ParamName;
        int start = name is null ? -1 : refusal.Message.LastIndexOf(new ArgumentException("", name).Message, StringComparison.Ordinal);
        return start > 0 ? refusal.Message.Substring(0, start) : refusal.Message;
    }

    private static T Marked<T>(T refusal)
        where T : Exception
    {
        refusal.Data[RefusalMark] = true;
        return refusal;
    }

    private static ArgumentException Failure(string name, string demand, double value) =>
        Refuse(name, $"{name} must be {demand}, but is {value}.");
}
