namespace KernelGen.Tool.Output;

/// <summary>A bad option or file. The message is the one line that the user sees.</summary>
internal sealed class ToolException(string message) : Exception(message);
