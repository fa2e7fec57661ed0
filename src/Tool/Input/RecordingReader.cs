using KernelGen.Tables;
using KernelGen.Messages;

namespace KernelGen.Tool.Input;

/// <summary>
/// Reads one column of a table and lays it on an even grid of time. What it had to assume goes in the warnings.
/// </summary>
internal sealed class RecordingReader(TableReader table, ColumnChoice columns, double? timeStep, List<string> warnings)
{
    public const int MostRows = 100_000_000;
    private const int MostJumpsListed = 3;

    /// <summary>The rows from which on line minus row takes a new value.</summary>
    private readonly List<(int Row, int Line)> _lines = [];
    private int _rows;

    /// <param name="missing">A value that stands for a gap.</param>
    public Recording Read(double? missing)
    {
        TimeReader? clock = columns.Time.Length > 0 ? new(table, columns.Time) : null;
        double[] values = ReadRows(clock);
        if (missing is double code)
            values.AsSpan(0, _rows).Replace(code, double.NaN);
        if (_rows < 2)
            throw new ToolException($"{table.Name} has only one row of data, which is too few to fit.");
        if (table.Separator == ';' && columns.Values is { IsMarkAssumed: true, Mark: '.' })
        {
            warnings.Add(
                $"The points in {columns.Values} were read as decimal points. If they separate thousands, save the "
                + $"file without them.");
        }

        if (clock is null)
        {
            TableColumn? unread = table.Columns.FirstOrDefault(
                column => column.Kind == CellKind.Text && CellText.NamesTime(column.Name));
            if (timeStep is null)
            {
                warnings.Add(
                    $"{(unread is null ? "There is no time column" : $"The times in {unread} are in no known form")}, "
                    + $"so the time step is taken as 1. Set it with --dt.");
            }

            if (table.FirstEmptyLine > 0)
            {
                warnings.Add(
                    $"Empty rows, the first on line {table.FirstEmptyLine}, were skipped. Write NA for a gap.");
            }

            return new(table.Name, columns.Values.Name, values.AsMemory(0, _rows), _rows, timeStep ?? 1, null);
        }

        TimeAxis axis = Choose([.. clock.Readings().Select(times => new TimeAxis(times))]);
        if (axis.IsReversed)
            values.AsSpan(0, _rows).Reverse();
        Judge(axis);
        bool overridden = timeStep is double given && Math.Abs(given / axis.Step - 1) > 1e-9;
        bool counts = columns.IsTimeUntitled && axis is { Step: 1, Unit: null };
        if (counts && timeStep is null)
        {
            warnings.Add($"The time step is taken as 1, from {columns.Time[0]}. If that only counts the rows, set --dt.");
        }
        else if (overridden && !counts)
        {
            warnings.Add(
                $"--dt {timeStep} replaces the time step of {Format.Time(axis.Step, axis.Unit)} in {columns.Time[0]}.");
        }

        Memory<double> series = axis.Jumps.Count == 0 || axis.IsIrregular
            ? values.AsMemory(0, _rows)
            : WithGaps(values, axis);
        return new(table.Name, columns.Values.Name, series, _rows, timeStep ?? axis.Step, overridden ? null : axis.Unit)
        {
            TimeSource = overridden ? null : columns.Time[0].ToString(),
        };
    }

    private double[] ReadRows(TimeReader? clock)
    {
        double[] values = new double[1024];
        for (; table.Read(); _rows++)
        {
            if (_rows == MostRows)
                throw table.Refuse($"the table has more than the limit of {MostRows:N0} rows.");
            if (_rows == values.Length)
                Array.Resize(ref values, 2 * _rows);
            if (_rows == 0 || table.Line - _rows != _lines[^1].Line - _lines[^1].Row)
                _lines.Add((_rows, table.Line));
            clock?.Add();
            values[_rows] = table.Number(columns.Values);
        }

        return values;
    }

    private TimeAxis Choose(TimeAxis[] readings)
    {
        if (readings is [var a, var b] && a.Jumps.Count == b.Jumps.Count && (a.Step, a.Unit) != (b.Step, b.Unit)
            && timeStep is null)
        {
            throw new ToolException(
                $"{table.Name}: the dates in {columns.Time[0]} are {Format.Time(a.Step, a.Unit)} apart with the day "
                + $"first, and {Format.Time(b.Step, b.Unit)} with the month first. "
                + "Give the time step with --dt, or write them like 2024-01-31.");
        }

        return readings.MinBy(reading => reading.Jumps.Count)!;
    }

    private void Judge(TimeAxis axis)
    {
        var stalls = axis.Jumps.FindAll(jump => jump.Distance <= 0);
        if (stalls.Count > Math.Max(1, _rows / 10) || !(axis.Step > 0 && double.IsFinite(axis.Step)))
        {
            throw new TableException(
                table.Name,
                stalls.Count > 0 ? LineOf(stalls[0].Row, axis) : 0,
                $"the time in {columns.Time[0]} does not advance from row to row. Sort the rows, or ignore the times with --time none --dt STEP.");
        }

        string step = Format.Time(axis.Step, axis.Unit);
        if (axis.IsIrregular)
        {
            warnings.Add(
                $"The time grid is uneven throughout. The rows were taken as {step} apart, their mean distance; "
                + $"resample them for a true fit.");
        }
        else if (axis.Jumps.Count > 0)
        {
            IEnumerable<string> places = axis.Jumps.Take(MostJumpsListed)
                .Select(jump => $"of {Format.Time(jump.Distance, axis.Unit)} to line {LineOf(jump.Row, axis)}");
            warnings.Add(
                $"The time grid is uneven: among steps of {step} it has {Text.Count(axis.Jumps.Count, "jump")} "
                + $"({string.Join(", ", places)}{(axis.Jumps.Count > MostJumpsListed ? ", ..." : "")}). "
                + "Each is treated as a gap; --time none joins the rows instead.");
        }

        if (axis.Jitter > 0.01)
        {
            warnings.Add(
                $"The time grid is uneven: steps stray up to {Format.Percent(axis.Jitter)} from {step}, and were "
                + $"taken as equal.");
        }
    }

    private int LineOf(int row, TimeAxis axis)
    {
        row = axis.IsReversed ? _rows - 1 - row : row;
        (int first, int line) = _lines.FindLast(entry => entry.Row <= row);
        return line + row - first;
    }

    private double[] WithGaps(double[] values, TimeAxis axis)
    {
        double[] missing = [.. axis.Jumps.Select(jump => Math.Max(1, Math.Round(jump.Distance / axis.Step) - 1))];

        // Long pauses are shortened where they would take more memory than the data.
        double budget = Math.Max(_rows, 1e6);
        double longest = missing.Sum() <= budget ? budget : Math.Floor(budget / missing.Length);
        double[] series = new double[_rows + (int)missing.Sum(length => Math.Min(length, longest))];
        Array.Fill(series, double.NaN);
        for (int i = 0, from = 0, to = 0; i <= missing.Length; i++)
        {
            int end = i < missing.Length ? axis.Jumps[i].Row : _rows;
            Array.Copy(values, from, series, to, end - from);
            to += end - from + (i < missing.Length ? (int)Math.Min(missing[i], longest) : 0);
            from = end;
        }

        return series;
    }
}
