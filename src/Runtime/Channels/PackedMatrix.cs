using System.Runtime.CompilerServices;
using KernelGen.Lanes;
#if NET
using System.Runtime.InteropServices;
using KernelGen.CompilerServices;
#endif

namespace KernelGen.Channels;

/// <summary>
/// A constant matrix, laid out to multiply many vectors. Eight outputs are summed at once, over only those inputs that reach
/// them, so a triangular matrix costs half. Every vector width adds the same products in the same order.
/// </summary>
internal sealed class PackedMatrix
{
    /// <summary>Vectors are taken so many at a time.</summary>
    public const int VectorsAtOnce = 4;

    /// <summary>How many numbers after the last output may be overwritten.</summary>
    public const int Spill = Width - 1;

    private const int Width = 8;

    // So many inputs of a chunk of vectors stay in the first cache, together with their columns.
    private const int MostInputsAtOnce = 128;

    private readonly Panel[] _panels;
    private readonly AlignedBuffer _columns;
    private readonly int _inputs;

    public PackedMatrix(double[,] matrix)
    {
        (Outputs, _inputs) = (matrix.Rows(), matrix.Columns());
        List<Panel> panels = [];
        List<double> columns = [];

        // The last eight outputs of one vector may spill onto the first of the next, so they are written before those. With fewer
        // than eight in all, the vectors overlap, and cannot be added to a second time.
        int stretch = Outputs < Width ? _inputs : MostInputsAtOnce;
        for (int start = 0; start < _inputs; start += stretch)
        {
            for (int output = (Outputs - 1) / Width * Width; output >= 0; output -= Width)
            {
                double[][] all = [.. Enumerable.Range(start, Math.Min(stretch, _inputs - start)).Select(input => Column(output, input))];
                int first = Math.Max(0, Array.FindIndex(all, Reaches)), count = Array.FindLastIndex(all, Reaches) + 1 - first;
                if (count > 0 || start == 0)
                    panels.Add(new(output, start + first, count, columns.Count, Adds: start > 0));
                columns.AddRange(all.Skip(first).Take(count).SelectMany(column => column));
            }
        }

        (_panels, _columns) = ([.. panels], new([.. columns]));

        double[] Column(int output, int input) => [.. Enumerable.Range(output, Width).Select(i => i < Outputs ? matrix[i, input] : 0)];
        static bool Reaches(double[] column) => Array.Exists(column, entry => entry != 0);
    }

    public int Outputs { get; }

    /// <summary>Writes the product with each of some vectors, one after another.</summary>
    /// <param name="source">The vectors.</param>
    /// <param name="vectorStride">How far apart two vectors begin.</param>
    /// <param name="inputStride">How far apart two entries of a vector lie.</param>
    /// <param name="count">How many vectors there are, a multiple of <see cref="VectorsAtOnce"/>.</param>
    /// <param name="target">It must have room for the <see cref="Spill"/> too.</param>
    [MethodImpl(Jit.HotLoop)]
    public void Multiply(Span<double> source, int vectorStride, int inputStride, int count, Span<double> target)
    {
        source = source.Slice(0, (count - 1) * vectorStride + (_inputs - 1) * inputStride + 1);
        target = target.Slice(0, count * Outputs + Spill);
        foreach (Panel panel in _panels)
        {
            Span<double> inputs = source.Slice(panel.Input * inputStride), columns = _columns.Span.Slice(panel.Offset), outputs = target.Slice(panel.Output);
#if NET
            if (Block512.IsSupported)
                Multiply<Block512>(panel, Cursor(inputs), vectorStride, inputStride, count, Cursor(columns), Cursor(outputs), Outputs);
            else if (Block256.IsSupported)
                Multiply<Block256>(panel, Cursor(inputs), vectorStride, inputStride, count, Cursor(columns), Cursor(outputs), Outputs);
            else
                Multiply<Block128>(panel, Cursor(inputs), vectorStride, inputStride, count, Cursor(columns), Cursor(outputs), Outputs);
#else
            for (int n = 0; n < count; n++)
                MultiplyOne(panel, inputs.Slice(n * vectorStride), inputStride, columns, outputs.Slice(n * Outputs, Math.Min(Width, Outputs - panel.Output)));
#endif
        }
    }

#if NET
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static SampleCursor Cursor(Span<double> span) => new(ref MemoryMarshal.GetReference(span));

    [MethodImpl(Jit.HotLoop)]
    private static void Multiply<T>(
        in Panel panel, SampleCursor source, nint vectorStride, nint inputStride, int count, SampleCursor columns, SampleCursor target, nint outputs)
        where T : struct, IBlock<T>
    {
        (nint length, bool adds, nint threeStrides) = (Width * panel.Inputs, panel.Adds, 3 * vectorStride);
        for (; count > 0; count -= VectorsAtOnce, source = source.At(VectorsAtOnce * vectorStride), target = target.At(VectorsAtOnce * outputs))
        {
            T a = default, b = default, c = default, d = default;
            if (adds)
            {
                a = T.Load(target);
                b = T.Load(target.At(outputs));
                c = T.Load(target.At(2 * outputs));
                d = T.Load(target.At(3 * outputs));
            }

            SampleCursor input = source;
            for (nint k = 0; k < length; k += Width, input = input.At(inputStride))
            {
                T column = T.Load(columns.At(k));
                a = a.Plus(T.All(input[0]), column);
                b = b.Plus(T.All(input[vectorStride]), column);
                c = c.Plus(T.All(input[2 * vectorStride]), column);
                d = d.Plus(T.All(input[threeStrides]), column);
            }

            a.Store(target);
            b.Store(target.At(outputs));
            c.Store(target.At(2 * outputs));
            d.Store(target.At(3 * outputs));
        }
    }
#else
    private static void MultiplyOne(in Panel panel, Span<double> vector, int inputStride, Span<double> columns, Span<double> outputs)
    {
        for (int i = 0; i < outputs.Length; i++)
        {
            double sum = panel.Adds ? outputs[i] : 0;
            for (int k = 0; k < panel.Inputs; k++)
                sum += vector[k * inputStride] * columns[k * Width + i];
            outputs[i] = sum;
        }
    }
#endif

    /// <summary>What a stretch of inputs gives to eight outputs.</summary>
    /// <param name="Output">The first of those outputs.</param>
    /// <param name="Input">The first of the inputs.</param>
    /// <param name="Inputs">How many there are.</param>
    /// <param name="Offset">Where their columns lie.</param>
    /// <param name="Adds">Whether an earlier panel has written the outputs.</param>
    private readonly record struct Panel(int Output, int Input, int Inputs, int Offset, bool Adds);
}
