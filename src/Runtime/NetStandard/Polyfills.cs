namespace KernelGen;

/// <summary>Members of the framework that .NET Standard lacks.</summary>
internal static class Polyfills
{
#if NETSTANDARD2_0
    extension(Math)
    {
        public static double Clamp(double value, double min, double max) => Math.Min(Math.Max(value, min), max);

        public static int Clamp(int value, int min, int max) => Math.Min(Math.Max(value, min), max);

        public static long Clamp(long value, long min, long max) => Math.Min(Math.Max(value, min), max);
    }
#endif
}
