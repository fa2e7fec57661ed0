using System.Runtime.CompilerServices;
using KernelGen.Chains;

namespace KernelGen.Approximation;

/// <summary>
/// A spectrum as a gain times a cascade of sections, with one more pole than zeros. Fitting its logarithm in the
/// p-norm is Deczky's method of filter design. Whatever the parameters, it is positive, stable and of minimum phase.
/// </summary>
/// <param name="logGain">The logarithm of the gain.</param>
/// <param name="sections">The poles and zeros.</param>
/// <param name="powers">The power that it must have outside the band.</param>
internal sealed class PoleZeroModel(double logGain, Section[] sections, BandPower[] powers) : Approximant
{
    // A ratio nearer to ±1 than this could not be told from it in double precision.
    private const double LeastRate = 1e-14, MostCorner = 1e6;

    // The rounding of a stage is 1e-16 of its corner, and must stay far below its damping.
    private const double LeastDamping = 1e-12;

    public Cascade Cascade => new(Portable.Exp(logGain / 2 + sections.Sum(section => section.Sign * Portable.Log(section.Scale))), sections);

    public override int States => sections.Where(section => section.Sign > 0).Sum(section => section.Order);

    public override double[] Parameters => field ??=
    [
        logGain,
        .. sections.SelectMany<Section, double>(section => section.Damping is double damping
            ? [Portable.Log(section.Corner), Portable.Log(damping)]
            : [Portable.Log(section.Corner)]),
    ];

    public override IEnumerable<(double Angle, double Width)> Resonances =>
        sections.Where(section => section.Damping < 0.2).Select(section => section.Resonance);

    public override double PowerError => powers.Select(power => Math.Abs(power.Error(Errors(power.Nodes), null, out _))).DefaultIfEmpty().Max();

    /// <summary>One pole, where the spectrum has fallen to half of its value at the lowest probe.</summary>
    public static PoleZeroModel First(Probe[] probes, BandPower[] powers)
    {
        Probe corner = Array.Find(probes, probe => probe.Place > 0 || probe.Log < probes[0].Log - Portable.Log(2))!;
        return Levelled([new(-1, Portable.Exp(corner.Place))], probes, powers);
    }

    /// <summary>These sections, with the gain that suits the probes best.</summary>
    public static PoleZeroModel Levelled(Section[] sections, Probe[] probes, BandPower[] powers) =>
        new(-new PoleZeroModel(0, sections, powers).Errors(probes).Average(), sections, powers);

    public override Approximant With(double[] parameters)
    {
        var moved = new Section[sections.Length];
        for (int i = 0, next = 1; i < moved.Length; i++)
        {
            double corner = Within(Portable.Exp(parameters[next++]), LeastRate, MostCorner);
            double least = Math.Max(LeastRate * (corner + 1 / corner), LeastDamping * Math.Max(corner, 1));
            double most = Math.Max(1, Math.Min(corner / LeastRate, MostCorner / corner));
            foreach (BandPower power in sections[i].Sign < 0 ? powers : [])
                least = Math.Max(least, power.LeastDamping(corner));
            moved[i] = new(sections[i].Sign, corner, sections[i].Order == 1 ? null : Within(Portable.Exp(parameters[next++]), least, most));
        }

        return new PoleZeroModel(parameters[0], moved, powers);
    }

    public override double[] Errors(Probe[] probes) => Errors(probes, null, probes.Length);

    [MethodImpl(Vectors.HotLoop)]
    public override double[] Residuals(Probe[] probes, double unit, double[][]? slopes = null)
    {
        double[] residuals = Errors(probes, slopes, probes.Length + powers.Length);
        for (int k = probes.Length; k < residuals.Length; k++)
        {
            BandPower power = powers[k - probes.Length];
            double[][]? atNodes = slopes is null ? null : new double[slopes.Length][];
            residuals[k] = power.Error(Errors(power.Nodes, atNodes, power.Nodes.Length), atNodes, out double[] gradient);
            for (int j = 0; j < gradient.Length; j++)
                slopes![j][k] = gradient[j];
        }

        for (int k = 0; k < residuals.Length; k++)
        {
            // A power counts double, because it is one residual among many.
            double weight = k < probes.Length ? 1 / (unit + probes[k].Slack) : 2 / unit;
            residuals[k] *= weight;
            for (int j = 0; j < slopes?.Length; j++)
                slopes[j][k] *= weight;
        }

        return residuals;
    }

    // A real pole and zero make a step in the spectrum, and complex pairs make a peak or a dip.
    public override IEnumerable<Approximant> Extensions(Probe[] probes, double unit)
    {
        double[] residuals = Residuals(probes, unit);
        (int step, double sum, double greatest) = (0, 0, 0);
        for (int k = 0; k < probes.Length; k++)
        {
            sum += residuals[k] / (unit + probes[k].Slack);
            (step, greatest) = Math.Abs(sum) > greatest ? (k, Math.Abs(sum)) : (step, greatest);
        }

        double corner = Portable.Exp(probes[step].Place);
        yield return Adding(new(1, corner), new(-1, corner));

        if (SectionMoves.Respace(sections) is { } denser)
            yield return new PoleZeroModel(logGain, denser, powers);

        (int top, double width) = Peak.Of(probes, residuals);
        double ratio = Portable.Exp(-residuals[top] * (unit + probes[top].Slack) / 4);
        (corner, width) = (Portable.Exp(probes[top].Place), Math.Min(width, 0.8));
        yield return Adding(new(1, corner, width * ratio), new(-1, corner, width / ratio));
    }

    private static double Within(double value, double least, double most) => Math.Max(least, Math.Min(value, most));

    private Approximant Adding(Section zero, Section pole)
    {
        // With brings the new sections within their bounds.
        var larger = new PoleZeroModel(logGain, [.. SectionMoves.Regroup(sections), zero, pole], powers);
        return larger.With(larger.Parameters);
    }

    [MethodImpl(Vectors.HotLoop)]
    private double[] Errors(Probe[] probes, double[][]? slopes, int length)
    {
        double[] errors = new double[length];
        for (int j = 0; j < slopes?.Length; j++)
            slopes[j] = new double[length];
        for (int k = 0; k < probes.Length; k++)
        {
            // One logarithm does for many factors, as long as their product stays in range.
            double log = logGain - probes[k].Log, product = 1;
            int next = 0;
            slopes?[next++][k] = 1;
            foreach (Section section in sections)
            {
                double size = section.At(probes[k].Sine, probes[k].Cosine, out double byCorner, out double byDamping);
                product = section.Sign > 0 ? product * size : product / size;
                if (product is < 1e-200 or > 1e200)
                    (log, product) = (log + Portable.Log(product), 1);
                slopes?[next++][k] = section.Sign * byCorner;
                if (section.Order == 2)
                    slopes?[next++][k] = section.Sign * byDamping;
            }

            errors[k] = log + Portable.Log(product);
        }

        return errors;
    }
}
