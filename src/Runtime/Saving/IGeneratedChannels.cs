using System.ComponentModel;

namespace KernelGen.CompilerServices;

/// <summary>For generated code: what <see cref="IGeneratedProcess"/> is for a class of several channels.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IGeneratedChannels
{
    /// <summary>The simulator that makes the frames.</summary>
    IMultichannelProcess Simulator { get; }
}
