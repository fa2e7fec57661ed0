namespace KernelGen.Tables;

/// <summary>A line from the start of a file, split and classified, from which the layout is worked out.</summary>
internal sealed class SampleRow
{
    public SampleRow(int line, string text, Cells cells)
    {
        cells.Split(text.AsMemory());
        (Line, Text, Filled, IsBlank, StartsQuoted) = (line, text, cells.Filled, cells.IsBlank, cells.IsQuoted(0));
        Cells = new string[cells.Count];
        Kinds = new CellKind[cells.Count];
        int explained = 0;
        for (int i = 0; i < cells.Count; i++)
        {
            Cells[i] = cells.IsQuoted(i) ? cells[i].ToString().Replace("\"\"", "\"") : cells[i].ToString();
            Kinds[i] = CellText.KindOf(cells[i]);
            if (Kinds[i] is CellKind.Number or CellKind.Stamp or CellKind.Gap)
                explained += Cells[i].Count(char.IsLetterOrDigit);
        }

        Score = explained == 0 ? 0 : (double)explained / text.Count(char.IsLetterOrDigit);
    }

    public int Line { get; }

    public string Text { get; }

    public string[] Cells { get; }

    public CellKind[] Kinds { get; }

    public int Width => Cells.Length;

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Filled { get; }

    public bool IsBlank { get; }

    public bool StartsQuoted { get; }

    /// <summary>The share of the line's letters and digits that lie in numbers, dates and gaps.</summary>
    public double Score { get; }

    /// <summary>Whether the line has words and no values.</summary>
    public bool IsWords => Score == 0 && Text.Any(char.IsLetter);

    public CellKind KindAt(int index) => index < Width ? Kinds[index] : CellKind.Empty;

    public string CellAt(int index) => index < Width ? Cells[index] : "";
}
