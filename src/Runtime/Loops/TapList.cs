using System.Runtime.CompilerServices;
using KernelGen.Lanes;

namespace KernelGen.Loops;

/// <summary>Some taps of a recurrence, summed one by one over stretches of samples that are all known.</summary>
internal sealed class TapList(int[] lags, double[] taps)
{
    private readonly (int Lag, double Weight)[] _taps = [.. lags.OrderDescending().Select(lag => (lag, taps[lag - 1]))];

    /// <summary>
    /// input[n] += Σ f_r values[n − r] for n &lt; count, which is 8 or a multiple of 32, and at most the shortest lag.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(SampleCursor values, SampleCursor input, int count)
    {
        if (_taps.Length == 0)
            return;
        if (Block512.IsSupported)
            AddTo<Block512>(values, input, count);
        else if (Block256.IsSupported)
            AddTo<Block256>(values, input, count);
        else
            AddTo<Block128>(values, input, count);
    }

    [MethodImpl(Jit.HotLoop)]
    private void AddTo<T>(SampleCursor values, SampleCursor input, int count)
        where T : struct, ISampleBlock<T>
    {
        if (count == 8)
        {
            // Four sums take turns, so that none waits for the one before.
            T first = T.Load(input), second = default, third = default, fourth = default;
            foreach ((int lag, double weight) in _taps)
                (first, second, third, fourth) = (second, third, fourth, first.Plus(weight, T.Load(values.At(-lag))));
            first.Plus(second).Plus(third.Plus(fourth)).Store(input);
            return;
        }

        for (; count > 0; count -= 32, values = values.At(32), input = input.At(32))
        {
            T a = T.Load(input), b = T.Load(input.At(8)), c = T.Load(input.At(16)), d = T.Load(input.At(24));
            foreach ((int lag, double weight) in _taps)
            {
                SampleCursor past = values.At(-lag);
                a = a.Plus(weight, T.Load(past));
                b = b.Plus(weight, T.Load(past.At(8)));
                c = c.Plus(weight, T.Load(past.At(16)));
                d = d.Plus(weight, T.Load(past.At(24)));
            }

            a.Store(input);
            b.Store(input.At(8));
            c.Store(input.At(16));
            d.Store(input.At(24));
        }
    }
}
