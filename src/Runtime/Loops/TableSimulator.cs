using System.Runtime.CompilerServices;
using KernelGen.CompilerServices;
using KernelGen.Lanes;
using KernelGen.Planning;

namespace KernelGen.Loops;

/// <summary>The loop that the generator would write, with its constants in tables.</summary>
internal sealed class TableSimulator(CompiledProcess process, TableSimulator.Tables tables)
    : BlockSimulator(process, tables.AddsFarTaps)
{
    private readonly double[] _spare = new double[process.StateSize];

    protected override void Advance(SampleCursor v, SampleCursor x, SampleCursor state, int count)
    {
        if (Block512.IsSupported)
            Advance<Block512>(v, x, state, count);
        else if (Block256.IsSupported)
            Advance<Block256>(v, x, state, count);
        else
            Advance<Block128>(v, x, state, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Input<T>(SampleCursor v, SampleCursor x, (int Lag, double Weight)[] inputTaps)
        where T : struct, ISampleBlock<T>
    {
        T input = T.Load(x);
        foreach ((int lag, double weight) in inputTaps)
            input = input.Plus(weight, T.Past(v, lag));
        return input;
    }

    private void Advance<T>(SampleCursor v, SampleCursor x, SampleCursor state, int count)
        where T : struct, ISampleBlock<T>
    {
        if (tables.Scans)
            Scan<T>(v, x, state, count);
        else
            SumColumns<T>(v, x, state, count);
    }

    [MethodImpl(Jit.HotLoop)]
    private void Scan<T>(SampleCursor v, SampleCursor x, SampleCursor state, int count)
        where T : struct, ISampleBlock<T>
    {
        SampleCursor inputs = tables.Inputs.At(0);
        T twos = T.Load(inputs), fours = T.Load(inputs.At(8)), eights = T.Load(inputs.At(16));
        T ofLast = T.Load(tables.Columns.At(0));
        (int Lag, double Weight)[] inputTaps = tables.InputTaps;
        double last = state[0], decay = ofLast.Last();
        for (; count > 0; count -= 8, v = v.At(8), x = x.At(8))
        {
            T forced = Input<T>(v, x, inputTaps).Scan(twos, fours, eights);
            forced.Plus(last, ofLast).Store(v);
            last = Arithmetic.MultiplyAdd(decay, last, forced.Last());
        }

        state[0] = last;
    }

    [MethodImpl(Jit.HotLoop)]
    private void SumColumns<T>(SampleCursor v, SampleCursor x, SampleCursor state, int count)
        where T : struct, ISampleBlock<T>
    {
        ColumnTable history = tables.History;
        SampleCursor inputs = tables.Inputs.At(0), columns = tables.Columns.At(0), spare = new(ref _spare[0]);
        (double[] Weights, double[] Mix, int Window)[] updates = tables.Updates;
        (int Lag, double Weight)[] inputTaps = tables.InputTaps;
        bool looksAhead = tables.LooksAhead;
        double last = state[0];
        T x0 = T.Load(inputs), x1 = T.Load(inputs.At(8)), x2 = T.Load(inputs.At(16)), x3 = T.Load(inputs.At(24));
        T x4 = T.Load(inputs.At(32)), x5 = T.Load(inputs.At(40)), x6 = T.Load(inputs.At(48));

        // Blocks come in pairs, so the states end where they began.
        for (; count > 0; count -= 8, v = v.At(8), x = x.At(8))
        {
            if (inputTaps.Length > 0)
                Input<T>(v, x, inputTaps).Store(x);

            T even = T.Load(x).Plus(x[0], x0).Plus(x[2], x2).PlusLate(x[4], x4).PlusLate(x[6], x6);
            T odd = x1.Times(x[1]).PlusLate(x[3], x3).PlusLate(x[5], x5);
            T forced = history.AddTo(even.Plus(odd), v), samples = forced;
            for (int k = 1; k < updates.Length; k++)
                samples = samples.Plus(state[k], T.Load(columns.At(8 * k)));
            samples = samples.Plus(last, T.Load(columns));
            samples.Store(v);

            T source = looksAhead ? forced : samples;
            for (int k = 1; k < updates.Length; k++)
            {
                (double[] w, double[] mix, int window) = updates[k];
                T terms = window > 0 ? source.Minus(T.Past(v, window)) : source.Times(T.Load(new(ref w[0])));
                double next = terms.Sum();
                for (int j = 1; j < mix.Length; j++)
                    next = Arithmetic.MultiplyAdd(mix[j], state[j], next);
                spare[k] = Arithmetic.MultiplyAdd(mix[0], last, next);
            }

            last = samples.Last();
            SampleCursor used = state;
            state = spare;
            spare = used;
        }

        state[0] = last;
    }

    /// <summary>A <see cref="BlockForm"/> laid out for the loop, shared by every path of a model.</summary>
    internal sealed class Tables(BlockForm form, bool addsFarTaps)
    {
        public bool AddsFarTaps { get; } = addsFarTaps;

        public bool Scans { get; } = form.Scan is not null;

        public bool LooksAhead { get; } = form.LooksAhead;

        public (int Lag, double Weight)[] InputTaps { get; } = form.InputTaps;

        public AlignedBuffer Inputs { get; } = new([.. (form.Scan ?? form.ImpulseResponses).SelectMany(column => column)]);

        public AlignedBuffer Columns { get; } = new([.. form.States.SelectMany(state => state.Column)]);

        public ColumnTable History { get; } =
            new([.. form.History.Select(past => -past.Lag)], [.. form.History.SelectMany(past => past.Column)]);

        public (double[] Weights, double[] Mix, int Window)[] Updates { get; } =
            [.. form.States.Select(state => (state.Weights, state.Mix, state.Window ?? 0))];
    }
}
