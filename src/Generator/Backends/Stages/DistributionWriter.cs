using KernelGen.Distributions;
using KernelGen.Generator.Writing;
using static KernelGen.Messages.Text;

namespace KernelGen.Generator.Backends.Stages;

/// <summary>Writes the function that gives the samples their distribution.</summary>
internal sealed class DistributionWriter(CodeWriter code, QuantileTable table, TableSet tables) : StageWriter
{
    private readonly double[] _values = [.. table.Pieces.Select(piece => piece.Value)];
    private readonly double[] _slopes =
        table.Pieces.All(piece => piece.IsFlat) ? [] : [.. table.Pieces.SelectMany(piece => (double[])[piece.Linear, piece.Square, piece.Cube])];

    public override string Map => SourceFile.Own + "Quantiles.Map";

    public override string Traits => "Quantiles.At";

    public override void WriteStep() => code.Line("_sample = Quantiles.At(next);");

    public override void WriteTypes(bool forStruct)
    {
        using (SourceFile.OwnType(code, "static class Quantiles", "The rising function that turns a standard normal number into a sample, in pieces."))
        {
            if (forStruct)
                WriteLookup();
            else
                WriteMap();
        }
    }

    private void WriteMap() => code.Line($"""
        public static readonly global::KernelGen.CompilerServices.QuantileMap Map = new(
            starts: {tables.Add("PieceStarts", table.Starts)},
            values: {tables.Add("PieceValues", _values)},
            slopes: {tables.Add("PieceSlopes", _slopes)},
            cells: {table.Cells});
        """);

    // A struct calls no library, and Burst lets no table be passed to a method.
    private void WriteLookup()
    {
        string starts = tables.Named("PieceStarts", [.. table.Starts, double.MaxValue]), values = tables.Named("PieceValues", _values);
        string edge = Literal(QuantileTable.Edge), scale = Literal(table.Cells / (2 * QuantileTable.Edge));
        code.Line($$"""
            // For each of many equal cells, the piece in which it begins.
            private static readonly ushort[] Guide = new ushort[{{table.Cells}}];

            static Quantiles()
            {
                for (int cell = 0, piece = 0; cell < Guide.Length; cell++)
                {
                    while ((double)cell / {{scale}} - {{edge}} >= {{starts}}[piece + 1])
                        piece++;
                    Guide[cell] = (ushort)piece;
                }
            }

            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            """);
        using (code.Block("public static double At(double z)"))
        {
            code.Line($$"""
                int cell = (int)((z + {{edge}}) * {{scale}});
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
