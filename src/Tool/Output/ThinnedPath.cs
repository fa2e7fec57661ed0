namespace KernelGen.Tool.Output;

/// <summary>The frames 0, k, 2k and so on of one path.</summary>
internal sealed class ThinnedPath(SampleRequest request, int path)
{
    // So many samples are skipped at a time.
    private const int MostSkipped = 1024;

    private readonly IMultichannelProcess _process = request.Start(path);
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
        int channels = request.ChannelCount, room = (int)Math.Min(request.Every, MostSkipped / channels);
        Span<double> skipped = stackalloc double[room * channels];
        for (int i = 0; i < samples.Length; i += channels)
        {
            for (long left = _written + i == 0 ? 0 : request.Every - 1; left > 0; left -= room)
                _process.Fill(skipped[..((int)Math.Min(left, room) * channels)]);
            _process.Next(samples.Slice(i, channels));
        }
    }
}
