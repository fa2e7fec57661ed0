using System.Numerics;

namespace KernelGen.Benchmarks.Reports;

/// <summary><c>Stepper.Step</c> beside the same recurrences written by hand in C#, as classes with the same method.</summary>
internal static class StepperReport
{
    private static readonly double[] Noise = [.. Enumerable.Range(0, Workload.Samples).Select(i => Workload.Rough(i) - 0.5)];

    public static void Print()
    {
        double[][] times =
        [
            Timing.Nanoseconds(
                Workload.Loop(new Delta.Stepper(), (s, y) => { for (int i = 0; i < y.Length; i++) y[i] = s.Step(Noise[i]); }),
                Workload.Loop(new HandDelta(), (s, y) => { for (int i = 0; i < y.Length; i++) y[i] = s.Step(Noise[i]); })),
            Timing.Nanoseconds(
                Workload.Loop(new Step.Stepper(), (s, y) => { for (int i = 0; i < y.Length; i++) y[i] = s.Step(Noise[i]); }),
                Workload.Loop(new HandStep(), (s, y) => { for (int i = 0; i < y.Length; i++) y[i] = s.Step(Noise[i]); })),
            Timing.Nanoseconds(
                Workload.Loop(new Exponential.Stepper(), (s, y) => { for (int i = 0; i < y.Length; i++) y[i] = s.Step(Noise[i]); }),
                Workload.Loop(new HandExponential(), (s, y) => { for (int i = 0; i < y.Length; i++) y[i] = s.Step(Noise[i]); })),
            Timing.Nanoseconds(
                Workload.Loop(new Table16.Stepper(), (s, y) => { for (int i = 0; i < y.Length; i++) y[i] = s.Step(Noise[i]); }),
                ByHand(Table16.Discrete)),
            Timing.Nanoseconds(
                Workload.Loop(new Table200.Stepper(), (s, y) => { for (int i = 0; i < y.Length; i++) y[i] = s.Step(Noise[i]); }),
                ByHand(Table200.Discrete)),
            Timing.Nanoseconds(
                Workload.Loop(new Table4096.Stepper(), (s, y) => { for (int i = 0; i < y.Length; i++) y[i] = s.Step(Noise[i]); }),
                ByHand(Table4096.Discrete)),
        ];
        Markdown.Table("Nanoseconds a step, without noise", Workload.Standard.Select(workload => workload.Name));
        Markdown.Row("`Stepper.Step`", times.Select(time => time[0] / Workload.Samples));
        Markdown.Row("by hand in C#", times.Select(time => time[1] / Workload.Samples));
    }

    private static Action ByHand(DiscreteModel model) =>
        Workload.Loop(new HandTable(model), (s, y) => { for (int i = 0; i < y.Length; i++) y[i] = s.Step(Noise[i]); });

    private sealed class HandDelta
    {
        private readonly double[] _ring = new double[64];
        private int _n;
        private double _value;

        public double Step(double noise, double force = 0)
        {
            int n = ++_n;
            return _ring[n & 63] =
                _value += 0.158 * noise + 0.025 * force - 0.0125 * (_ring[(n - 40) & 63] + _ring[(n - 41) & 63]);
        }
    }

    private sealed class HandStep
    {
        private readonly double[] _ring = new double[64];
        private int _n;
        private double _value, _sum;

        public double Step(double noise, double force = 0)
        {
            int n = ++_n;
            double last = _value;
            double rest = 0.158 * noise + 0.025 * force - 0.001874 * _ring[(n - 40) & 63] - 0.000625 * _ring[(n - 41) & 63];
            _ring[n & 63] = _value = Math.FusedMultiplyAdd(0.9975, last, rest - 0.0025 * _sum);
            _sum += last - _ring[(n - 39) & 63];
            return _value;
        }
    }

    private sealed class HandExponential
    {
        private double _value, _memory;

        public double Step(double noise, double force = 0)
        {
            double last = _value;
            _value = Math.FusedMultiplyAdd(0.815, last, 0.287 * noise + 0.09 * force - 0.0065 * _memory);
            _memory = Math.FusedMultiplyAdd(0.976, _memory, last);
            return _value;
        }
    }

    // Every value is stored twice, so that the history is always one straight run.
    private sealed class HandTable(DiscreteModel model)
    {
        private readonly double[] _taps = [.. Enumerable.Reverse(model.Recurrence.Finite)];
        private readonly double[] _past = new double[2 * model.Recurrence.Order];
        private int _oldest;

        public double Step(double noise, double force = 0)
        {
            ReadOnlySpan<double> taps = _taps, past = _past.AsSpan(_oldest, taps.Length);
            Vector<double> older = default;
            int k = 0;
            for (; k + Vector<double>.Count + 8 <= taps.Length; k += Vector<double>.Count)
                older += new Vector<double>(taps[k..]) * new Vector<double>(past[k..]);
            double next = 0.1 * noise + 0.01 * force + Vector.Sum(older);
            for (; k < taps.Length; k++)
                next += taps[k] * past[k];
            _past[_oldest] = _past[_oldest + taps.Length] = next;
            _oldest = _oldest + 1 == taps.Length ? 0 : _oldest + 1;
            return next;
        }
    }
}
