namespace KernelGen.Noise;

/// <summary>
/// The normal numbers of one path on a host without vectors: the numbers and the words of state that the vector source
/// has. Eight generators take turns, and a ninth draws the rare cases of all of them in the order of their places.
/// </summary>
internal sealed class NormalSource
{
    /// <summary>Numbers are made in multiples of this.</summary>
    public const int Unit = 64;

    public const int WordCount = 36;

    private const int Ninth = 8;

    private readonly ulong[] _words = new ulong[WordCount];

    /// <summary>The whole state: four rows with a word of each of the eight generators, and then the ninth.</summary>
    public Span<ulong> Words => _words;

    public void Seed(long seed, long stream, Purpose purpose)
    {
        for (int index = 0; index <= Ninth; index++)
            Write(index, new(seed, stream, purpose, index));
    }

    /// <summary>Writes normals with the given standard deviation into part of an array.</summary>
    public void Fill(double[] target, int first, int count, double deviation)
    {
        int end = first + count;
        for (int lane = 0; lane < Ninth; lane++)
        {
            NormalGenerator generator = Read(lane);
            for (int i = first + lane; i < end; i += Ninth)
                target[i] = Ziggurat.InRectangle(generator.NextBits()) * deviation;
            Write(lane, generator);
        }

        NormalGenerator ninth = Read(Ninth);
        for (int i = first; i < end; i++)
        {
            if (double.IsNaN(target[i]))
                target[i] = ninth.NextOutsideRectangles() * deviation;
        }

        Write(Ninth, ninth);
    }

    private NormalGenerator Read(int index) =>
        new() { S0 = Word(index, 0), S1 = Word(index, 1), S2 = Word(index, 2), S3 = Word(index, 3) };

    private void Write(int index, NormalGenerator generator) =>
        (Word(index, 0), Word(index, 1), Word(index, 2), Word(index, 3)) = (generator.S0, generator.S1, generator.S2, generator.S3);

    private ref ulong Word(int index, int row) => ref _words[index == Ninth ? 4 * Ninth + row : Ninth * row + index];
}
