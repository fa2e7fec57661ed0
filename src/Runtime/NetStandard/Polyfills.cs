using System.Runtime.CompilerServices;

namespace KernelGen;

/// <summary>Members of the framework that .NET Standard lacks.</summary>
internal static class Polyfills
{
    extension(ArgumentNullException)
    {
        public static void ThrowIfNull(object? argument, [CallerArgumentExpression(nameof(argument))] string? name = null)
        {
            if (argument is null)
                throw new ArgumentNullException(name);
        }
    }

#if NETSTANDARD2_0
    extension(Math)
    {
        public static double Clamp(double value, double min, double max) => Math.Min(Math.Max(value, min), max);

        public static int Clamp(int value, int min, int max) => Math.Min(Math.Max(value, min), max);

        public static long Clamp(long value, long min, long max) => Math.Min(Math.Max(value, min), max);
    }
#endif
}
