using KernelGen.Messages;

namespace KernelGen.Generator.Writing;

/// <summary>The public members in which a process of several channels differs from one of a single channel.</summary>
internal static class FrameMembers
{
    private const string Frame = "global::System.Span<double> frame";

    public static readonly Member Channels = new(nameof(MemberName.Channels), "int Channels", "The number of samples in a frame.");
    public static readonly Member TimeStep = Members.TimeStep with { Summary = "The time between two frames." };
    public static readonly Member Next = new(nameof(MemberName.Next), $"void Next({Frame})", "Writes the next frame, which has one sample of each channel.");
    public static readonly Member Fill = Members.Fill with { Summary = "Writes the next frames one after another, without allocating." };
    public static readonly Member Advance = new(
        nameof(MemberName.Advance), $"void Advance(double elapsed, {Frame})", "Moves on by any time, and writes the values then, on the straight line between two frames.");
    public static readonly Member Characteristic = Members.Characteristic with { Summary = "The determinant whose roots are the decay rates of the process." };
    public static readonly Member Discrete = new(nameof(MemberName.Discrete), "static global::KernelGen.MultichannelModel Discrete", "Exactly the process that runs.");

    /// <summary>What <c>IMultichannelProcess</c> asks for.</summary>
    public static readonly Member[] OfInterface = [Channels, TimeStep, Next, Fill, Members.Reset];

    /// <summary>Writes those, with the field of the type doing the work.</summary>
    public static void WriteForwarding(CodeWriter code, int channels, double timeStep)
    {
        Channels.Write(code, Text.Whole(channels));
        TimeStep.Write(code, Text.Literal(timeStep));
        Next.Write(code, $"{Members.Field}.Next(frame)");
        Fill.Write(code, $"{Members.Field}.Fill(destination)");
        Members.Reset.Write(code, $"{Members.Field}.Reset(seed, stream)");
    }
}
