using System.Numerics;

namespace KernelGen.Discrete;

/// <summary>The states of tails as real numbers: the real part of each, then its imaginary part if it has one.</summary>
internal static class TailState
{
    /// <summary>state ← ratio·state + value, where the value is the one that has just become two steps old.</summary>
    public static void Push(ReadOnlySpan<Complex> ratios, Span<double> state, double value)
    {
        int i = 0;
        foreach (Complex ratio in ratios)
        {
            if (ratio.Imaginary == 0)
            {
                state[i] = ratio.Real * state[i] + value;
                i++;
            }
            else
            {
                (double real, double imaginary) = (state[i], state[i + 1]);
                state[i++] = ratio.Real * real - ratio.Imaginary * imaginary + value;
                state[i++] = ratio.Real * imaginary + ratio.Imaginary * real;
            }
        }
    }

    /// <summary>Sets the state to that after a history, given oldest first and zero before it.</summary>
    public static void After(ReadOnlySpan<Complex> ratios, Span<double> state, ReadOnlySpan<double> history)
    {
        state.Clear();
        for (int i = 0; i < history.Length - 1 && !state.IsEmpty; i++)
            Push(ratios, state, history[i]);
    }
}
