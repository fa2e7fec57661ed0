namespace KernelGen.Generator.Writing;

/// <summary>The frame of a generated file: the user's type, and beside it the types that do the work.</summary>
internal static class SourceFile
{
    /// <summary>
    /// The prefix of the types that do the work. They are outside the user's namespace, where no
    /// name of the user's can hide what they use and no type parameter slows them.
    /// </summary>
    public const string Own = "__own::";

    public static readonly string GeneratedCode =
        $"[global::System.CodeDom.Compiler.GeneratedCode(\"KernelGen\", \"{typeof(SourceFile).Assembly.GetName().Version}\")]";

    /// <summary>Writes members inside another part of the user's class.</summary>
    public static void InUserType(CodeWriter code, TypeShape type, string summary, string interfaces, Action members)
    {
        code.Gap();
        if (code.Host.Language >= Host.OldestLanguage)
            code.Line("#nullable enable");
        code.Line("#pragma warning disable CS0108, CS0114, CS8981 // A base class's members may be hidden, and names may be lower case.");
        code.Line("#pragma warning disable CS3003, CS8618 // Models are not marked CLS-compliant, and other constructors set other fields.");
        code.Line("#pragma warning disable CS0436, CS0649 // A friend assembly may have types of the same names, and fields are set by index.");
        code.Line();
        var scopes = new Stack<CodeWriter.Scope>();
        if (type.Namespace is not null)
            scopes.Push(code.Block($"namespace {type.Namespace}"));
        foreach (string outer in type.Headers.Take(type.Headers.Count - 1))
            scopes.Push(code.Block(outer));
        code.Summary(summary);

        // The compiler warns that fields in two parts of a struct have no defined order, unless it is told so.
        if (type.NeedsLayout)
            code.Line("[global::System.Runtime.InteropServices.StructLayout(global::System.Runtime.InteropServices.LayoutKind.Auto)]");
        scopes.Push(code.Block($"{type.Headers[type.Headers.Count - 1]}{interfaces}"));
        members();
        while (scopes.Count > 0)
            scopes.Pop().Dispose();
    }

    /// <summary>Opens one of the types that do the work.</summary>
    public static CodeWriter.Scope OwnType(CodeWriter code, string declaration, string summary, string? access = null)
    {
        code.Gap();
        code.Summary(summary);
        code.Line(GeneratedCode);
        return code.Block($"{access ?? code.Host.Local} {declaration}");
    }
}
