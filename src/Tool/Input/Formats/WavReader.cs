using System.Text;

namespace KernelGen.Tool.Input.Formats;

/// <summary>
/// A sound file as rows, with a column for each channel. Whole numbers are scaled so that full scale is 1.
/// </summary>
/// <remarks>NAudio's reader needs every length in the header to be right, and those of a streamed file are not.</remarks>
internal sealed class WavReader
{
    private const int Pcm = 1, Floats = 3, Extensible = 0xFFFE;

    /// <summary>A program that writes to a pipe, or is stopped, leaves the length of the sound at zero or above this.</summary>
    private const double LongestStated = 0x7FF0_0000;

    private static readonly byte[][] TrailingChunks =
        [.. "LIST,id3 ,ID3 ,cue ,smpl,inst,acid,bext,iXML,axml,_PMX,PEAK,fact,JUNK".Split(',').Select(Encoding.ASCII.GetBytes)];

    private readonly ReadOnlyMemory<byte> _sound;
    private readonly BinaryNumber _number;
    private readonly bool _isBigEndian;
    private readonly int _channels, _sampleSize;

    public WavReader(ReadOnlyMemory<byte> file, string name)
    {
        ToolException Damaged(string cause) => new($"{name} is a damaged WAV file: {cause}.");

        _isBigEndian = file.Span.StartsWith("RIFX"u8);
        Dictionary<string, Chunk> chunks = Chunks(file);
        Chunk data = chunks.GetValueOrDefault("data") ?? throw Damaged("it ends before the sound starts");
        ReadOnlySpan<byte> format = chunks.GetValueOrDefault("fmt ") is { Bytes.Length: >= 16 } found
            ? found.Bytes.Span
            : throw Damaged("it does not state the format of its sound");
        (_sound, IsCutOff) = (data.Bytes, data.IsCutOff);

        (int encoding, int frame, int bits) = ((int)Field(format, 0, 2), (int)Field(format, 12, 2), (int)Field(format, 14, 2));
        (_channels, Rate) = ((int)Field(format, 2, 2), Field(format, 4, 4));
        if (encoding == Extensible && format.Length >= 28)
            (encoding, bits) = ((int)Field(format, 24, 4), (int)Field(format, 18, 2));
        if (_channels == 0 || Rate == 0)
            throw Damaged($"its header gives {_channels} channels and {Rate} samples a second");

        // The zero that pads a chunk of odd length is a whole frame here, and would be read as -1.
        if (data.IsStreamed && frame == 1 && _sound.Length % 2 == 0 && _sound.Span is [.., 0])
            _sound = _sound[..^1];

        _sampleSize = frame % _channels == 0 ? frame / _channels : 0;
        _number = (encoding, _sampleSize) switch
        {
            (Pcm, 1) => new('u', 1),
            (Pcm, 2 or 3 or 4) => new('i', BytesInUse((bits + 7) / 8), _isBigEndian),
            (Floats, 4 or 8) => new('f', _sampleSize, _isBigEndian),
            _ => throw new ToolException(
                $"{name} holds {(NAudio.Wave.WaveFormatEncoding)encoding} sound of {bits} bits. Save it as PCM or floating point."),
        };
    }

    /// <summary>The samples in a second.</summary>
    public double Rate { get; }

    /// <summary>Whether the file ends before the length that its header gives.</summary>
    public bool IsCutOff { get; }

    /// <summary>Whether bytes start like RIFF, its big-endian twin RIFX, or its long forms RF64 and BW64.</summary>
    public static bool Recognises(ReadOnlySpan<byte> start) =>
        start is [(byte)'R' or (byte)'B', _, _, _, _, _, _, _, .. var form] && form.StartsWith("WAVE"u8);

    public IEnumerable<object?[]> Rows()
    {
        double fullScale = _number.Kind == 'f' ? 1 : 1L << (8 * _number.Size - 1);
        double zero = _number.Kind == 'u' ? fullScale : 0;
        for (int at = 0; at + _channels * _sampleSize <= _sound.Length;)
        {
            object?[] cells = new object?[_channels];
            for (int channel = 0; channel < _channels; channel++, at += _sampleSize)
                cells[channel] = (_number.Read(_sound.Span[at..]) - zero) / fullScale;
            yield return cells;
        }
    }

    private double Field(ReadOnlySpan<byte> bytes, int at, int size) => new BinaryNumber('u', size, _isBigEndian).Read(bytes[at..]);

    /// <summary>Goes from chunk to chunk. Each is a name of four letters, a length, and that many bytes.</summary>
    private Dictionary<string, Chunk> Chunks(ReadOnlyMemory<byte> file)
    {
        Dictionary<string, Chunk> chunks = [];
        for (ReadOnlyMemory<byte> rest = file[12..]; rest.Length >= 8;)
        {
            string name = Encoding.ASCII.GetString(rest.Span[..4]);
            double length = Field(rest.Span, 4, 4);
            rest = rest[8..];
            if (name == "data" && length == uint.MaxValue && chunks.GetValueOrDefault("ds64") is { Bytes.Length: >= 16 } lengths)
                length = Field(lengths.Bytes.Span, 8, 8);
            bool isStreamed = name == "data" && length is 0 or > LongestStated;
            if (isStreamed)
                length = LengthBeforeTags(rest.Span);

            int present = (int)Math.Min(length, rest.Length);
            if (name is "data" or "fmt " or "ds64")
                chunks.TryAdd(name, new(rest[..present], present < length, isStreamed));

            // A zero should follow a chunk of odd length, but some writers leave it out.
            rest = rest[(present % 2 == 1 && rest.Span[present..] is [0, ..] ? present + 1 : present)..];
        }

        return chunks;
    }

    /// <summary>Sound without a stated length goes on to the end of the file, or to a chunk of tags that ends exactly there.</summary>
    private int LengthBeforeTags(ReadOnlySpan<byte> rest)
    {
        foreach (byte[] name in TrailingChunks)
        {
            int start = rest.LastIndexOf(name);
            if (start >= 0 && start + 8 <= rest.Length && rest.Length - start - 8 - Field(rest, start + 4, 4) is 0 or 1)
                return LengthBeforeTags(rest[..start]);
        }

        return rest.Length;
    }

    /// <summary>
    /// A sample that is shorter than its place belongs in the high bytes, with zeros below it. ALSA puts it in the low
    /// bytes, with zeros or its sign above it. The header is the same for both, so the samples must tell.
    /// </summary>
    private int BytesInUse(int stated)
    {
        if (stated == 0 || stated >= _sampleSize || _isBigEndian)
            return _sampleSize;
        bool usesLowestByte = false;
        for (ReadOnlySpan<byte> rest = _sound.Span; rest.Length >= _sampleSize; rest = rest[_sampleSize..])
        {
            ReadOnlySpan<byte> above = rest[stated.._sampleSize];
            if (above.ContainsAnyExcept((byte)0) && (rest[stated - 1] < 0x80 || above.ContainsAnyExcept((byte)0xFF)))
                return _sampleSize;
            usesLowestByte |= rest[0] != 0;
        }

        return usesLowestByte ? stated : _sampleSize;
    }

    private sealed record Chunk(ReadOnlyMemory<byte> Bytes, bool IsCutOff, bool IsStreamed);
}
