using System.Buffers.Binary;
using NAudio.Wave;

namespace KernelGen.Tool.Input.Formats;

/// <summary>
/// A sound file as rows, with a column for each channel. Whole numbers are scaled so that full scale is 1.
/// </summary>
internal sealed class WavReader : IDisposable
{
    /// <summary>Where an extensible format names its true encoding, among its extra bytes.</summary>
    private const int SubFormat = 6;

    private readonly WaveFileReader _file;
    private readonly BinaryNumber _number;

    public WavReader(MemoryStream seekable, string name)
    {
        MendLength(seekable.GetBuffer().AsSpan(0, (int)seekable.Length));
        try
        {
            _file = new(seekable);
        }
        catch (Exception failure) when (failure is FormatException or InvalidDataException or ArgumentException or IOException)
        {
            throw new ToolException($"{name} is not a WAV file that can be read: {failure.Message}");
        }

        IsCutOff = seekable.Position + _file.Length > seekable.Length;
        WaveFormat format = _file.WaveFormat;
        WaveFormatEncoding encoding = format is WaveFormatExtraData { Encoding: WaveFormatEncoding.Extensible } extensible
            ? (WaveFormatEncoding)BitConverter.ToUInt16(extensible.ExtraData, SubFormat)
            : format.Encoding;
        int size = format is { Channels: > 0, SampleRate: > 0 } && format.BlockAlign % format.Channels == 0
            ? format.BlockAlign / format.Channels
            : 0;
        _number = (encoding, size) switch
        {
            (WaveFormatEncoding.Pcm, >= 1 and <= 4) => new(size == 1 ? 'u' : 'i', size),
            (WaveFormatEncoding.IeeeFloat, 4 or 8) => new('f', size),
            _ => throw new ToolException(
                $"{name} holds {encoding} sound of {format.BitsPerSample} bits. Save it as PCM or floating point."),
        };
    }

    public int Rate => _file.WaveFormat.SampleRate;

    /// <summary>Whether the file ends before the length that its header gives.</summary>
    public bool IsCutOff { get; }

    public IEnumerable<object?[]> Rows()
    {
        (int channels, int frame) = (_file.WaveFormat.Channels, _file.BlockAlign);
        double fullScale = _number.Kind == 'f' ? 1 : 1L << (8 * _number.Size - 1);
        double zero = _number.Kind == 'u' ? fullScale : 0;
        byte[] block = new byte[frame * Math.Max(1, (1 << 16) / frame)];
        for (int read = block.Length; read == block.Length;)
        {
            read = _file.Read(block, 0, block.Length);
            for (int at = 0; at + frame <= read; at += frame)
            {
                object?[] cells = new object?[channels];
                for (int channel = 0; channel < channels; channel++)
                    cells[channel] = (_number.Read(block.AsSpan(at + channel * _number.Size)) - zero) / fullScale;
                yield return cells;
            }
        }
    }

    public void Dispose() => _file.Dispose();

    /// <summary>
    /// A program that writes to a pipe, or is stopped, leaves the length of the sound at zero or at its greatest.
    /// </summary>
    private static void MendLength(Span<byte> file)
    {
        int at = file.IndexOf("data"u8) + 4;
        if (file.StartsWith("RIFF"u8) && at >= 4 && at + 4 <= file.Length
            && BinaryPrimitives.ReadUInt32LittleEndian(file[at..]) is 0 or > 0x7FF0_0000)
        {
            BinaryPrimitives.WriteInt32LittleEndian(file[4..], file.Length - 8);
            BinaryPrimitives.WriteInt32LittleEndian(file[at..], file.Length - at - 4);
        }
    }
}
