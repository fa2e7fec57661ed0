using KernelGen.Compiler;
using KernelGen.Tables;

namespace KernelGen.Tool.Input;

/// <summary>A file with a kernel, a correlation or a spectrum.</summary>
internal sealed record CurveInput(Site Site, string Path, Terminal Terminal) : TableSource("File", Site, InputFile.NameOf(Path))
{
    public override CurveTable Read(string? column, double? expectedSpacing, CancellationToken cancellation) =>
        InputFile.Read(new(Path) { IsCurve = true }, Terminal, null, (table, _) => CurveFile.Read(table, expectedSpacing, column));
}
