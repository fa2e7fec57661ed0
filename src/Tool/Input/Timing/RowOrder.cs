using KernelGen.Messages;

namespace KernelGen.Tool.Input.Timing;

/// <summary>Puts rows in the order of time, and lets those that were written twice count once.</summary>
/// <param name="times">The times, which are changed in place.</param>
/// <param name="columns">The values of each column, likewise.</param>
/// <param name="lineOf">The line of each row of the file.</param>
/// <param name="warnings">Takes what was done.</param>
internal sealed class RowOrder(Times times, double[][] columns, Func<int, int> lineOf, List<string> warnings)
{
    /// <summary>Times within this share of a step are the same.</summary>
    private const double Same = 0.01;

    /// <summary>A time at either end is wild if it is this many times the span of the others away from them.</summary>
    private const int WildSpans = 10;

    /// <summary>A counter has started again if it goes back to within this share of its run from the start.</summary>
    private const double NearStart = 0.05;

    private readonly int _rowsInFile = times.Points.Count;
    private bool _isReversed;
    private bool _overlapDiffers;

    /// <summary>Where each row came from, once rows have been moved or dropped.</summary>
    private int[]? _origins;

    /// <summary>Whether so many rows were out of order that the column may not be a time at all.</summary>
    public bool WasShuffled { get; private set; }

    public int Count => times.Points.Count;

    public int LineOf(int row) => lineOf(_isReversed ? _rowsInFile - 1 - Origin(row) : Origin(row));

    /// <param name="oneSeries">The option that picks one series, if the file has several below each other.</param>
    public void Arrange(string? oneSeries)
    {
        (int falls, int ties, int rises) = CountSteps();
        if (_isReversed = falls > rises)
        {
            times.Span.Reverse();
            foreach (double[] values in columns)
                values.AsSpan(0, Count).Reverse();
            (falls, rises) = (rises, falls);
        }

        WasShuffled = falls > Math.Max(1, Count / 10);
        if (!WasShuffled && (MendWildEnd(0, 1) | MendWildEnd(Count - 1, -1)))
            (falls, ties, rises) = CountSteps();
        if (falls > 0)
        {
            double step = times.UsualStep() * rises / (rises + ties);
            if (!WasShuffled)
                MendWildStamps(step);
            bool overlaps = !WasShuffled && JoinRestarts(step, falls, oneSeries);
            Sort();
            bool IsWrittenAgain(int row) =>
                times.Points[row + 1] - times.Points[row] < Same * step && Origin(row + 1) != Origin(row) + 1;

            if (overlaps && 10 * ties < Count)
                Drop(IsWrittenAgain, Overlap);
            if (Enumerable.Range(1, Count - 1).FirstOrDefault(row => Origin(row) < Origin(row - 1)) is int moved and > 0)
                warnings.Add($"Rows were out of order, first on line {LineOf(moved - 1)}, and were sorted by time.");
        }

        if (falls + ties > 0)
            DropRepeats();
    }

    private string Overlap(string rows, int line) =>
        $"The times overlap, as after a restart: {rows}, the first on line {line}, gave way to later ones with the same time."
        + (_overlapDiffers ? " Their values differ. If the clock was set back, give --time none --dt STEP." : "");

    private static string Repeats(string rows, int line) =>
        $"Exact repeats count once: {rows}, the first on line {line}, had the time and value of the next.";

    private int Origin(int row) => _origins?[row] ?? row;

    private bool AreEqual(int row, int other)
    {
        foreach (double[] values in columns)
        {
            if (!values[row].Equals(values[other]))
                return false;
        }

        return true;
    }

    private (int Falls, int Ties, int Rises) CountSteps()
    {
        Span<double> points = times.Span;
        int falls = 0, ties = 0;
        for (int i = 1; i < points.Length; i++)
            (falls, ties) = (falls + (points[i] < points[i - 1] ? 1 : 0), ties + (points[i] == points[i - 1] ? 1 : 0));
        return (falls, ties, points.Length - 1 - falls - ties);
    }

    /// <summary>A first or last time that is far from all others comes from a clock that was not set.</summary>
    /// <param name="row">The row at that end.</param>
    /// <param name="inward">The way to its neighbour: 1 or -1.</param>
    private bool MendWildEnd(int row, int inward)
    {
        Span<double> points = times.Span;
        double reach = Math.Abs(points[row + inward] - points[row]) / WildSpans;
        if (Count < WildSpans || reach <= Math.Abs(points[^2] - points[1]) || reach <= Count * times.UsualStep())
            return false;
        points[row] = points[row + inward] - inward * times.UsualStep();
        warnings.Add($"The time on line {LineOf(row)} is far from all others, and was taken as one step from its neighbour.");
        return true;
    }

    /// <summary>
    /// A lone time far outside the recording, in a row that fills a hole in the grid, is a fault of the clock.
    /// </summary>
    private void MendWildStamps(double step)
    {
        Span<double> points = times.Span;
        double middle = (points[0] + points[^1]) / 2, reach = Math.Max(Math.Abs(points[^1] - points[0]), Count * step);
        List<int> wild = [];
        for (int row = 1; row + 1 < Count; row++)
        {
            if (Math.Abs(points[row] - middle) > reach && Math.Abs(points[row + 1] - points[row - 1] - 2 * step) < step / 2)
            {
                points[row] = (points[row - 1] + points[row + 1]) / 2;
                wild.Add(row);
            }
        }

        if (wild.Count > 0)
        {
            warnings.Add(
                $"The time is far from its neighbours in {Text.Count(wild.Count, "row")}, the first on line {LineOf(wild[0])}, "
                + "and was taken as midway between them.");
        }
    }

