using System.Runtime.CompilerServices;

namespace KernelGen.Start;

/// <summary>The weights of the normals in a short start. Each output is summed in a lane of its own, so every width gives the same bits.</summary>
internal sealed class StartMatrix
{
    private const int VectorsAtOnce = 4;

    // For each group of outputs, its part of the columns that reach it. The matrix is triangular, so those come first.
    private readonly double[][] _groups;

    /// <param name="columns">What each normal adds to the outputs.</param>
    public StartMatrix(double[][] columns)
    {
        int outputs = columns[0].Length;
        _groups = new double[(outputs + Width - 1) / Width][];
        for (int g = 0; g < _groups.Length; g++)
        {
            int first = g * Width, width = Math.Min(Width, outputs - first), count = columns.Length;
            while (count > 0 && IsZero(columns[count - 1], first, width))
                count--;
            _groups[g] = new double[count * Width];
            for (int j = 0; j < count; j++)
                Array.Copy(columns[j], first, _groups[g], j * Width, width);
        }
    }

    /// <summary>The number of outputs, rounded up to whole groups.</summary>
    public int Length => _groups.Length * Width;

    private static int Width => VectorsAtOnce * Vector<double>.Count;

    [MethodImpl(Vectors.HotLoop)]
    public void Multiply(ReadOnlySpan<double> normals, Span<double> outputs)
    {
        for (int g = 0; g < _groups.Length; g++)
        {
            ReadOnlySpan<Vector<double>> columns = Vectors.Whole(_groups[g]);
            Vector<double> a = default, b = default, c = default, d = default;
            for (int j = 0; columns.Length >= VectorsAtOnce; j++, columns = columns.Slice(VectorsAtOnce))
            {
                var normal = new Vector<double>(normals[j]);
                (a, b, c, d) = (a + normal * columns[0], b + normal * columns[1], c + normal * columns[2], d + normal * columns[3]);
            }

            Span<Vector<double>> sums = Vectors.Whole(outputs.Slice(g * Width, Width));
            (sums[0], sums[1], sums[2], sums[3]) = (a, b, c, d);
        }
    }

    private static bool IsZero(double[] column, int first, int count)
    {
        while (count > 0 && column[first + count - 1] == 0)
            count--;
        return count == 0;
    }
}
