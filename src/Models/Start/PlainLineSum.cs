namespace KernelGen.Start;

/// <summary>Sums lines by a non-uniform FFT in plain loops, for hosts without the vector back end.</summary>
internal sealed class PlainLineSum : ILineSum
{
    private readonly Fft _fft;
    private readonly int _middle, _width;
    private readonly int[] _firstCells;
    private readonly double[] _weights, _corrections;

    public PlainLineSum(Line[] lines, FrequencyGrid grid, int length)
    {
        var kernel = new SpreadingKernel(grid, length);
        _fft = new(grid.Size);
        _middle = kernel.Middle;
        _width = (int)(2 * kernel.Radius) + 1;
        _corrections = [.. Enumerable.Range(-_middle, length).Select(kernel.Correction)];
        _firstCells = new int[lines.Length];
        _weights = new double[lines.Length * _width];
        for (int j = 0; j < lines.Length; j++)
        {
            (Frequency frequency, double deviation) = lines[j];
            _firstCells[j] = frequency.Cell + (int)Math.Ceiling(frequency.Offset - kernel.Radius);
            for (int k = 0; k < _width; k++)
                _weights[j * _width + k] = deviation * kernel.Weight(frequency.Above(_firstCells[j] + k));
        }
    }

    public int WorkLength => 2 * _fft.Size;

    public void Sum(ReadOnlySpan<double> normals, Span<double> history, Span<double> work)
    {
        int mask = _fft.Size - 1;
        Span<double> re = work.Slice(0, _fft.Size), im = work.Slice(_fft.Size, _fft.Size);
        re.Clear();
        im.Clear();
        for (int j = 0; j < _firstCells.Length; j++)
        {
            double x = normals[2 * j], y = normals[2 * j + 1];
            for (int k = 0; k < _width; k++)
            {
                int cell = (_firstCells[j] + k) & mask;
                re[cell] += x * _weights[j * _width + k];
                im[cell] += y * _weights[j * _width + k];
            }
        }

        _fft.Transform(re, im);
        for (int i = 0; i < history.Length; i++)
            history[i] = re[(i - _middle) & mask] * _corrections[i];
    }
}
