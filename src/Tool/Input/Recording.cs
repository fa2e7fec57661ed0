using KernelGen.Tables;
using KernelGen.Tool.Input.Timing;

namespace KernelGen.Tool.Input;

/// <summary>A measured series on an even grid.</summary>
/// <param name="File">Where it came from.</param>
/// <param name="Column">The column's title, or an empty string.</param>
/// <param name="Values">The values, with NaN in the gaps.</param>
/// <param name="Rows">The number of rows in the file.</param>
/// <param name="TimeStep">The time between two values.</param>
/// <param name="TimeUnit">The unit of <paramref name="TimeStep"/>, one of <see cref="TimeUnits"/>, where it is known.</param>
internal sealed record Recording(
    string File, string Column, Memory<double> Values, int Rows, double TimeStep, string? TimeUnit)
{
    /// <summary>The column of the values, as a message names it: by its title, or else by its number.</summary>
    public required string Source { get; init; }

    /// <summary>The column that gave the time step, as a message names it.</summary>
    public string? TimeSource { get; init; }

    /// <summary>The time step in seconds, where its unit is known.</summary>
    public double? StepInSeconds => TimeUnit is null ? null : TimeStep * TimeUnits.Seconds(TimeUnit);

    /// <summary>Whether its unit is known only because the times have the size of Unix time.</summary>
    public bool IsUnixTime { get; init; }

    /// <summary>Whether the times are so uneven that the reader had to choose a time step.</summary>
    public bool IsStepGuessed { get; init; }

    /// <summary>Whether neither the file nor the user gives a time step, so that it was taken as 1.</summary>
    public bool IsStepAssumed { get; init; }

    /// <summary>Whether the rows were measured at uneven times, and moved to the nearest points of the grid.</summary>
    public bool IsRegridded { get; init; }

    /// <summary>Whether long pauses were shortened, so that an index no longer gives the time.</summary>
    public bool IsShortened { get; init; }

    /// <summary>How many steps after the first row the values begin.</summary>
    public double Start { get; init; }

    public int Gaps { get; private init; } = Values.Span.Count(double.NaN);

    public int Count => Values.Length - Gaps;

    /// <summary>The same recording with other values.</summary>
    public Recording With(Memory<double> values) => this with { Values = values, Gaps = values.Span.Count(double.NaN) };

    /// <summary>A number of steps as a rough time.</summary>
    public string RoughTime(double steps, int digits = 2) => Format.Time(DecimalNumbers.ToDigits(steps * TimeStep, digits), TimeUnit);

    /// <summary>A sentence on this column, where there are several.</summary>
    public string About(string sentence) => $"In {Source}, {char.ToLowerInvariant(sentence[0])}{sentence[1..]}";
}
