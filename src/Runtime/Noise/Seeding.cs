namespace KernelGen.Noise;

/// <summary>What a generator is for. Generators of different purposes are unrelated, also at one seed and stream.</summary>
internal enum Purpose
{
    Path,
    EnsembleStart,
    EnsembleStep,
}

/// <summary>Spreads a seed and a stream over the state of xoshiro256++ generators.</summary>
internal static class Seeding
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    /// <summary>Fills every stride-th word of a state.</summary>
    public static void Seed(Span<ulong> state, int stride, long seed, long stream, Purpose purpose)
    {
        // Feistel rounds are one to one, so no two pairs share a key, and each half depends on every bit of both.
        ulong left = (ulong)seed, right = (ulong)stream;
        for (ulong round = 1; round <= 4; round++)
            (left, right) = (right, left ^ Mix(right + Golden * (round + 4 * (ulong)purpose)));

        for (int i = 0; i < state.Length; i += stride)
            state[i] = Mix(Mix(left += Golden) ^ right);
    }

    // The finaliser of SplitMix64 (Steele, Lea and Flood, 2014), with Stafford's constants.
    private static ulong Mix(ulong x)
    {
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }
}
