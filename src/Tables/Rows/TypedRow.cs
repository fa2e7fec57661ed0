using System.Globalization;

namespace KernelGen.Tables;

/// <summary>A row of a workbook or an array. Each cell is a double, a <see cref="Stamp"/>, a string or null.</summary>
internal sealed class TypedRow(string[] gaps) : Row(gaps)
{
    private object?[] _cells = [];

    public override string Text => string.Join("\t", Enumerable.Range(0, Filled).Select(index => this[index].ToString()));

    public override ReadOnlySpan<char> this[int index] => (index < Count ? _cells[index] : null) switch
    {
        double number => number.ToString("R", CultureInfo.InvariantCulture).AsSpan(),
        var other => (other?.ToString()).AsSpan().Trim(),
    };

    public override object? Typed(int index) => index < Count && _cells[index] is not string ? _cells[index] : null;

    public TypedRow Next(object?[] cells)
    {
        (_cells, Line, Count, Filled) = (cells, Line + 1, cells.Length, cells.Length);
        while (Filled > 0 && Typed(Filled - 1) is null && this[Filled - 1].IsEmpty)
            Filled--;
        IsBlank = Filled == 0;
        Comment = cells is [string and ['#', ' ', ..], ..] ? Comment.UnlessItFits : Comment.None;
        return this;
    }
}