    /// <summary>
    /// Where the clock was reset, the rows are new ones, and their times are made to run on. Where a run went back to a
    /// checkpoint, or rows were sent again, they overlap. Only a simulation can give other values for the same time.
    /// </summary>
    /// <returns>Whether there is an overlap.</returns>
    private bool JoinRestarts(double step, int falls, string? oneSeries)
    {
        Span<double> points = times.Span;
        (double offset, double start, int restarts, int firstRestart, bool overlaps) = (0, points[0], 0, 0, false);
        for (int previous = 0, from = 0, to; from < Count; (previous, from) = (from, to))
        {
            for (to = from + 1; to < Count && points[to] >= points[to - 1];)
                to++;
            Span<double> earlier = points[previous..from], run = points[from..to];
            Shift(run, offset);
            if (earlier.Length < 2 || run.Length < 2)
                continue;

            (double low, double high) =
                (Math.Max(earlier[0], run[0]) - Same * step, Math.Min(earlier[^1], run[^1]) + Same * step);
            (int a, int b) = (CountBelow(earlier, low), CountBelow(run, low));
            (int inEarlier, int inRun) = (CountBelow(earlier, high) - a, CountBelow(run, high) - b);
            int shared = Math.Min(inEarlier, inRun);
            bool isTwice = shared > 1 && inEarlier + inRun > 1.5 * ((high - low) / step + 1);
            bool coincides = isTwice && Math.Abs(earlier[a] - run[b]) < Same * step;
            int compared = Math.Min(3, shared);
            bool agrees = coincides && Enumerable.Range(0, compared).All(i => AreEqual(previous + a + i, from + b + i));
            double back = earlier[^1] + step - run[0];

            // A checkpoint may be early too, but the run then goes on from the same value.
            bool resumes = coincides && AreEqual(previous + a, from + b) && columns.Any(values => !double.IsNaN(values[from + b]));
            bool startsAgain = run[0] < start + Math.Max(step / 2, resumes ? 0 : NearStart * (earlier[^1] - start));
            bool isReset = isTwice
                ? !agrees && (!coincides || startsAgain || times.IsRealTime)
                : falls == 1 && !times.HasDates && run.Length > 2 && run[^1] < earlier[0] - 1.5 * step;
            if (isReset || oneSeries is not null)
            {
                Shift(run, back);
                (offset, start, firstRestart) = (offset + back, run[0], restarts++ == 0 ? from : firstRestart);
            }
            else
            {
                overlaps |= isTwice;
                _overlapDiffers |= isTwice && !agrees;
            }
        }

        if (restarts > 0)
        {
            string more = restarts > 1 ? $", and {Text.Count(restarts - 1, "time")} more" : "";
            string advice = oneSeries is null ? "" : $", but seem to be several series. Choose one, as with {oneSeries}";
            warnings.Add(
                $"The time starts again on line {LineOf(firstRestart)}{more}. The rows were joined as they stand{advice}.");
        }

        return overlaps;

        static int CountBelow(Span<double> sorted, double limit) =>
            sorted.BinarySearch(limit) is int at && at < 0 ? ~at : at;

        static void Shift(Span<double> run, double by)
        {
            foreach (ref double time in run)
                time += by;
        }
    }

    private void Sort()
    {
        if (CountSteps().Falls == 0)
            return;
        Span<double> points = times.Span;
        int[] origins = _origins = [.. Enumerable.Range(0, Count)];
        points.Sort(origins.AsSpan());

        // Rows with the same time keep their order.
        for (int from = 0, to = 1; from < Count; from = to++)
        {
            while (to < Count && points[to] == points[from])
                to++;
            origins.AsSpan(from..to).Sort();
        }

        foreach (double[] values in columns)
            Array.ConvertAll(origins, origin => values[origin]).CopyTo(values, 0);
    }

    /// <summary>
    /// Under coarse stamps, rows share a time by right and a value by chance. Repeats share it far more often.
    /// </summary>
    private void DropRepeats()
    {
        List<double> points = times.Points;
        bool IsTie(int row) => points[row + 1] == points[row];
        bool IsEqual(int row) => AreEqual(row + 1, row);

        IEnumerable<int> rows = Enumerable.Range(0, Count - 1);
        int ties = rows.Count(IsTie), equal = rows.Count(IsEqual), repeats = rows.Count(row => IsTie(row) && IsEqual(row));
        double chance = (double)(equal - repeats) / Math.Max(1, Count - 1 - ties);
        if (repeats > ties * (1 + chance) / 2)
            Drop(row => IsTie(row) && IsEqual(row), Repeats);
    }

    /// <summary>Drops rows in favour of the next, and says so.</summary>
    private void Drop(Func<int, bool> isSpare, Func<string, int, string> warning)
    {
        int[] spare = [.. Enumerable.Range(0, Count - 1).Where(isSpare)];
        if (spare.Length == 0)
            return;
        warnings.Add(warning(Text.Count(spare.Length, "row"), LineOf(spare[0])));
        _origins ??= [.. Enumerable.Range(0, Count)];
        Span<double> points = times.Span;
        for (int row = 0, dropped = 0; row < points.Length; row++)
        {
            if (dropped < spare.Length && spare[dropped] == row)
            {
                dropped++;
            }
            else
            {
                (points[row - dropped], _origins[row - dropped]) = (points[row], _origins[row]);
                foreach (double[] values in columns)
                    values[row - dropped] = values[row];
            }
        }

        times.Points.RemoveRange(Count - spare.Length, spare.Length);
    }
}
