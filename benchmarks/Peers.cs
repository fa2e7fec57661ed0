using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using NWaves.Filters.Base;

namespace KernelGen.Benchmarks;

/// <summary>Other ways to make the same noise. Each is measured in nanoseconds a sample.</summary>
internal static class Peers
{
    // Built for the instructions that KernelGen is using, each under its own name: one run may need both.
    private static readonly Lazy<string> Handwritten = new(() =>
    {
        string[] narrow = Block512.IsSupported || !System.Runtime.Intrinsics.X86.X86Base.IsSupported ? [] : ["-mno-avx512f"];
        string program = Path.Combine(Shell.Scratch, "handwritten" + string.Concat(narrow));
        Shell.Run("gcc", ["-O3", "-march=native", .. narrow, "-ffast-math", Shell.Peer("handwritten.c"), "-o", program, "-lm"]);
        return program;
    });

    public static double C(string workload) => Shell.Number(Handwritten.Value, workload);

    public static double Lfilter(string workload) =>
        Shell.Number("/usr/bin/python3", Shell.Peer("scipy_noise.py"), "lfilter", workload);

    public static double Circulant() => Shell.Number("/usr/bin/python3", Shell.Peer("scipy_noise.py"), "circulant");

    /// <summary>TurbSim and statsmodels, from the environment that the script <c>run</c> makes for them.</summary>
    public static double Channels(params string[] arguments) =>
        Shell.Number(Path.Combine(Shell.Scratch, "conda", "bin", "python"), [Shell.Peer("channels.py"), .. arguments]);

    /// <summary>MathNet's normals through NWaves' recursive filter, which works in single precision.</summary>
    public static double NWaves(DiscreteModel model)
    {
        double[] numerator = [1], denominator = [1, .. model.Recurrence.Finite.Select(f => -f)];
        if (model.Recurrence.Tails is [var tail])
        {
            double ratio = tail.Ratio.Real, first = model.Recurrence.Finite[0];
            (numerator, denominator) = ([1, -ratio], [1, -first - ratio, first * ratio - tail.Weight.Real]);
        }

        var filter = new IirFilter(numerator, denominator);
        var random = new Xoshiro256StarStar(1, threadSafe: false);
        return Timing.Nanoseconds(Workload.Loop(filter, (iir, buffer) =>
        {
            Normal.Samples(random, buffer, 0, 1);
            for (int i = 0; i < buffer.Length; i++)
                buffer[i] = iir.Process((float)buffer[i]);
        }))[0] / Workload.Samples;
    }
}
