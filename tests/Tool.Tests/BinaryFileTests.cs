using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;
using KernelGen.Tool.Input.Formats;
using KernelGen.Tool.Output;

namespace KernelGen.Tests.Tool;

/// <summary>NumPy arrays, sound files and gzip. The tests write the bytes themselves.</summary>
public class BinaryFileTests : ToolTest
{
    private static readonly short[] Counts = [.. Series(200).Select(value => (short)(1000 * value))];
    private static readonly double Mean = Counts.Average(count => (double)count);

    [Theory]
    [InlineData(".npy", 0)]
    [InlineData(".wav", 1e-6)]
    public void ReadsWhatSimulateWrites(string ending, double tolerance)
    {
        JsonNode FitOf(string file, string column)
        {
            Succeed("simulate --damping 100 --dt 0.001 --samples 3000 --paths 2 -o", PathOf(file));
            return Json($"fit --order 2 --dt 0.001 --column {column}", PathOf(file));
        }

        JsonNode text = FitOf("v.csv", "path1"), binary = FitOf("v" + ending, "2");
        Close.All(Numbers(text["coefficients"]), Numbers(binary["coefficients"]), tolerance);
        Assert.DoesNotContain("--dt", Warnings(binary));
    }

    [Theory]
    [InlineData("False", "(200, 2)", true)]
    [InlineData("True", "(200, 2)", false)]
    [InlineData("False", "(2, 200)", false)]
    [InlineData("True", "(2, 200)", true)]
    public void ReadsAnArrayInEitherOrder(string fortran, string shape, bool isRowByRow)
    {
        short[] times = [.. Counts.Select((_, i) => (short)(3 * i))];
        short[] cells = isRowByRow
            ? [.. times.Zip(Counts).SelectMany(row => (short[])[row.First, row.Second])]
            : [.. times, .. Counts];
        Input = Npy($"{{'descr': '<i2', 'fortran_order': {fortran}, 'shape': {shape}, }}", cells);
        JsonNode fit = Json("fit -");
        Assert.Equal(3, (double)fit["timeStep"]!);
        Assert.Equal(Mean, (double)fit["mean"]!, 1e-10);
    }

    [Theory]
    [InlineData("'<c16'", "(25,)", "real numbers")]
    [InlineData("'<i2'", "(2, 10, 10)", "one or two axes")]
    [InlineData("'<i2'", "(201,)", "cut off")]
    [InlineData("'<f8'", "(2, 999999999999)", "limit")]
    public void RefusesOtherArrays(string type, string shape, string cause)
    {
        Input = Npy($"{{'descr': {type}, 'fortran_order': False, 'shape': {shape}, }}", Counts);
        Refused(cause, "fit -");
    }

    [Theory]
    [InlineData(400, false)]
    [InlineData(0, false)]
    [InlineData(-1, false)]
    [InlineData(800, true)]
    public void ReadsSoundAtItsOwnRate(int statedLength, bool isCutOff)
    {
        Input =
        [
            .. "RIFF"u8, .. Bytes(36 + statedLength), .. "WAVEfmt "u8, .. Bytes(16), .. Bytes<short>(1, 1),
            .. Bytes(8000, 16_000), .. Bytes<short>(2, 16), .. "data"u8, .. Bytes(statedLength), .. Bytes(Counts),
        ];
        JsonNode fit = Json("fit -");
        Assert.Equal(
            (1.0 / 8000, 200, isCutOff), (StepInSeconds(fit), (int)fit["rows"]!, Warnings(fit).Contains("shorter")));
        Assert.Equal(Mean / 32_768, (double)fit["mean"]!, 1e-14);
    }

    /// <summary>The counts are given 24 bits with an odd last one, shifted, and masked to the bytes that the writer sets.</summary>
    [Theory]
    [InlineData(0, -1, false)]
    [InlineData(0, 0xFF_FFFF, false)]
    [InlineData(0, -1, true)]
    [InlineData(8, -1, false)]
    [InlineData(8, -1, true)]
    public void Finds24BitsAtEitherEndOf32(int shift, int mask, bool isExtensible)
    {
        // Silence at the start shows nothing, and the quiet sound would fit in the low bytes even when shifted.
        int[] samples = [.. new int[40_000], .. Counts.Select(count => 2 * count + 1)];
        byte[] format = isExtensible
            ? [.. Format(-2, 4, 32), .. Bytes<short>(22, 24), .. Bytes(4, 1, 0, 0, 0)]
            : Format(1, 4, 24);
        Input = Sound("RIFF", Chunk("fmt ", format), Chunk("data", Bytes([.. samples.Select(sample => (sample << shift) & mask)])));
        Close.Relative(samples.Average() / (1 << 23), (double)Json("fit - --order 1")["mean"]!, 1e-10);
    }

