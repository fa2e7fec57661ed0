using KernelGen.Tables;

namespace KernelGen.Tool.Input.Timing;

/// <summary>Finds the time step among the settings above a table, as oscilloscopes write it.</summary>
internal static class HeaderStep
{
    private static readonly string[] Labels = ["increment", "xincrement", "sampleinterval", "samplinginterval", "deltax"];

    /// <summary>The number to the right of a label or below it, and where it stands as a message names that.</summary>
    public static (double Value, string Source)? Find(IReadOnlyList<SampleRow> above)
    {
        foreach ((int index, SampleRow row) in above.Index())
        {
            int at = Array.FindIndex(row.Cells, cell => Labels.Contains(string.Concat(TimeUnits.Words(cell))));
            if (at >= 0 && (row.NumberAt(at + 1) ?? above.ElementAtOrDefault(index + 1)?.NumberAt(at)) is double value
                and > 0 and < double.PositiveInfinity)
            {
                return (value, $"{TableException.Quote(row[at])} on line {row.Line}");
            }
        }

        return null;
    }
}
