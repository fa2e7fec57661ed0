using System.Runtime.InteropServices;

namespace KernelGen.Benchmarks;

/// <summary>A file of C, built for the instructions that KernelGen is using, and loaded into this process to be timed in turns with it.</summary>
internal sealed class NativePeer
{
    private const int Paths = 256;

    private readonly nint _library;

    public NativePeer(string file, params string[] options)
    {
        string[] narrow = Block512.IsSupported || !System.Runtime.Intrinsics.X86.X86Base.IsSupported ? [] : ["-mno-avx512f"];
        string name = Path.Combine(Shell.Scratch, Path.GetFileNameWithoutExtension(file) + string.Concat(narrow));

        // In two steps, because a library that is linked with -ffast-math makes the whole process flush subnormal numbers.
        Shell.Run("gcc", ["-c", "-O3", "-march=native", .. narrow, "-ffast-math", "-fPIC", Shell.Peer(file), "-o", name + ".o", .. options]);
        Shell.Run("gcc", ["-shared", name + ".o", "-o", name + ".so", .. options, "-lm"]);
        _library = NativeLibrary.Load(name + ".so");
        Call("prepare");
    }

    private delegate void Procedure();

    private delegate double PathFunction(int steps);

    public void Call(string name) => Find<Procedure>(name)();

    /// <summary>What times a function that makes the samples of a workload, in nanoseconds a sample.</summary>
    public Func<double> Timer(string name) => PerSample(Find<Procedure>(name).Invoke, Workload.Samples);

    /// <summary>The same for a function that makes short paths.</summary>
    public Func<double> PathTimer(string name, int steps)
    {
        PathFunction paths = Find<PathFunction>(name);
        return PerSample(() => paths(steps), Paths * steps);
    }

    private static Func<double> PerSample(Action action, int samples)
    {
        Func<double> timer = Timing.Timer(action);
        return () => timer() / samples;
    }

    private T Find<T>(string name) => Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(_library, name));
}
