using KernelGen.Tables;

namespace KernelGen.Tool.Input.Timing;

/// <summary>Dates that are written as a count of days, such as a spreadsheet's 45322.5 for noon on 31 January 2024.</summary>
internal static class SerialDates
{
    /// <summary>A step must match a clock's this closely. The nearest round decimal, 0.0417 for an hour, is 8e-4 away.</summary>
    private const double Match = 5e-4;

    /// <summary>
    /// The years 1900 to 2100 in spreadsheets and as modified Julian dates, in MATLAB, and as Julian dates. Spreadsheets are taken
    /// only from 1927, since smaller numbers more often count something else.
    /// </summary>
    private static readonly (double First, double Last)[] Ranges = [(10_000, 88_069), (693_962, 767_011), (2_415_020, 2_488_070)];

    /// <summary>The seconds or minutes at which loggers are set to record.</summary>
    private static readonly int[] ClockSteps = [1, 2, 5, 10, 15, 20, 30, 60];

    /// <summary>The times in days, if their size and their title or step show that they are; otherwise null.</summary>
    public static Times? Read(Times plain, TableColumn column)
    {
        if (!Ranges.Any(range => plain.Points.TrueForAll(number => number >= range.First && number <= range.Last)))
            return null;
        string[] words = [.. column.Titles.SelectMany(TimeUnits.Words)];
        if (words.Any(word => word is "date" or "dates" or "datum" or "datetime" or "datenum" or "excel" or "julian"))
        {
            // Whole days may be whole months apart.
            return plain.Points.TrueForAll(double.IsInteger)
                ? Times.FromSeconds(plain.Points.ConvertAll(days => days * TimeUnits.Day), 0, hasDates: true)
                : plain with { Unit = "day", IsRealTime = true };
        }

        // Rounding cancels in the mean of the steps that are no gaps.
        double usual = plain.UsualStep();
        double seconds = TimeUnits.Day * Times.SortedSteps(plain.Span).Select(Math.Abs)
            .Where(step => Math.Abs(step / usual - 1) < TimeAxis.JumpSize).DefaultIfEmpty().Average();
        return ClockSteps.Any(step => Math.Abs(seconds / step - 1) < Match || Math.Abs(seconds / 60 / step - 1) < Match)
            ? plain with
            {
                Unit = "day",
                IsRealTime = true,
                Note = $"The times in {column} look like serial dates, and were taken as days. If that is wrong, set --time-unit.",
            }
            : null;
    }
}
