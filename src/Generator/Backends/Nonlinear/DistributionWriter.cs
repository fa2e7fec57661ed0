using KernelGen.Distributions;
using KernelGen.Generator.Writing;
using static KernelGen.Messages.Text;

namespace KernelGen.Generator.Backends.Nonlinear;

/// <summary>Writes the function that gives the samples their distribution.</summary>
internal sealed class DistributionWriter(CodeWriter code, QuantileTable table, TableSet tables)
{
    /// <summary>The runtime's map, for a class.</summary>
    public const string Map = SourceFile.Own + "Quantiles.Map";

    private const string Summary = "The rising function that turns a standard normal number into a sample, in pieces.";

    private readonly double[] _values = [.. table.Pieces.Select(piece => piece.Value)];
    private readonly double[] _slopes =
        table.Pieces.All(piece => piece.IsFlat) ? [] : [.. table.Pieces.SelectMany(piece => (double[])[piece.Linear, piece.Square, piece.Cube])];

    public void WriteForClass()
    {
        using (SourceFile.OwnType(code, "static class Quantiles", Summary))
        {
            code.Line($"""
                public static readonly global::KernelGen.CompilerServices.QuantileMap Map = new(
                    starts: {tables.Add("PieceStarts", table.Starts)},
                    values: {tables.Add("PieceValues", _values)},
                    slopes: {tables.Add("PieceSlopes", _slopes)},
                    cells: {table.Cells});
                """);
        }
    }

    // A struct calls no library, and Burst lets no table be passed to a method.
    public void WriteForStruct()
    {
        string starts = tables.Named("PieceStarts", [.. table.Starts, double.MaxValue]), values = tables.Named("PieceValues", _values);
        string reach = Literal(QuantileTable.Reach), scale = Literal(table.Cells / (2 * QuantileTable.Reach));
        using (SourceFile.OwnType(code, "static class Quantiles", Summary))
        {
            code.Line($$"""
                // For each of many equal cells, the piece in which it begins.
                private static readonly ushort[] Guide = new ushort[{{table.Cells}}];

                static Quantiles()
                {
                    for (int cell = 0, piece = 0; cell < Guide.Length; cell++)
                    {
                        while ((double)cell / {{scale}} - {{reach}} >= {{starts}}[piece + 1])
                            piece++;
                        Guide[cell] = (ushort)piece;
                    }
                }

                [MethodImpl(MethodImplOptions.AggressiveInlining)]
                """);
            using (code.Block("public static double At(double z)"))
            {
                code.Line($$"""
                    int cell = (int)((z + {{reach}}) * {{scale}});
                    int piece = Guide[cell < 0 ? 0 : cell < {{table.Cells}} ? cell : {{table.Cells - 1}}];
                    while (z >= {{starts}}[piece + 1])
                        piece++;
                    """);
                if (_slopes.Length == 0)
                {
                    code.Line($"return {values}[piece];");
                    return;
                }

                string slopes = tables.Named("PieceSlopes", _slopes);
                code.Line($"""
                    double t = z - {starts}[piece];
                    double slope = {slopes}[3 * piece + 1] + t * {slopes}[3 * piece + 2];
                    slope = {slopes}[3 * piece] + t * slope;
                    return {values}[piece] + t * slope;
                    """);
            }
        }
    }
}