    [Fact]
    public void ThePaddingAfterStreamedBytesIsNoSample()
    {
        byte[] samples = [.. Samples.White(201, 20, 1).Select(value => (byte)(128 + value))];
        Input = Sound("RIFF", Chunk("fmt ", Format(1, 1, 8)), Chunk("data", samples, length: -1), [0], Chunk("LIST", [.. "INFO"u8]));

        Assert.Equal(201, (int)Json("fit - --order 1")["rows"]!);
    }

    [Fact]
    public void FindsTheSoundAmongOtherChunks()
    {
        byte[] format = Chunk("fmt ", Format(1, 2, 16)), streamed = Chunk("data", Bytes(Counts), length: -1);
        byte[] title = Chunk("LIST", [.. "INFOINAM"u8, .. Bytes(9), .. "My data 1"u8]);
        byte[] lengths = Chunk("ds64", [.. Bytes<long>(0, 400, 200), .. Bytes(0)]), unknown = Chunk("ds64", new byte[28]);
        byte[][] files =
        [
            Sound("RIFF", format, title, [0], streamed),
            Sound("RIFF", title, format, streamed),
            Sound("RIFF", format, streamed, title, [0]),
            Sound("RIFF", format, streamed, Chunk("cue ", Bytes(0)), title, [0]),
            Sound("RIFF", Chunk("data", Bytes(Counts)), format),
            Sound("RF64", lengths, format, streamed, title),
            Sound("BW64", lengths, format, streamed),
            Sound("RF64", unknown, format, title, [0], streamed),
            Sound(
                "RIFX",
                [.. "fmt "u8, 0, 0, 0, 16, 0, 1, 0, 1, 0, 0, 0x1F, 0x40, 0, 0, 0x3E, 0x80, 0, 2, 0, 16, .. "data"u8, 0, 0, 1, 0x90],
                Bytes(Array.ConvertAll(Counts, BinaryPrimitives.ReverseEndianness))),
        ];
        Assert.All(files, file =>
        {
            Input = file;
            JsonNode fit = Json("fit - --order 2");
            Assert.Equal((1.0 / 8000, 200, false), (StepInSeconds(fit), (int)fit["rows"]!, Warnings(fit).Contains("shorter")));
            Assert.Equal(Mean / 32_768, (double)fit["mean"]!, 1e-14);
        });
    }

    [Fact]
    public void SaysWhatIsWrongWithASoundFile()
    {
        byte[] data = Chunk("data", Bytes(Counts)), whole = Sound("RIFF", Chunk("fmt ", Format(1, 2, 16)), data);
        for (int length = 12; length < 44; length++)
        {
            Input = whole[..length];
            Refused("ends before the sound starts", "fit -");
        }

        Input = Sound("RIFF", data);
        Refused("does not state the format", "fit -");
        Input = Sound("RIFF", Chunk("fmt ", new byte[16]), data);
        Refused("0 channels", "fit -");
        Input = Sound("RIFF", Chunk("fmt ", Format(7, 1, 8)), data);
        Refused("MuLaw sound of 8 bits", "fit -");
    }

    [Fact]
    public void ASoundFileNeedsAWholeRate() =>
        Refused("whole number of samples", "simulate --damping 1 --dt 0.3 --samples 9 -o", PathOf("v.wav"));

    [Fact]
    public void UnpacksGzipWithinTheLimits()
    {
        Input = Gzip(Rows(Counts.Select(count => (double)count)));
        Assert.Equal(Mean, (double)Json("fit -")["mean"]!, 1e-10);
        Input = Input[..^20];
        Refused("cut off", "fit -");

        Input = Gzip(new string('1', 2 << 20));
        Refused("limit of 1,048,576 characters", "fit -");
        using var gzip = new GZipStream(new MemoryStream(Input), CompressionMode.Decompress);
        using var unpacked = new MeteredStream(gzip, "a.gz", 1 << 20);
        Assert.Contains("limit of 1 MiB", Assert.Throws<ToolException>(() => unpacked.CopyTo(Stream.Null)).Message);
    }

    private static byte[] Bytes<T>(params T[] numbers)
        where T : struct => MemoryMarshal.AsBytes(numbers.AsSpan()).ToArray();

    private static byte[] Sound(string kind, params byte[][] chunks) =>
        Chunk(kind, [.. "WAVE"u8, .. chunks.SelectMany(chunk => chunk)], length: -1);

    private static byte[] Chunk(string name, byte[] bytes, int? length = null) =>
        [.. Encoding.ASCII.GetBytes(name), .. Bytes(length ?? bytes.Length), .. bytes];

    /// <summary>One channel of 8,000 samples a second.</summary>
    private static byte[] Format(short encoding, short size, short bits) =>
        [.. Bytes<short>(encoding, 1), .. Bytes(8000, 8000 * size), .. Bytes(size, bits)];

    private static byte[] Npy(string header, short[] cells) =>
        [0x93, .. "NUMPY"u8, 1, 0, 118, 0, .. Encoding.ASCII.GetBytes(header.PadRight(117) + "\n"), .. Bytes(cells)];

    private static byte[] Gzip(string text)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(Encoding.ASCII.GetBytes(text));
        return packed.ToArray();
    }
}
