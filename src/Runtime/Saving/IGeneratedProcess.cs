using System.ComponentModel;

namespace KernelGen.CompilerServices;

/// <summary>For generated code: lets extension methods reach the simulator of a class, which gains no member's name by it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IGeneratedProcess
{
    /// <summary>The simulator that makes the samples.</summary>
    IMemoryProcess Simulator { get; }
}
