using KernelGen.Tables;

namespace KernelGen.Tool.Input;

/// <summary>A path, or - for standard input, and what the options say of how to read it.</summary>
internal sealed record InputRequest(string Path)
{
    public bool IsCurve { get; init; }

    public string? Encoding { get; init; }

    public string? Sheet { get; init; }

    /// <summary>The columns to read. Without any, the table must have one that is obvious.</summary>
    public string[] Columns { get; init; } = [];

    /// <summary>The time column, or "none".</summary>
    public string? Time { get; init; }

    public double? TimeStep { get; init; }

    public string? TimeUnit { get; init; }

    /// <summary>Whether rows at uneven times must get a grid of their mean step, and not a finer one.</summary>
    public bool KeepsMeanStep { get; init; }

    /// <summary>The numbers and words that stand for a gap.</summary>
    public string[] Missing { get; init; } = [];

    /// <summary>Conditions of the form COLUMN=VALUE, which a row must all meet.</summary>
    public string[] Where { get; init; } = [];

    public static double? ToNumber(ReadOnlySpan<char> text) =>
        WrittenNumber.TryParse(text, out WrittenNumber number) ? number.Value : null;
}
