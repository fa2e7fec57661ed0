using KernelGen;

#pragma warning disable IDE0161 // C# 9 has no file-scoped namespaces.
namespace Release020
{
    // The .g.cs files beside this one are what version 0.2.0 generated for it in C# 9, for .NET Standard 2.0. None of
    // these files may change.
    [MemoryProcess(0.05, Damping = 1)]
    [StepKernel(1, 1)]
    [ExponentialKernel(2, 2, Frequency = 3)]
    public partial class Scalar
    {
    }

    [MemoryProcess(0.01, Damping = 2)]
    [TabulatedKernel(Values = new[] { 2, 1, 0.0 }, Spacing = 0.4)]
    public partial class ScalarTable
    {
    }
}
