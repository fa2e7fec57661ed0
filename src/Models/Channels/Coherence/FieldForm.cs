using KernelGen.Approximation;
using KernelGen.Chains;

namespace KernelGen.Channels;

/// <summary>A real transfer function Σ gain_m(ω)·matrix_m on a grid, whose gains are those of a <see cref="ZeroPhaseFit"/>.</summary>
/// <param name="Poles">Those of the fit.</param>
/// <param name="Gains">For each matrix, its gain at each level.</param>
/// <param name="Entries">The entries of each matrix, row by row. The matrices are orthonormal as such vectors.</param>
internal sealed record FieldForm(Section[] Poles, double[][] Gains, double[][] Entries)
{
    private int States => Poles.Sum(pole => pole.Order);

    /// <summary>The field that has this transfer function, times the filter that all channels share.</summary>
    /// <remarks>
    /// A filter without phase looks into the future. Times the all-pass B of its poles it no longer does, and the channels keep
    /// their relative phase. It is then a sum of the states of a chain that has each pole twice, and a delay between.
    /// </remarks>
    public CoherentField Realise(FieldLevel[] levels, Approximated common, double[] scales)
    {
        Section[] doubled = [.. Poles, ZeroPhaseFit.Delay, .. Poles], all = [.. doubled, .. common.Cascade!.Poles];
        var chain = new Chain(common.Chain.TimeStep, 1, doubled, new double[2 * States + 1]);
        Complex[][] responses = Array.ConvertAll(levels, level => chain.Responses(new(0, level.Angle)));
        double[][] columns = [.. Enumerable.Range(0, chain.States).Select(k => Parts(responses.Select(states => states[k])))];
        var exact = new ExactChain(all);
        double[][] weights = Array.ConvertAll(Gains, gains =>
        {
            double[] own = LeastSquares.Solve(columns, Parts(responses.Select((states, g) => gains[g] * states[States]))).Solution;
            double[] filtered = common.Cascade.Filter(exact, [.. own, .. new double[exact.States - own.Length]]);
            return Array.ConvertAll(filtered, weight => common.Cascade.Innovation * weight);
        });
        int size = scales.Length, count = Entries.Length;
        return new(chain.TimeStep, all, weights, Matrices.Of(size, size * count, (i, j) => scales[i] * Entries[j % count][i * size + j / count]));

        static double[] Parts(IEnumerable<Complex> values) => [.. values.SelectMany<Complex, double>(value => [value.Real, value.Imaginary])];
    }

    /// <summary>The error of that field at any level, with its weights as they were rounded.</summary>
    public double ErrorAsRun(CoherentField field, Approximated common, FieldLevel level)
    {
        Complex s = new(0, level.Angle);
        Complex[] states = field.Chain.Responses(s);
        Complex perCommon = common.Chain.InverseAt(s) / (common.Chain.Innovation * states[States]);
        Complex[] gains = Array.ConvertAll(field.Gains(states), gain => gain * perCommon);
        double imaginary = Math.Sqrt(gains.Sum(gain => gain.Imaginary * gain.Imaginary)) / level.Amplitudes.Min();
        return level.ErrorOf(Array.ConvertAll(gains, gain => gain.Real), Entries, common.Error) + 2 * imaginary;
    }
}
