using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using NWaves.Filters.Base;

namespace KernelGen.Benchmarks;

/// <summary>Other ways to make the same noise. Each is measured in nanoseconds a sample.</summary>
internal static class Peers
{
    private static readonly Lazy<NativePeer> Handwritten = new(() => new("handwritten.c"));

    private static readonly Lazy<NativePeer> Mkl = new(() =>
    {
        string libraries = Path.Combine(Shell.Conda, "lib");
        var mkl = new NativePeer("mkl.c", $"-I{Path.Combine(Shell.Conda, "include")}", $"-L{libraries}", $"-Wl,-rpath,{libraries}", "-lmkl_rt");
        mkl.Call("choose_fastest");
        return mkl;
    });

    /// <summary>What times a workload in C.</summary>
    public static Func<double> C(string workload) => Handwritten.Value.Timer(workload);

    /// <summary>The same for short paths.</summary>
    public static Func<double> PathsInC(string workload, int steps) => Handwritten.Value.PathTimer(workload, steps);

    /// <summary>What times a workload in C with MKL's noise, or that noise alone for the workload "white".</summary>
    public static Func<double> WithMkl(string workload) => Mkl.Value.Timer(workload);

    public static double Lfilter(string workload) =>
        Shell.Number("/usr/bin/python3", Shell.Peer("scipy_noise.py"), "lfilter", workload);

    public static double Circulant() => Shell.Number("/usr/bin/python3", Shell.Peer("scipy_noise.py"), "circulant");

    /// <summary>TurbSim and statsmodels, from the environment that the script <c>run</c> makes for them.</summary>
    public static double Channels(params string[] arguments) =>
        Shell.Number(Path.Combine(Shell.Conda, "bin", "python"), [Shell.Peer("channels.py"), .. arguments]);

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
