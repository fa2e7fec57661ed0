namespace KernelGen.Tool.Input;

/// <summary>Replays the bytes that were looked at, goes on with the rest, and counts them against a limit.</summary>
internal sealed class MeteredStream(byte[] start, Stream rest, string name, long limit, Action<long> progress) : Stream
{
    private long _position;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => _position; set => throw new NotSupportedException(); }

    public static ToolException TooLarge(string name, long limit) =>
        new($"{name} is larger than the limit of {limit >> 20:N0} MiB.");

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read = (int)Math.Min(count, start.Length - _position);
        if (read > 0)
            Array.Copy(start, _position, buffer, offset, read);
        else
            read = rest.Read(buffer, offset, count);
        if ((_position += read) > limit)
            throw TooLarge(name, limit);
        progress(_position);
        return read;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
