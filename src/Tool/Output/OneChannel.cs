namespace KernelGen.Tool.Output;

/// <summary>A process whose samples are taken as frames of one channel.</summary>
internal sealed class OneChannel(IMemoryProcess process) : IMultichannelProcess
{
    public int Channels => 1;

    public double TimeStep => process.TimeStep;

    public void Next(Span<double> frame) => frame[0] = process.Next();

    public void Fill(Span<double> destination) => process.Fill(destination);

    public void Reset(long seed, long stream = 0) => process.Reset(seed, stream);
}
