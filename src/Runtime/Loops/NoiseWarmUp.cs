using System.Runtime.CompilerServices;
using KernelGen.Noise;

namespace KernelGen.Loops;

/// <summary>Has the JIT compile the noise, which is the same for every process, and takes a third of the time to a first sample.</summary>
internal static class NoiseWarmUp
{
    private static bool _isDone;

    /// <summary>Begins it on another core, while the caller sets up its process.</summary>
    public static void Begin()
    {
        if (RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1 && !OperatingSystem.IsBrowser() && !OperatingSystem.IsWasi())
            new Thread(Run) { IsBackground = true, Name = "KernelGen warm-up" }.UnsafeStart();
    }

    /// <summary>Takes every way through the noise, the rarest too.</summary>
    public static void Run()
    {
        if (_isDone)
            return;
        var noise = new NormalSource();
        noise.Seed(0, 0, Purpose.Path);
        noise.Fill(new double[NormalSource.Unit], 0, NormalSource.Unit, 1);
        new NormalGenerator(0, 0, Purpose.Path, 0).NextOutsideRectangles();
        Ziggurat.TryPoint(0, 0.5, 0.5);
        _isDone = true;
    }
}
