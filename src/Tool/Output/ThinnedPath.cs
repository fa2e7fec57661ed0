namespace KernelGen.Tool.Output;

/// <summary>The samples 0, k, 2k and so on of one path.</summary>
internal sealed class ThinnedPath(SampleRequest request, int path)
{
    private readonly IMemoryProcess _process = request.Model.CreateSimulator(request.Seed, path);
    private long _written;

    public void MoveTo(int other)
    {
        _process.Reset(request.Seed, other);
        _written = 0;
    }

    public void Fill(Span<double> samples)
    {
        try
        {
            if (request.Every == 1)
                _process.Fill(samples);
            else
                Thin(samples);
            _written += samples.Length;
        }
        catch (OverflowException)
        {
            throw new ToolException("The path overflows a double, because the process diverges. Take fewer samples.");
        }
    }

    private void Thin(Span<double> samples)
    {
        Span<double> skipped = stackalloc double[(int)Math.Min(request.Every, 1024)];
        for (int i = 0; i < samples.Length; i++)
        {
            for (long left = _written + i == 0 ? 0 : request.Every - 1; left > 0; left -= skipped.Length)
                _process.Fill(skipped[..(int)Math.Min(left, skipped.Length)]);
            samples[i] = _process.Next();
        }
    }
}
