namespace KernelGen.Tables;

/// <summary>A lasting copy of a row, with its cells classified. The layout is worked out from the first of them.</summary>
internal sealed class SampleRow : Row
{
    private readonly object?[] _typed;
    private readonly bool _startsQuoted;

    public SampleRow(Row row)
        : base(row.Gaps)
    {
        (Line, Count, Filled, IsBlank, Comment) = (row.Line, row.Count, row.Filled, row.IsBlank, row.Comment);
        (Text, IsUnended, _startsQuoted) = (row.Text, row.IsUnended, row.IsQuoted(0));
        (Cells, Kinds, _typed) = (new string[Count], new CellKind[Count], new object?[Count]);
        int explained = 0;
        for (int i = 0; i < Count; i++)
        {
            Cells[i] = row.IsQuoted(i) ? row[i].ToString().Replace("\"\"", "\"") : row[i].ToString();
            (Kinds[i], _typed[i]) = (row.KindAt(i), row.Typed(i));
            if (Kinds[i] is CellKind.Number or CellKind.Stamp or CellKind.Gap)
                explained += Cells[i].Count(char.IsLetterOrDigit);
        }

        Score = explained == 0 ? 0 : (double)explained / Text.Count(char.IsLetterOrDigit);
    }

    public override string Text { get; }

    public string[] Cells { get; }

    public CellKind[] Kinds { get; }

    /// <summary>The share of the line's letters and digits that lie in numbers, dates and gaps.</summary>
    public double Score { get; }

    /// <summary>Whether the line has words and no values.</summary>
    public bool IsWords => Score < 1 && !Has(CellKind.Number) && !Has(CellKind.Stamp) && Text.Any(char.IsLetter);

    public override ReadOnlySpan<char> this[int index] => CellAt(index).AsSpan();

    public override object? Typed(int index) => index < Count ? _typed[index] : null;

    public override bool IsQuoted(int index) => index == 0 && _startsQuoted;

    public override CellKind KindAt(int index) => index < Count ? Kinds[index] : CellKind.Empty;

    public string CellAt(int index) => index < Count ? Cells[index] : "";

    public double? NumberAt(int index) => KindAt(index) != CellKind.Number ? null
        : Typed(index) as double? ?? (WrittenNumber.TryParse(this[index], out WrittenNumber number) ? number.Value : null);
}
