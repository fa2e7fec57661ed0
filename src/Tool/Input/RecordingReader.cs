using KernelGen.Messages;
using KernelGen.Tables;
using KernelGen.Tool.Input.Timing;

namespace KernelGen.Tool.Input;

/// <summary>
/// Reads the chosen columns of a table and lays them on one even grid of time. What it had to assume goes in the table's warnings.
/// </summary>
internal sealed class RecordingReader(TableReader table, ColumnChoice columns, InputRequest request)
{
    public const int MostRows = 100_000_000;
    private const int MostJumpsListed = 3, MostTurnsExamined = 100;

    /// <summary>The rows from which on line minus row takes a new value.</summary>
    private readonly List<(int Row, int Line)> _lines = [];
    private readonly Interleaving _interleaving = new(table, columns);
    private readonly List<string> _warnings = table.Warnings;
    private readonly double[][] _values = [.. columns.Values.Select(_ => new double[1024])];
    private int _rows;

    /// <summary>The option that picks one series, if the file has several below each other.</summary>
    private string? _oneSeries;

    private bool _isStepGuessed, _isStepAssumed, _isShortened;
    private UnevenGrid? _uneven;

    private TableColumn TimeColumn => columns.Time[0].Column;

    /// <param name="ownStep">The time step that the file states.</param>
    /// <returns>A recording for each column. They have one length, and the same index is the same time.</returns>
    public Recording[] Read(TimeStep? ownStep)
    {
        _interleaving.Check(_warnings);
        TimeReader? clock = columns.Time.Length > 0 ? new(table, columns.Time, request.TimeUnit) : null;
        ReadRows(clock);
        if (_rows < 2)
            throw new ToolException($"{table.Name} has only one row of data, which is too few to fit.");
        foreach (double code in request.Missing.Select(text => InputRequest.ToNumber(text)).OfType<double>())
        {
            // An array of floats holds the nearest float.
            foreach (double[] values in _values)
            {
                values.AsSpan(0, _rows).Replace(code, double.NaN);
                values.AsSpan(0, _rows).Replace((float)code, double.NaN);
            }
        }

        foreach (TableColumn column in columns.Values.Where(column => table.Separator == ';' && column is { IsMarkAssumed: true, Mark: '.' }))
            _warnings.Add($"The points in {column} were read as decimal points. If they separate thousands, save the file without them.");
        foreach (TableColumn column in columns.Values.Where(column => column.IsPercent == true))
            _warnings.Add($"The values in {column} were read in percent, so 50% is 50 and not 0.5.");
        if (clock is null && table.FirstEmptyLine > 0)
            _warnings.Add($"Empty rows, the first on line {table.FirstEmptyLine}, were skipped. Write NA for a gap.");

        (Memory<double>[] series, TimeStep? found) = clock is null
            ? (Array.ConvertAll(_values, values => values.AsMemory(0, _rows)), ownStep)
            : OnGrid(Choose(clock.Readings(mayWrap: _oneSeries is null)));
        double[] strides = Array.ConvertAll(series, values => _uneven is null ? SlowColumn.Stride(values.Span) : 1);
        double stride = strides.Max(), start = stride > 1 ? series[Array.IndexOf(strides, stride)].Span.IndexOfAnyExcept(double.NaN) / stride : 0;
        TimeStep step = Settle(found?.In(request.TimeUnit), stride);
        if (stride > 1)
            Thin(series, Array.IndexOf(strides, stride), stride, step);

        return
        [
            .. columns.Values.Zip(series, (column, values) =>
                new Recording(table.Name, column.Name, values, _rows, step.Value, step.Unit)
                {
                    Source = column.ToString(),
                    TimeSource = step.Source,
                    IsUnixTime = clock is not null && request is { TimeUnit: null, TimeStep: null } && TimeUnits.IsOnlyUnix(TimeColumn),
                    IsStepGuessed = _isStepGuessed && request.TimeStep is null,
                    IsStepAssumed = _isStepAssumed,
                    IsRegridded = _uneven is { IsExact: false },
                    IsShortened = _isShortened,
                    Start = start,
                }),
        ];
    }

    /// <summary>Keeps only the rows in which the slowest column has a value.</summary>
    private void Thin(Memory<double>[] series, int slowest, double stride, TimeStep step)
    {
        string rarely = $"a value only once in {stride:0.###} rows";
        TableColumn slow = columns.Values[slowest];
        bool losesValues = false;
        foreach (int other in Enumerable.Range(0, series.Length).Where(index => index != slowest))
        {
            int before = Known(series[other]);
            series[other] = SlowColumn.Thin(series[other], series[slowest].Span, stride);
            losesValues |= Known(series[other]) < before;
            if (before > 0 && Known(series[other]) == 0)
                throw new ToolException($"{table.Name}: {slow} has {rarely}, and {columns.Values[other]} has none in those rows. Resample them to the same times.");
        }

        series[slowest] = SlowColumn.Thin(series[slowest], series[slowest].Span, stride);
        _warnings.Add(losesValues
            ? $"In {slow} there is {rarely}, so only those rows of the other columns are used, and the time step is {step}."
            : $"There is {rarely}, so the time step is {step}.");

        static int Known(Memory<double> values) => values.Length - values.Span.Count(double.NaN);
    }

