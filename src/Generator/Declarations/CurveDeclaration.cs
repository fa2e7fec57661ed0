using KernelGen.Generator.Diagnostics;
using KernelGen.Generator.Functions;

namespace KernelGen.Generator.Declarations;

/// <summary>The arguments that every curve attribute has.</summary>
internal sealed record CurveDeclaration(CurveSource Source, Number? Spacing, Number? Depth);

internal abstract record CurveSource(Site Site);

internal sealed record ValuesSource(Site Site, EquatableArray<double> Values) : CurveSource(Site);

/// <summary>A table file.</summary>
/// <param name="Site">The argument.</param>
/// <param name="Name">The path as the user wrote it.</param>
/// <param name="SourcePath">The source file in which it was written.</param>
/// <param name="Text">The file's text, once it has been attached.</param>
internal sealed record FileSource(Site Site, string Name, string SourcePath, string Text = "") : CurveSource(Site);

internal sealed record FunctionSource(Site Site, FunctionProgram Program) : CurveSource(Site);
