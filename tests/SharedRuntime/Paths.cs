using KernelGen.Chains;
using KernelGen.Discrete;
using KernelGen.Lanes;
using KernelGen.Loops;
using KernelGen.Noise;

namespace KernelGen.Tests;

/// <summary>Paths from simulators, and from the plain loop that they must agree with.</summary>
internal static class Paths
{
    public static double[] Take(this IMemoryProcess process, int count)
    {
        double[] samples = new double[count];
        process.Fill(samples);
        return samples;
    }

    /// <summary>V_n = Σ f_r V_{n−r} + input_n, term by term, after a history that is given oldest first.</summary>
    public static double[] Plain(DiscreteModel model, double[] history, double[] input)
    {
        double[] values = [.. history, .. input], f = model.Coefficients(values.Length);
        int[] lags = [.. Enumerable.Range(1, f.Length).Where(lag => Math.Abs(f[lag - 1]) > 1e-22)];
        for (int n = history.Length; n < values.Length; n++)
        {
            double sum = 0;
            for (int i = 0; i < lags.Length && lags[i] <= n; i++)
                sum += f[lags[i] - 1] * values[n - lags[i]];
            values[n] += sum;
        }

        return values[history.Length..];
    }

    /// <summary>The plain loop on the start and the noise that a simulator with this seed has.</summary>
    public static double[] Reference(DiscreteModel model, long seed, int count)
    {
        var process = new CompiledProcess(model, model.Start);
        var noise = new NormalSource();
        noise.Seed(seed, 0, Purpose.Path);
        double[] history = new double[model.Filter.Order], core = new double[process.CoreSize];
        new PathStarter(process).Draw(noise, history, core);
        return Plain(model, history, core, Normals(noise, count, model.Innovation));
    }

    /// <summary>The plain loop after a history and the core that goes with it.</summary>
    public static double[] Plain(DiscreteModel model, double[] history, double[] core, double[] noise)
    {
        // A chain's samples are the response to the noise from rest, plus what is left of its start.
        if (model.Filter is Chain chain)
        {
            double[] states = core[1..];
            return [.. Plain(model, [], noise).Select(sample => sample + chain.Advance(states, 0))];
        }

        double[] input = [.. noise];

        // The tails also remember values from before the history: that part of their state fades as an input.
        Step step = model.Recurrence.Step;
        double[] known = new double[core.Length];
        model.Filter.Follow(history, [], known);
        double[] rest = [.. core.Zip(known, (all, part) => all - part)];
        for (int n = 0; n < input.Length && rest.Length > 1; n++)
        {
            input[n] += step.Weights.Zip(rest).Sum(pair => pair.First * pair.Second);
            step.Advance(rest, 0);
        }

        return Plain(model, history, input);
    }

    public static double[] Normals(NormalSource noise, int count, double deviation = 1)
    {
        double[] values = new double[AlignedBuffer.RoundUp(count, NormalSource.Unit)];
        noise.Fill(new(ref values[0]), values.Length, deviation);
        return values[..count];
    }

    /// <summary>Asserts agreement to the given fraction of the largest value.</summary>
    public static void Agree(double[] expected, double[] actual, double fraction = 1e-11) =>
        Close.All(expected, actual, fraction * expected.Max(Math.Abs));

    /// <summary>Asserts that the bits are the same however the samples are asked for, and after a reset.</summary>
    public static void HasSameBitsInAnySizes(IMemoryProcess process, int count)
    {
        process.Reset(5, 6);
        double[] whole = process.Take(count), pieces = new double[count];
        process.Reset(7);
        process.Take(777);
        process.Reset(5, 6);
        var random = new Random(1);
        for (int done = 0; done < count - 1;)
        {
            pieces[done++] = process.Next();
            int length = Math.Min(count - 1 - done, random.Next(1 << random.Next(12)));
            process.Fill(pieces.AsSpan(done, length));
            done += length;
        }

        pieces[^1] = process.Next();
        Assert.Equal(whole, pieces);
    }

    /// <summary>The bytes that an action allocates, once it has run before.</summary>
    public static long Allocation(Action action)
    {
        action();
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