    private void ReadRows(TimeReader? clock)
    {
        double last = double.NaN, direction = 0;
        for (int turns = 0; table.Read(); _rows++)
        {
            if (_rows == MostRows)
                throw table.Refuse($"the table has more than the limit of {MostRows:N0} rows.");
            if (_rows == 0 || table.Line - _rows != _lines[^1].Line - _lines[^1].Row)
                _lines.Add((_rows, table.Line));
            for (int i = 0; i < _values.Length; i++)
            {
                if (_rows == _values[i].Length)
                    Array.Resize(ref _values[i], 2 * _rows);
                _values[i][_rows] = table.Number(columns.Values[i]);
            }

            if (clock is null)
                continue;

            clock.Add();
            (double change, last) = (clock.Position - last, clock.Position);
            direction = Math.Abs(direction) > 0 ? direction : change;
            if (change * direction < 0 && turns++ < MostTurnsExamined)
                _oneSeries ??= _interleaving.Stacked();
        }
    }

    /// <summary>The most even reading of the times. Among several as even, --dt decides.</summary>
    private Times Choose(Times[] readings)
    {
        if (readings is [Times only])
            return only;
        TimeStep StepOf(Times times) => new(times.UsualStep(), times.Unit);

        Times[] best = [.. readings.GroupBy(times => times.Unevenness()).MinBy(group => group.Key)!];
        best = [.. best.GroupBy(StepOf).Select(same => same.MinBy(times => Math.Abs(times.Points[^1]))!)];
        if (best.Length > 1 && request.TimeStep is double given)
            return Array.Find(best, times => StepOf(times).Agreed(given) is not null) ?? best[0];
        if (best is [{ Unit: not "year" } days, { Unit: "year" } years] && years.Reading == TimeReader.YearFirst)
        {
            _warnings.Add($"The dates in {TimeColumn} were read {days.Reading}. If the year is first, give --dt.");
            return days;
        }

        return best is [var a, var b, ..]
            ? throw new ToolException(
                $"{table.Name}: the times in {TimeColumn} are {StepOf(a)} apart {a.Reading}, and {StepOf(b)} {b.Reading}. "
                + "Give the time step with --dt, or write them like 2024-01-31 13:45:00.")
            : best[0];
    }

    private (Memory<double>[] Series, TimeStep Step) OnGrid(Times times)
    {
        if (times.Note is string note)
            _warnings.Add(note);
        var order = new RowOrder(times, _values, LineOf, _warnings);
        order.Arrange(_oneSeries);
        TimeAxis? axis = order.Count > 1 ? new(times, StatedSteps(times.Unit)) : null;
        if (axis is not { Step: > 0 and < double.PositiveInfinity }
            || (order.WasShuffled && (axis.IsIrregular || axis.IsRough)))
        {
            throw new TableException(
                table.Name, 0, $"the time in {TimeColumn} does not advance from row to row. Ignore it with --time none --dt STEP.");
        }

        if (UnevenSampling.IsShown(times, axis, _values))
            return OnUnevenGrid(times);

        _isStepGuessed = axis.IsIrregular || axis.Census is { IsRough: true, OtherStep: not null } || UnevenSampling.Wanders(times, axis);
        var step = new TimeStep(axis.Step, times.Unit, TimeColumn.ToString(), axis.IsExact);
        string? otherStep = axis.Census?.OtherStep is double other && request.TimeStep is null
            ? $"--dt {(step with { Value = other }).In(request.TimeUnit).Value:G5}"
            : null;
        if (axis.IsIrregular)
        {
            _warnings.Add($"The time grid is uneven throughout. The rows were taken as {step} apart, their mean distance, because neither the pace nor the values follow the stamps.");
        }
        else if (axis.IsRough)
        {
            _warnings.Add(
                $"The time stamps are coarse, late or in bursts. The rows were taken as evenly sampled, {step} apart."
                + (otherStep is null ? "" : $" If they were sampled in runs with pauses between, give {otherStep}."));
        }

        if (axis.Jumps.Count > 0)
        {
            IEnumerable<string> places = axis.Jumps.Take(MostJumpsListed)
                .Select(jump => $"of {Format.Time(jump.Distance, times.Unit)} to line {order.LineOf(jump.Row)}");
            _warnings.Add(
                $"The time grid is uneven: among steps of {step} it has {Text.Count(axis.Jumps.Count, "jump")} "
                + $"({string.Join(", ", places)}{(axis.Jumps.Count > MostJumpsListed ? ", ..." : "")}). "
                + (axis.Jumps.Exists(jump => jump.Lost > 0)
                    ? "Each long one is treated as a gap; --time none joins the rows instead."
                    : "No sample is missing there, so the rows were joined.")
                + (otherStep is null || axis.IsRough ? "" : $" If the stamps are only rounded, give {otherStep}."));
        }

        if (axis.Jitter > 0.01)
            _warnings.Add($"The time grid is uneven: steps stray up to {Format.Percent(axis.Jitter)} from {step}, and were taken as equal.");
        return (Array.ConvertAll(_values, values => WithGaps(values.AsMemory(0, order.Count), axis)), step);
    }

