using KernelGen.Generator.Diagnostics;
using KernelGen.Generator.Writing;

namespace KernelGen.Generator.Declarations;

/// <summary>A declaration with the places that its sites stand for.</summary>
internal sealed record LocatedDeclaration(ProcessDeclaration Declaration, EquatableArray<Place> Places);

/// <summary>All that the user wrote about one process. Exactly one of Spec and Problem is null.</summary>
internal sealed record ProcessDeclaration(TypeShape Type, ProcessSpec? Spec, Problem? Problem);
