using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using KernelGen.Discrete;
using KernelGen.Filtering;
using KernelGen.Loops;

namespace KernelGen.Saving;

/// <summary>Gives a process the state that it would most probably have after the past that another filter has saved.</summary>
internal sealed class StateConversion
{
    // So many of the newest values count beside the saved states, and one more for each new state.
    private const int LeastValues = 16;

    // A game may convert thousands of states of one model, each by a call of its own.
    private static readonly ConditionalWeakTable<CompiledProcess, StrongBox<StateConversion?>> Latest = new();

    private readonly ConcurrentDictionary<Evidence, StateEstimator> _estimators = new();
    private readonly CompiledProcess _process;
    private readonly Traits _traits;
    private readonly ModelSignature _model;
    private readonly LinearFilter _own, _old;
    private readonly bool _hasSameMemory;

    private StateConversion(CompiledProcess process, Traits traits, ModelSignature model)
    {
        (_process, _traits, _model, _own, _old) = (process, traits, model, process.Filter, model.Rebuild());
        _hasSameMemory = ModelSignature.Of(process.Discrete).HasMemoryOf(model);
    }

    /// <summary>The conversion to a process from a saved model.</summary>
    public static StateConversion Of(CompiledProcess process, Traits traits, ModelSignature model)
    {
        StrongBox<StateConversion?> latest = Latest.GetOrCreateValue(process);
        return latest.Value is { } known && known._model.HasMemoryOf(model) ? known : latest.Value = new(process, traits, model);
    }

    /// <summary>For another approximation of the same process. The pending values stay, so the path goes on with the same noise.</summary>
    public PathState Convert(PathState saved)
    {
        // With a response, the values are the past responses, and then the pending inputs and the newest sample.
        int after = _traits.Kind == TraitKind.Response ? saved.Pending + 1 : 0;
        if (saved.Values.Length <= after)
            throw PathState.DoesNotFit();
        double[] values = Unpadded(saved.Values.AsSpan(0, saved.Values.Length - after), least: after > 0 ? 1 : saved.Pending);
        PathState state = After(saved, values, pending: [], saved.Slots.AsSpan(1, _model.States).ToArray());
        return Checked(state with { Values = [.. state.Values, .. saved.Values.Skip(saved.Values.Length - after)] });
    }

    /// <summary>For another linear process. The pending values were made under the old law, so they are dropped.</summary>
    public PathState Adopt(PathState saved)
    {
        if (saved.EarlierCore is { } core && saved.Values.Length > saved.Pending)
            saved = new([.. saved.Values.Take(saved.Values.Length - saved.Pending)], Pending: 0, Position: 0, core, saved.Noise);
        if (_hasSameMemory && saved.Pending == 0 && saved.Values.Length >= _own.Order)
            return saved;

        // Release 0.2.0 may have kept none but pending values. The path then goes on from the first of them.
        int count = Math.Min(saved.Pending, saved.Values.Length - 1);
        double[] past = Unpadded(saved.Values.AsSpan(0, saved.Values.Length - count), least: 1), pending = [.. saved.Values.Skip(saved.Values.Length - count)];
        double[] fromPending = new double[1 + _model.States];
        foreach (double value in pending)
            _old.Absorb(fromPending, value);
        saved = saved with { Pending = 0, Position = 0 };
        PathState state = After(saved, past, pending, [.. fromPending.Select((part, k) => saved.Slots[k] - part).Skip(1)]);

        // A smooth process cannot go on from a rough past without swinging far out. It can from fewer of the values, and always from one.
        for (int kept = Math.Min(past.Length, LeastValues); kept > 0 && !_hasSameMemory && _process.Discrete.SwingsOut(past, state.Values, state.Slots); kept /= 2)
            state = After(saved, [.. past.Skip(past.Length - kept)], pending: [], oldStates: null);
        return Checked(state);
    }

    private static PathState Checked(PathState state) => state.Slots.Concat(state.Values).All(Require.IsFinite) ? state : throw PathState.DoesNotFit();

    // A loop pads its values with zeros where it has none.
    private static double[] Unpadded(ReadOnlySpan<double> values, int least)
    {
        while (values.Length > Math.Max(1, least) && values[0] == 0)
            values = values.Slice(1);
        return values.ToArray();
    }

    // The pending values are no part of the past, but they tell something about the states before them.
    private PathState After(PathState saved, double[] past, double[] pending, double[]? oldStates)
    {
        double[] values = Lengthened(past), states = [];
        if (_own.States > 0)
        {
            double[] earlier = [.. Enumerable.Reverse(past).Take(LeastValues + _own.States)], later = [.. pending.Take(LeastValues).Reverse()];
            var evidence = new Evidence(earlier.Length + later.Length, later.Length, oldStates is not null, pending.Length);
            states = _estimators.GetOrAdd(evidence, evidence => new(_own, _traits, _old, evidence)).Estimate([.. later, .. earlier, .. oldStates ?? []]);
        }

        return saved with { Values = values, Slots = [past[past.Length - 1], .. states, .. _own.Windows.Select(window => window.Sum(values))], EarlierCore = null };
    }

    // A stationary process has the same law backwards, so older values than were saved are forecast from the saved ones.
    private double[] Lengthened(double[] past)
    {
        int missing = _own.Order - past.Length;
        if (missing <= 0)
            return past;
        if (_process.Start is not { } law)
            return [.. Enumerable.Repeat(past[0], missing), .. past];
        var filter = new KalmanFilter(law.Along([.. Enumerable.Reverse(past), .. Enumerable.Repeat(double.NaN, missing)]));
        filter.RunTo(past.Length);
        return [.. Enumerable.Reverse(filter.ExtrapolateMean()), .. past];
    }
}