    private (Memory<double>[] Series, TimeStep Step) OnUnevenGrid(Times times)
    {
        UnevenGrid grid = _uneven = new(times, StatedSteps(times.Unit), request.KeepsMeanStep);
        (_isStepGuessed, _isShortened) = (!grid.IsExact, grid.IsShortened);
        var step = new TimeStep(grid.Step, times.Unit, TimeColumn.ToString());
        string intervals = grid.Intervals is [] ? ""
            : $", with {string.Join(" and ", grid.Intervals.Select(same => $"{Text.Count(same.Count, "step")} of {Format.Time(same.Step, times.Unit)}"))}";
        _warnings.Add(
            $"The time grid is uneven throughout{intervals}. Each row was put at {(grid.IsExact ? "its" : "the nearest")} point of a grid with a step of {step}, and the other points are gaps."
            + (grid.Dropped > 0 ? $" Of rows that share a point only the nearest is used, which leaves out {Text.Count(grid.Dropped, "row")}." : ""));
        return (Array.ConvertAll(_values, grid.Lay), step);
    }

    /// <summary>What --dt may mean in a unit: it is given in that of the time step, or in seconds.</summary>
    private double[] StatedSteps(string? unit) => request.TimeStep is double given
        ? [new TimeStep(given, request.TimeUnit).In(unit).Value, new TimeStep(given, "s").In(unit).Value]
        : [];

    /// <summary>Weighs --dt, which is the step of the rows or of the values, against the step that was found.</summary>
    private TimeStep Settle(TimeStep? found, double stride)
    {
        bool counts = columns.IsTimeUntitled && found?.Value == 1 && (found.Unit is null || request.TimeStep is not null);
        bool hasNoTimes = found is null || (columns.IsTimeUntitled && found.Value == 1 && found.Unit == request.TimeUnit);
        if (hasNoTimes && request.Time is null or "none" && HeaderStep.Find(table) is var (stated, warning))
        {
            (found, counts) = (stated.In(request.TimeUnit), false);
            if (request.TimeStep is null)
                _warnings.Add(warning);
        }

        if (request.TimeStep is double given)
        {
            if ((found?.Agreed(given)?.Times(stride) ?? found?.Times(stride).Agreed(given)) is { } agreed && !counts)
                return agreed;
            if (found is not null && !counts)
                _warnings.Add($"--dt {given} replaces the time step of {found} in {found.Source}.");
            return new TimeStep(given, request.TimeUnit).Times(stride);
        }

        _isStepAssumed = found is null || counts;
        if (counts)
            _warnings.Add($"The time step is taken as 1, from {TimeColumn}. If that only counts the rows, set --dt.");
        if (found is null)
        {
            TableColumn? unread = table.Columns.FirstOrDefault(
                column => column.Kind is CellKind.Text or CellKind.Number && column.FirstNumbers.Count == 0
                    && CellText.NamesTime(column.Name));
            _warnings.Add(
                $"{(unread is null ? "There is no time column" : $"The times in {unread} are in no known form")}, "
                + "so the time step is taken as 1. Set it with --dt.");
        }

        return (found ?? new(1, request.TimeUnit)).Times(stride);
    }

    private int LineOf(int row)
    {
        (int first, int line) = _lines.FindLast(entry => entry.Row <= row);
        return line + row - first;
    }

    private Memory<double> WithGaps(Memory<double> values, TimeAxis axis)
    {
        double lost = axis.Jumps.Sum(jump => jump.Lost), budget = Math.Max(values.Length, 1e6);
        if (lost == 0)
            return values;

        // Long pauses are shortened where they would take more memory than the data.
        _isShortened = lost > budget;
        double longest = lost <= budget ? budget : Math.Floor(budget / axis.Jumps.Count);
        double[] series = new double[values.Length + (int)axis.Jumps.Sum(jump => Math.Min(jump.Lost, longest))];
        Array.Fill(series, double.NaN);
        int from = 0, to = 0;
        foreach ((int row, _, double missing) in axis.Jumps.Append((values.Length, 0, 0)))
        {
            values[from..row].CopyTo(series.AsMemory(to));
            (from, to) = (row, to + row - from + (int)Math.Min(missing, longest));
        }

        return series;
    }
}
