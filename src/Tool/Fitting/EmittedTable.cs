using KernelGen.Compiler;

namespace KernelGen.Tool.Fitting;

/// <summary>A file that an emitted class reads.</summary>
/// <param name="Kind">The middle part of its name: "correlation", "spectrum" or "distribution".</param>
/// <param name="Text">Its content.</param>
internal sealed record EmittedTable(string Kind, string Text) : TextSource(default, Kind)
{
    protected override string Contents => Text;

    /// <summary>A head, and rows whose numbers keep every digit.</summary>
    public static EmittedTable Of(string kind, string head, IEnumerable<double[]> rows) =>
        new(kind, head + string.Concat(rows.Select(row => string.Join(',', row.Select(value => $"{value:R}")) + "\n")));
}
