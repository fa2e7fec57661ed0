using System.Runtime.CompilerServices;
using KernelGen.CompilerServices;
using KernelGen.Lanes;

namespace KernelGen.Ensembles;

/// <summary>
/// What a dense table of taps adds to the paths of an ensemble, from lag <see cref="Ahead"/> on. Reading the past is what takes the
/// time, so each reading serves that many steps. At each step another share of the paths has its turn, so no step is slow.
/// </summary>
/// <remarks>Every sum runs from the oldest lag to the newest, so the bits of a path do not depend on when its turn is.</remarks>
internal sealed class OldTaps
{
    public const int Ahead = 4;

    // A processor fetches about so many streams ahead of their use.
    private const int RowsAtOnce = 16;

    // The weight of each lag from 0 on, and zeros after the last.
    private readonly double[] _weights;
    private readonly AlignedBuffer[] _sums;
    private readonly int _order, _width;
    private int _turn;

    public OldTaps(double[] taps, int width)
    {
        (_order, _width, _weights) = (taps.Length, width, new double[taps.Length + Ahead]);
        taps.AsSpan(Ahead - 1).CopyTo(_weights.AsSpan(Ahead));
        _sums = [.. Enumerable.Range(0, Ahead).Select(_ => new AlignedBuffer(width))];
    }

    /// <summary>A tap by itself costs two loads and a store, which is about three times what it costs here.</summary>
    public static bool Pays(double[] taps) => taps.Length > 2 * Ahead && 3 * taps.Count(tap => tap != 0) > taps.Length;

    /// <summary>Works out the sums of a path anew, from its history.</summary>
    public void Restart(int path, ReadOnlySpan<double> history)
    {
        for (int step = 0; step < Ahead; step++)
        {
            double sum = 0;
            for (int lag = _order; lag > 0; lag--)
                sum = Arithmetic.MultiplyAdd(_weights[lag + step], history[^lag], sum);
            Sums(step)[path] = sum;
        }
    }

    /// <summary>Adds the sums of the next step to its input.</summary>
    /// <param name="input">A number for each path.</param>
    /// <param name="ring">The past rows.</param>
    /// <param name="next">The place in the ring of the row after the newest.</param>
    [MethodImpl(Jit.HotLoop)]
    public void AddTo(SampleCursor input, AlignedBuffer[] ring, int next)
    {
        int blocks = _width / 8, first = 8 * (int)((long)blocks * _turn / Ahead), end = 8 * (int)((long)blocks * (_turn + 1) / Ahead);
        for (int step = 0; step < Ahead; step++)
            Sums(step).At(first).Span(end - first).Clear();
        for (int lag = _order; lag > 0 && first < end; lag -= RowsAtOnce)
        {
            if (Block512.IsSupported)
                Add<Block512>(ring, next, lag, first, end);
            else if (Block256.IsSupported)
                Add<Block256>(ring, next, lag, first, end);
            else
                Add<Block128>(ring, next, lag, first, end);
        }

        Runs.AddScaled(input, 1, Sums(0), _width);
        _turn = (_turn + 1) % Ahead;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private SampleCursor Sums(int step) => _sums[(_turn + step) % Ahead].At(0);

    [MethodImpl(Jit.HotLoop)]
    private unsafe void Add<T>(AlignedBuffer[] ring, int next, int oldest, nint first, nint end)
        where T : struct, IBlock<T>
    {
        // The rows are pinned.
        int count = Math.Min(RowsAtOnce, oldest);
        double** rows = stackalloc double*[RowsAtOnce];
        for (int k = 0; k < count; k++)
            rows[k] = (double*)Unsafe.AsPointer(ref ring[(next - oldest + k + ring.Length) % ring.Length].At(0)[0]);

        SampleCursor weights = new(ref _weights[oldest]), now = Sums(0), second = Sums(1), third = Sums(2), fourth = Sums(3);
        for (nint i = first; i < end; i += 8)
        {
            T a = T.Load(now.At(i)), b = T.Load(second.At(i)), c = T.Load(third.At(i)), d = T.Load(fourth.At(i));
            for (nint k = 0; k < count; k++)
            {
                T past = T.Load(new(ref rows[k][i]));
                SampleCursor weight = weights.At(-k);
                a = a.Plus(T.All(weight[0]), past);
                b = b.Plus(T.All(weight[1]), past);
                c = c.Plus(T.All(weight[2]), past);
                d = d.Plus(T.All(weight[3]), past);
            }

            a.Store(now.At(i));
            b.Store(second.At(i));
            c.Store(third.At(i));
            d.Store(fourth.At(i));
        }

        GC.KeepAlive(ring);
    }
}
