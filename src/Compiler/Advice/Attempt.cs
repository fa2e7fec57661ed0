using System.Numerics;

namespace KernelGen.Compiler;

/// <summary>Facts for a comment or a message. They are not worth failing a build for, so a search may give up.</summary>
internal static class Attempt
{
    public static Complex? SlowestRoot(MemoryModel model) => Of<Complex?>(() => model.Roots(1)[0]);

    public static Regime? Regime(MemoryModel model) => Of<Regime?>(() => model.Regime);

    /// <summary>The result, or null if the search gave up.</summary>
    public static T? Of<T>(Func<T?> search)
    {
        try
        {
            return search();
        }
        catch (InvalidOperationException refusal) when (refusal.IsRefusal())
        {
            return default;
        }
    }

    /// <summary>The result, or null if an argument that was only tried is refused.</summary>
    public static T? UnlessRefused<T>(Func<T?> trial)
    {
        try
        {
            return trial();
        }
        catch (ArgumentException refusal) when (refusal.IsRefusal())
        {
            return default;
        }
    }
}
