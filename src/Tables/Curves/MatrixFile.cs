using static KernelGen.Tables.TableException;

namespace KernelGen.Tables;

/// <summary>Reads a matrix of correlations, or one triangle of it, with or without titles on its rows and columns.</summary>
/// <remarks>It does not go through <see cref="TableReader"/>, since the rows of a triangle differ in length.</remarks>
internal static class MatrixFile
{
    private const string Separators = "\t;,| ";

    /// <summary>Its entries, row by row.</summary>
    /// <exception cref="TableException">The file does not hold a matrix of this size.</exception>
    public static double[] Read(string text, string name, int size, CancellationToken cancellation = default)
    {
        List<SampleRow> lines = Rows(text, name, cancellation);

        // Empty cells at the end are the row of a channel only if one is lacking.
        int filled = lines.FindLastIndex(row => !row.IsBlank) + 1;
        var titles = new MatrixTitles(lines.GetRange(0, filled));
        if (titles.Body.Count < size && filled + size - titles.Body.Count <= lines.Count)
            titles = new(lines.GetRange(0, filled + size - titles.Body.Count));
        CheckSize(titles, name, size);
        if (titles.FirstMisplaced is int place)
        {
            throw new TableException(
                name,
                titles.Body[place].Line,
                $"the row {Quote(titles.OfRows[place])} stands where the columns have {Quote(titles.OfColumns[place])}. Put the rows and the columns both in the order of the channels.");
        }

        double[][] rows = [.. titles.Body.Select(row => Enumerable.Range(titles.FirstColumn, size).Select(column => Number(row, column, name)).ToArray())];
        double[] entries = [.. rows.SelectMany((row, i) => row.Select((entry, j) => double.IsNaN(entry) ? rows[j][i] : entry))];
        if (Array.FindIndex(entries, double.IsNaN) is not (>= 0 and int gap))
            return entries;

        // pandas leaves the whole row of a constant series empty, and R all of it but the diagonal.
        bool IsEmpty(int i) => Enumerable.Range(0, size).All(j => double.IsNaN(entries[i * size + j]) || (j == i && size > 2));
        throw Enumerable.Range(0, size).Where(IsEmpty).ToArray() is [int empty, ..]
            ? new TableException(
                name,
                titles.Body[empty].Line,
                $"{titles.Channel(empty)} has no correlations, as happens if its series is constant or empty. Leave that channel out, or give it 1 with itself and 0 with the others.")
            : new TableException(
                name,
                titles.Body[gap / size].Line,
                $"the entry ({gap / size}, {gap % size}) is missing. Give the diagonal, and each other entry on at least one side of it.");
    }

    // The separator is the one that puts most of the text into numbers. If "1,0" may be one number or two, it is two.
    private static List<SampleRow> Rows(string text, string name, CancellationToken cancellation)
    {
        List<SampleRow> Split(char guess)
        {
            var head = new TableHead(new LineReader(new StringReader(text), name, warnings: null, cancellation), gaps: []);
            char separator = head.Separator ?? guess;
            return
            [
                .. head.Split(separator).Concat(head.Rest(separator).Select(row => new SampleRow(row)))
                    .Where(row => row.Comment != Comment.Sure && (!row.IsBlank || row.Count > 1)).Take(TableHead.MostLines),
            ];
        }

        return Separators.Select(Split).OrderByDescending(rows => rows.Sum(row => row.Score)).ThenByDescending(rows => rows.Sum(row => row.Filled)).First();
    }

    private static void CheckSize(MatrixTitles titles, string name, int size)
    {
        int rows = titles.Body.Count, columns = titles.Body.Select(row => row.Filled - titles.FirstColumn).Append(0).Max();

        // The last columns may be empty, but their separators or titles then show that they are meant.
        int room = titles.Body.Select(row => row.Count - titles.FirstColumn).Append(titles.OfColumns.Length).Max();
        if (rows == size && columns <= size && room >= size)
            return;
        string advice = rows == size + 1 && columns == size + 1 && titles is { FirstColumn: 0, OfColumns: [] }
            ? " If its first row and column are titles, leave the cell in their corner empty."
            : "";
        throw new TableException(
            name,
            0,
            $"{size} channels need {size} rows of {size} numbers, but the file has {(rows + 1 < TableHead.MostLines ? "" : "at least ")}{rows} row{(rows == 1 ? "" : "s")} of {columns}.{advice}");
    }

    // No correlation has thousands, so a point or a comma is always the decimal mark.
    private static double Number(SampleRow row, int column, string name) =>
        row.KindAt(column) is CellKind.Empty or CellKind.Gap ? double.NaN
        : WrittenNumber.TryParse(row[column], out WrittenNumber number) && !number.IsPercent && !double.IsInfinity(number.Value) ? number.Value
        : throw new TableException(
            name, row.Line, $"{Quote(row[column])} in column {column + 1} is {(number.IsPercent ? "a percentage. Write 50% as 0.5" : "not a finite number")}.");
}
