namespace KernelGen.Tool.Input.Formats;

/// <summary>Shows the first bytes of a stream before it is read, and counts all of them against a limit.</summary>
internal sealed class MeteredStream : OneWayStream
{
    /// <summary>The most bytes of a file that has to be in memory as a whole.</summary>
    public const long MostInMemory = 2000L << 20;
    private const int Sniffed = 1 << 16;

    private readonly Stream _rest;
    private readonly string _name;
    private readonly long _limit;
    private readonly Action<long>? _progress;
    private long _position;

    public MeteredStream(Stream bytes, string name, long limit, Action<long>? progress = null)
    {
        (_rest, _name, _limit, _progress) = (bytes, name, limit, progress);
        byte[] start = new byte[Sniffed];
        Start = start[..bytes.ReadAtLeast(start, Sniffed, throwOnEndOfStream: false)];
    }

    public byte[] Start { get; }

    public override bool CanRead => true;

    public static ToolException TooLarge(string name, long limit) =>
        new($"{name} is larger than the limit of {limit >> 20:N0} MiB.");

    public MemoryStream ToMemory(long limit)
    {
        var whole = new MemoryStream();
        using var limited = new MeteredStream(this, _name, limit);
        limited.CopyTo(whole);
        whole.Position = 0;
        return whole;
    }

    public override int Read(Span<byte> buffer)
    {
        int read = (int)Math.Min(buffer.Length, Start.Length - _position);
        if (read > 0)
            Start.AsSpan((int)_position, read).CopyTo(buffer);
        else
            read = _rest.Read(buffer);
        if ((_position += read) > _limit)
            throw TooLarge(_name, _limit);
        _progress?.Invoke(_position);
        return read;
    }
}
