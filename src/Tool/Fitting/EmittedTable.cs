using KernelGen.Compiler;
using KernelGen.Tables;

namespace KernelGen.Tool.Fitting;

/// <summary>A file that an emitted class reads.</summary>
/// <param name="Kind">The middle part of its name: "correlation", "spectrum" or "distribution".</param>
/// <param name="Text">Its content.</param>
internal sealed record EmittedTable(string Kind, string Text) : TableSource("File", default, Kind)
{
    public override CurveTable Read(string? column, double? expectedSpacing, CancellationToken cancellation) =>
        CurveFile.Read(Open(cancellation), expectedSpacing, column);

    public override TableReader Open(CancellationToken cancellation) =>
        TableReader.OfText(new StringReader(Text), Name, isCurve: true, cancellation: cancellation);

    public override double[] Observed(string? column, CancellationToken cancellation) => ObservedFile.Read(Text, Name, column, cancellation);
}
