using System.Text.RegularExpressions;
using KernelGen.Tables;
using KernelGen.Tool.Input;
using KernelGen.Tool.Input.Timing;

namespace KernelGen.Tool.Fitting;

/// <summary>The value of <c>--cycle</c>.</summary>
/// <param name="Value">Its size.</param>
/// <param name="Unit">One of <see cref="TimeUnits"/>. Without one, it is in the unit of the time step.</param>
internal sealed partial record Period(double Value, string? Unit = null)
{
    private static readonly string[] Calendar = ["day", "week", "year"];

    public static Period Parse(string text) =>
        NumberAndUnit().Match(text) is { Success: true, Groups: var parts } && double.TryParse(parts[1].Value, out double value) && double.IsNormal(value) && value > 0
            && (parts[2].Length == 0 || TimeUnits.Named(parts[2].Value) is not null)
            ? new(value, TimeUnits.Named(parts[2].Value))
            : throw new ToolException($"--cycle must be a positive number, perhaps with a unit as in 24h or 1year, but is '{text}'.");

    /// <summary>The period that a person would name between two bounds: one of the calendar, whole steps, or a short number. All are in steps.</summary>
    public static double Simplest(Recording recording, double least, double most)
    {
        double middle = (least + most) / 2, timeStep = recording.TimeStep;
        string[] units = recording.TimeUnit is string known ? [known] : ["s", "min", "h", "day"];
        return (from period in Calendar from unit in units where unit != period select TimeUnits.Seconds(period) / TimeUnits.Seconds(unit) / timeStep)
            .Concat(Math.Ceiling(least) == Math.Floor(most) ? [Math.Floor(most)] : [])
            .Concat(Enumerable.Range(1, 12).Select(digits => DecimalNumbers.ToDigits(middle * timeStep, digits) / timeStep))
            .FirstOrDefault(steps => steps >= least && steps <= most, middle);
    }

    /// <summary>A day and a year in steps, if the unit of time is known.</summary>
    public static double[] OfNature(Recording recording) =>
        recording.StepInSeconds is double seconds ? [TimeUnits.Seconds("day") / seconds, TimeUnits.Seconds("year") / seconds] : [];

    /// <summary>So many steps of a recording, as the option would give them.</summary>
    public static Period Of(Recording recording, double steps) => new(DecimalNumbers.ToDigits(steps * recording.TimeStep, 12));

    /// <summary>It is refused if the recording cannot show it.</summary>
    public double Steps(Recording recording)
    {
        double steps = Unit is null ? Value / recording.TimeStep : Value * TimeUnits.Seconds(Unit) / recording.StepInSeconds
            ?? throw new ToolException($"--cycle {this} has a unit, but the time step has none. Give it one with --time-unit.");
        steps = DecimalNumbers.ToDigits(steps, 11);
        string unit = Unit is null && recording.TimeUnit is not null ? " A period without a unit has that of the time step; you may add one, as in 24h." : "";
        return steps < 2 ? throw new ToolException($"--cycle {this} is shorter than two time steps of {recording.RoughTime(1, 8)}, so the record cannot show it.{unit}")
            : 2 * steps > recording.Values.Length
            ? throw new ToolException($"--cycle {this} needs a record of two periods, but it lasts only {recording.RoughTime(recording.Values.Length, 6)}.{unit}")
            : steps;
    }

    public override string ToString() => $"{Value:R}{Unit}";

    [GeneratedRegex(@"^(.*[\d.]) ?(\p{L}*)\z")]
    private static partial Regex NumberAndUnit();
}
