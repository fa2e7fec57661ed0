using KernelGen.Tool.Input;

namespace KernelGen.Tool.Fitting;

/// <summary>The time step for results that are in seconds. A time column without a unit may count seconds, or a far finer tick.</summary>
internal static class SecondsOf
{
    // No sensor is read as seldom as every quarter of an hour, and a counter of microseconds has this step at 1 kHz.
    private const double FewestTicks = 1000;

    // Nanoseconds since boot pass through the sizes of Unix time in ms and µs. They have this step at 10 kHz.
    private const double FewestNanoseconds = 1e5;

    /// <param name="recording">It is refused if its times look like ticks.</param>
    /// <param name="option">What needs the seconds.</param>
    public static double Step(Recording recording, string option)
    {
        bool countsTicks = recording.TimeUnit is null ? recording.TimeSource is not null && recording.TimeStep >= FewestTicks
            : recording is { IsUnixTime: true, TimeUnit: "ms" or "us", TimeStep: >= FewestNanoseconds };
        return countsTicks
            ? throw new ToolException($"{option} needs the time step in seconds, but {Unknown(recording)} Give it with --time-unit, such as ns, us, ms or s.")
            : recording.StepInSeconds ?? recording.TimeStep;
    }

    /// <summary>A counter of ticks has a step of at least 1, and one of exactly 1 more often counts seconds or rows.</summary>
    public static Doubt? Doubt(Recording recording) => recording is { TimeUnit: null, TimeSource: not null, TimeStep: > 1 }
        ? new("the unit of time is not known", $"The results need the time step in seconds, but {Unknown(recording)} It was taken as seconds. Give it with --time-unit, such as ms or s.")
        : recording.IsStepAssumed ? new("the time step is not known", "The results need the time step in seconds, and the file does not give it. They are right only if it is 1 s. Give it with --dt.")
        : null;

    private static string Unknown(Recording recording) =>
        $"the times in {recording.TimeSource} are {Format.Number(recording.TimeStep, 10)} apart, and the file does not state their unit.";
}
