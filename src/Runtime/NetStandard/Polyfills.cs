#if NETSTANDARD2_0
namespace KernelGen;

/// <summary>Members of the framework that .NET Standard 2.0 lacks.</summary>
internal static class Polyfills
{
    extension(Math)
    {
        public static double Clamp(double value, double min, double max) => Math.Min(Math.Max(value, min), max);

        public static long Clamp(long value, long min, long max) => Math.Min(Math.Max(value, min), max);
    }
}
#endif
