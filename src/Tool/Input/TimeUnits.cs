namespace KernelGen.Tool.Input;

/// <summary>The units of time.</summary>
internal static class TimeUnits
{
    public const double Day = 86_400, Year = 365.2425 * Day;

    private static readonly (string Name, double Seconds)[] All =
    [
        ("fs", 1e-15), ("ps", 1e-12), ("ns", 1e-9), ("us", 1e-6), ("ms", 1e-3), ("s", 1), ("min", 60), ("h", 3600),
        ("day", Day), ("week", 7 * Day), ("month", Year / 12), ("year", Year),
    ];

    public static double Seconds(string unit) => Array.Find(All, known => known.Name == unit).Seconds;
}
