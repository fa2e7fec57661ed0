namespace KernelGen.Tests;

/// <summary>Property tests that draw the same cases in every run. CsCheck's own seed fixes only the first case.</summary>
internal static class Seeded
{
    public static void ForAll<T>(this Gen<T> generator, int cases, Action<T> property, ulong seed = 2026)
    {
        var random = new PCG(1, seed);
        for (int i = 0; i < cases; i++)
        {
            T value = generator.Generate(random, null, out _);
            try
            {
                property(value);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Case {i} failed: {Check.Print(value)}", failure);
            }
        }
    }
}
