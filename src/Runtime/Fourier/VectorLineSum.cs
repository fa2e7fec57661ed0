using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KernelGen.Lanes;
using KernelGen.Start;

namespace KernelGen.Fourier;

/// <summary>Sums lines by a non-uniform FFT in vectors. It agrees with <see cref="PlainLineSum"/> to rounding.</summary>
/// <remarks>
/// Lines are spread over the places ½, 1½, 2½, … of the grid. Every second one is a frequency of the
/// <see cref="LongTransform"/>, and each of the others is the mirror image of one, which takes the conjugate. So a group
/// of 16 places makes two blocks of the spectrum, and each line near it has a row of 16 weights.
/// </remarks>
internal sealed class VectorLineSum : ILineSum
{
    private const int Places = 16;

    private readonly LongTransform _transform;
    private readonly Group[] _groups;
    private readonly AlignedBuffer _weights, _corrections;
    private readonly int _middle;

    [MethodImpl(Jit.HotLoop)]
    public VectorLineSum(Line[] lines, FrequencyGrid grid, int length)
    {
        var kernel = new SpreadingKernel(grid, length);
        _transform = new(grid.Size / 2);
        _middle = kernel.Middle;
        _corrections = new(length);
        for (int i = 0; i < length; i++)
            _corrections.Span[i] = (i < _middle ? -1 : 1) * kernel.Correction(i - _middle);

        // The first group lies below frequency 0 and the last above π, where the kernels of the outer lines reach.
        _groups = new Group[grid.Size / 2 / Places + 2];
        int rows = 0;
        for (int g = 0, first = 0, end = 0; g < _groups.Length; g++)
        {
            double place = Places * (g - 1) + 0.5;
            while (first < lines.Length && lines[first].Frequency.Above(place) <= -kernel.Radius)
                first++;
            while (end < lines.Length && lines[end].Frequency.Above(place + Places - 1) < kernel.Radius)
                end++;
            _groups[g] = new(first, end, _transform.BlockAt(g - 1), _transform.BlockAt(-g));
            rows += end - first;
        }

        _weights = new(Places * rows);
        Span<double> row = _weights.Span;
        for (int g = 0; g < _groups.Length; g++)
        {
            for (int j = _groups[g].First; j < _groups[g].End; j++, row = row[Places..])
            {
                double distance = lines[j].Frequency.Above(Places * (g - 1) + 0.5);
                for (int lane = 0; lane < 8; lane++)
                {
                    int place = 2 * LongTransform.FrequencyOf(lane);
                    row[lane] = lines[j].Deviation * kernel.Weight(distance - place);
                    row[8 + lane] = lines[j].Deviation * kernel.Weight(distance - (Places - 1 - place));
                }
            }
        }
    }

    public int WorkLength => _transform.Imaginary + _transform.Length;

    public void Sum(ReadOnlySpan<double> normals, Span<double> history, Span<double> work)
    {
        if (Block512.IsSupported)
            Sum<Lanes512, Block512>(normals, history, work);
        else if (Block256.IsSupported)
            Sum<Lanes256, Block256>(normals, history, work);
        else
            Sum<Lanes128, Block128>(normals, history, work);
    }

    /// <summary>The sum at one vector width.</summary>
    public void Sum<TLanes, T>(ReadOnlySpan<double> normals, Span<double> history, Span<double> work)
        where TLanes : struct, ILanes<TLanes>
        where T : struct, ISampleBlock<T>
    {
        // The outer groups fall on the same blocks as their neighbours, so they come last and add.
        ReadOnlySpan<Group> groups = _groups;
        SampleCursor amplitudes = new(ref MemoryMarshal.GetReference(normals)), spectrum = new(ref work[0]);
        SampleCursor inner = _weights.At(Places * (groups[0].End - groups[0].First));
        SampleCursor last = Spread<T>(groups[1..^1], inner, amplitudes, spectrum, adds: false);
        Spread<T>(groups[..1], _weights.At(0), amplitudes, spectrum, adds: true);
        Spread<T>(groups[^1..], last, amplitudes, spectrum, adds: true);
        _transform.Sum<TLanes>(spectrum);
        Correct<T>(spectrum, history);
    }

    // Returns the weights that follow those of these groups.
    [MethodImpl(Jit.HotLoop)]
    private SampleCursor Spread<T>(
        ReadOnlySpan<Group> groups, SampleCursor weights, SampleCursor normals, SampleCursor spectrum, bool adds)
        where T : struct, ISampleBlock<T>
    {
        nint imaginary = _transform.Imaginary;
        foreach (Group group in groups)
        {
            SampleCursor direct = spectrum.At(group.Block), mirror = spectrum.At(group.Mirror);
            T re = default, im = default, mirrorRe = default, mirrorIm = default;
            if (adds)
            {
                (re, im) = (T.Load(direct), T.Load(direct.At(imaginary)));
                (mirrorRe, mirrorIm) = (T.Load(mirror), T.Load(mirror.At(imaginary)));
            }

            for (nint j = group.First; j < group.End; j++, weights = weights.At(Places))
            {
                double x = normals[2 * j], y = normals[2 * j + 1];
                T even = T.Load(weights), odd = T.Load(weights.At(8));
                re = re.Plus(x, even);
                im = im.Plus(y, even);
                mirrorRe = mirrorRe.Plus(x, odd);
                mirrorIm = mirrorIm.Plus(-y, odd);
            }

            re.Store(direct);
            im.Store(direct.At(imaginary));
            mirrorRe.Store(mirror);
            mirrorIm.Store(mirror.At(imaginary));
        }

        return weights;
    }

    // The sum at time t − Length is i times that at t, so earlier times take the imaginary parts, with a minus sign.
    [MethodImpl(Jit.HotLoop)]
    private void Correct<T>(SampleCursor sums, Span<double> history)
        where T : struct, ISampleBlock<T>
    {
        SampleCursor corrections = _corrections.At(0);
        int mask = _transform.Length - 1, imaginary = _transform.Imaginary;
        for (int i = 0; i < history.Length; i += 8)
        {
            SampleCursor block = sums.At(_transform.TimeAt((i - _middle) & mask) + (i < _middle ? imaginary : 0));
            if (i + 8 <= history.Length)
            {
                T.Load(block).Times(T.Load(corrections.At(i))).Store(new(ref history[i]));
                continue;
            }

            for (int lane = 0; i + lane < history.Length; lane++)
                history[i + lane] = block[lane] * corrections[i + lane];
        }
    }

    /// <summary>The lines from First to before End reach the two blocks that start at these places in the spectrum.</summary>
    private readonly record struct Group(int First, int End, int Block, int Mirror);
}
