using System.Globalization;

namespace KernelGen.Tables;

/// <summary>Finds a column by what a user calls it, and lists columns in messages.</summary>
internal static class ColumnNames
{
    private const int MostListed = 100;

    /// <summary>The column with this number, from 1, or title. Case, spaces and a unit in brackets may differ.</summary>
    public static TableColumn Find(IReadOnlyList<TableColumn> columns, string file, string wanted)
    {
        Func<TableColumn, bool>[] matchers =
        [
            column => (column.Index + 1).ToString(CultureInfo.InvariantCulture) == wanted,
            column => column.Name == wanted,
            column => Plain(column.Name) == Plain(wanted),
            column => column.Titles.Any(title => Plain(title) == Plain(wanted)),
            column => column.Titles.Any(title => Plain(title.Split('(', '[')[0]) == Plain(wanted)),
        ];
        string quoted = TableException.Quote(wanted);
        return matchers.Select(matches => columns.Where(matches).ToArray()).FirstOrDefault(found => found.Length > 0) switch
        {
            [TableColumn one] => one,
            null => throw new TableException(file, 0, $"there is no column {quoted}. The columns are {List(columns)}."),
            var several => throw new TableException(file, 0, $"there are several columns {quoted}. Give a number: {List(several)}."),
        };
    }

    public static string List(IReadOnlyCollection<TableColumn> columns) =>
        string.Join(", ", columns.Take(MostListed).Select(Entry))
        + (columns.Count > MostListed ? FormattableString.Invariant($" and {columns.Count - MostListed} more") : "");

    private static string Entry(TableColumn column) =>
        (column.Index + 1).ToString(CultureInfo.InvariantCulture) + (column.Name.Length > 0 ? " " + TableException.Quote(column.Name) : "");

    private static string Plain(string title) => string.Concat(title.Where(c => !char.IsWhiteSpace(c) && c != '_')).ToUpperInvariant();
}
