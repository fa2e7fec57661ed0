using KernelGen.Tables;

namespace KernelGen.Tool.Input;

/// <summary>Notices several series in one table, which a column of labels tells apart.</summary>
internal sealed class Interleaving(TableReader table, ColumnChoice columns)
{
    private const int FewestTimes = 20;

    private readonly IReadOnlyList<SampleRow> _rows = table.Sample;

    /// <summary>Words come first and fractions last, since numbers may be measurements.</summary>
    private readonly TableColumn[] _labels =
    [
        .. table.Columns
            .Where(column => !columns.Values.Contains(column) && !columns.TimeLike.Contains(column))
            .Where(column => column.Kind is CellKind.Text or CellKind.Number
                && (!HasFractions(column) || 4 * column.FirstNumbers.Distinct().Count() <= column.FirstNumbers.Count))
            .OrderBy(column => column.FirstNumbers.Count > 0).ThenBy(HasFractions).Take(32),
    ];

    /// <summary>Refuses rows that surely belong to several series, and warns of those that seem to.</summary>
    public void Check(List<string> warnings)
    {
        TableColumn[] clock = columns.Time.Length > 0
            ? [.. columns.Time.Select(part => part.Column)]
            : [.. table.Columns.Where(column => !columns.Values.Contains(column) && column.FirstSteps is var steps
                && steps.All(step => step >= 0) && steps.Count(step => step > 0) > 1).Take(1)];

        // A coarse measurement has few values too, but they do not come in turn as depths or heights do.
        TableColumn[] labels =
        [
            .. _labels.Except(clock).Where(label => Distinct([label]) is > 1 and int count && 2 * count <= _rows.Count
                && (!HasFractions(label) || Cycles(label))),
        ];
        int times = clock.Length > 0 ? Distinct(clock) : _rows.Count;

        List<TableColumn> needed = [];
        foreach (TableColumn label in labels)
        {
            if (Distinct([.. clock, .. needed, label]) > 1.2 * Distinct([.. clock, .. needed]))
                needed.Add(label);
        }

        if (clock.Length > 0 && needed.Count > 0 && Distinct([.. clock, .. needed]) >= 0.98 * _rows.Count
            && AreMixed(needed))
        {
            double contrast = Contrast(needed);
            bool isGrid = (double)times * Distinct(needed) <= 2 * _rows.Count;
            bool isSure = contrast > 2
                || (isGrid && (contrast > 1.25 || needed.TrueForAll(label => label.FirstNumbers.Count == 0)));
            if (isSure && columns.Time.Length > 0)
                throw new ToolException($"{table.Name} holds several series, with a row for each at every time. Choose one, as with {Option(needed)}.");
            if (isSure || (isGrid && (contrast > 0.8 || columns.Values.Any(values => MovesWithTime(clock, values.Index)))))
                warnings.Add(Warning(needed));
        }
        else if (Array.Find(labels, label => Distinct([label]) <= 6 && (label.FirstNumbers.Count == 0 || Cycles(label))
            && AreMixed([label]) && Contrast([label]) > (Cycles(label) ? 1.5 : 3)) is { } mixed)
        {
            warnings.Add(Warning([mixed]));
        }
    }

    /// <summary>
    /// The option that picks the first series, if a label that has been the same so far changes on the current row.
    /// </summary>
    public string? Stacked()
    {
        SampleRow[] above = [.. _rows.TakeWhile(row => row.Line < table.Line)];
        TableColumn? changed = Array.Find(_labels, label => above.Length > 2
            && !table.Text(label).SequenceEqual(above[0][label.Index])
            && above.All(row => row.CellAt(label.Index) == above[0].CellAt(label.Index)));
        return changed is null ? null : Option([changed]);
    }

    private static bool HasFractions(TableColumn column) => !column.FirstNumbers.TrueForAll(double.IsInteger);

    private static string Key(SampleRow row, IEnumerable<TableColumn> key) =>
        string.Join('\n', key.Select(column => row.CellAt(column.Index)));

    private int Distinct(IReadOnlyList<TableColumn> key) => _rows.Select(row => Key(row, key)).Distinct().Count();

    private bool AreMixed(IReadOnlyList<TableColumn> labels) =>
        4 * _rows.Zip(_rows.Skip(1)).Count(pair => Key(pair.First, labels) != Key(pair.Second, labels)) > _rows.Count;

    private bool Cycles(TableColumn label) =>
        _rows.Zip(_rows.Skip(Distinct([label]))).Count(pair => Key(pair.First, [label]) == Key(pair.Second, [label]))
        > 0.8 * _rows.Count;

    /// <summary>How much more the values change from row to row than from one row of a label to its next.</summary>
    private double Contrast(IReadOnlyList<TableColumn> labels) => columns.Values.Max(values => Contrast(labels, values.Index));

    private double Contrast(IReadOnlyList<TableColumn> labels, int index)
    {
        IEnumerable<double> Changes(IEnumerable<SampleRow> rows)
        {
            double[] values = [.. rows.Select(row => row.NumberAt(index)).OfType<double>()];
            return values.Zip(values.Skip(1), (before, after) => Math.Abs(after - before));
        }

        return Changes(_rows).DefaultIfEmpty().Average()
            / _rows.GroupBy(row => Key(row, labels)).SelectMany(Changes).DefaultIfEmpty(double.NaN).Average();
    }

    /// <summary>
    /// Whether the values change far more where the time does, as those of sensors side by side. One series under coarse
    /// stamps changes alike on every row.
    /// </summary>
    private bool MovesWithTime(TableColumn[] clock, int index)
    {
        ILookup<bool, double?> changes = _rows.Zip(_rows.Skip(1)).ToLookup(
            pair => Key(pair.First, clock) != Key(pair.Second, clock),
            pair => pair.Second.NumberAt(index) - pair.First.NumberAt(index) is double change ? Math.Abs(change) : (double?)null);
        return changes[true].Count() >= FewestTimes && changes[true].Average() > 2 * changes[false].Average();
    }

    private string Warning(List<TableColumn> labels) =>
        $"The rows seem to be several series, which {labels[0]} tells apart, and were fitted as one. Choose one, as with {Option(labels)}.";

    private string Option(IEnumerable<TableColumn> labels) => string.Join(' ', labels.Select(label =>
    {
        bool hasOwnName = label.Name.Length > 0 && !label.Name.Contains('=') && !label.Name.All(char.IsAsciiDigit)
            && table.Columns.Count(column => column.Name == label.Name) == 1;
        string condition = $"{(hasOwnName ? label.Name : $"{label.Index + 1}")}={_rows[0].CellAt(label.Index)}";
        return condition.All(c => char.IsLetterOrDigit(c) || "=_-.:/".Contains(c))
            ? $"--where {condition}"
            : $"--where \"{condition}\"";
    }));
}
