namespace KernelGen.Tool.Output;

/// <summary>Standard input or output on Unix, where the parent may have set the pipe not to block.</summary>
/// <param name="console">The console's stream. Writing, it waits for a full pipe, but hides a broken one.</param>
/// <param name="plain">The output as a file, which reports both, but not how much it had written. Null for input.</param>
internal sealed class StandardPipe(Stream console, Stream? plain) : OneWayStream
{
    private static readonly int WouldBlock = OperatingSystem.IsLinux() ? 11 : 35;

    public override bool CanRead => plain is null;

    public override bool CanWrite => plain is not null;

    public override int Read(Span<byte> buffer)
    {
        while (true)
        {
            try
            {
                return console.Read(buffer);
            }
            catch (IOException empty) when (empty.HResult == WouldBlock)
            {
                Thread.Sleep(1);
            }
        }
    }

    /// <summary>One byte is written whole or not at all. It goes the plain way, so that "simulate | head" ends.</summary>
    public override void Write(ReadOnlySpan<byte> buffer)
    {
        int sent = Math.Min(1, buffer.Length);
        try
        {
            plain!.Write(buffer[..sent]);
        }
        catch (IOException full) when (full.HResult == WouldBlock)
        {
            sent = 0;
        }

        console.Write(buffer[sent..]);
    }
}
