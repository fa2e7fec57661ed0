namespace KernelGen.Tests;

public class SinglesTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(2048)]
    [InlineData(2049)]
    public void AUsersOwnProcessFillsFloatsWithAnyNumberOfChannels(int channels)
    {
        float[] frames = new float[3 * channels];

        new Counter(channels).Fill(frames);

        Assert.Equal(Enumerable.Range(0, frames.Length).Select(i => (float)i), frames);
    }

    private sealed class Counter(int channels) : IMultichannelProcess
    {
        private int _next;

        public int Channels => channels;

        public double TimeStep => 1;

        public void Next(Span<double> frame) => Fill(frame);

        public void Fill(Span<double> destination)
        {
            Assert.True(destination.Length > 0 && destination.Length % channels == 0);
            foreach (ref double sample in destination)
                sample = _next++;
        }

        public void Reset(long seed, long stream = 0) => _next = 0;
    }
}
