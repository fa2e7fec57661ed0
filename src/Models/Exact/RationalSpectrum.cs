using KernelGen.Approximation;
using KernelGen.Chains;
using KernelGen.Discrete;

namespace KernelGen.Exact;

/// <summary>Finds the recurrence of a spectrum that is known to be rational, by least squares from nearby poles and zeros.</summary>
internal static class RationalSpectrum
{
    private const double Spacing = 0.25, Margin = 4;
    private const int MostSteps = 200;

    private static readonly double[] HalfWidths = [-4, -2, -1, -0.5, 0, 0.5, 1, 2, 4];

    /// <summary>The recurrence with unit innovation, or null unless there is one pole more than zeros and all decay within a step.</summary>
    /// <param name="spectrum">The spectrum at an angle, but for a constant factor.</param>
    /// <param name="poles">As decay rates, a conjugate pair once.</param>
    /// <param name="zeros">The same.</param>
    /// <param name="timeStep">The time between two samples.</param>
    /// <param name="cancellation">Ends the work early.</param>
    public static Recurrence? Fit(Func<double, double> spectrum, Complex[] poles, Complex[] zeros, double timeStep, CancellationToken cancellation)
    {
        Section[] sections =
        [
            .. SectionMoves.Regroup([.. poles.Select(pole => Section.OfDecay(-1, pole * timeStep)), .. zeros.Select(zero => Section.OfDecay(1, zero * timeStep))]),
        ];
        if (sections.Sum(section => section.Sign * section.Order) != -1 || !sections.All(section => section.Corner > 0))
            return null;

        double lowest = Portable.Log(sections.Min(section => section.Roots.Min(root => root.Modulus))) - Margin;
        IEnumerable<double> places = Enumerable.Range(0, 1 + (int)((Margin - Math.Min(lowest, 0)) / Spacing)).Select(i => Margin - i * Spacing)
            .Concat(sections.Where(section => section.Damping < 0.5)
                .SelectMany(section => HalfWidths.Select(widths => Portable.Log(section.Corner) + widths * section.Damping!.Value)));
        Probe[] probes = [.. places.Select(Probe.AngleOf).Select(angle => new Probe(angle, Portable.Log(spectrum(angle)), 0))];
        var start = PoleZeroModel.Levelled(sections, probes, []);
        var fitted = (PoleZeroModel)new LeastPth(probes, unit: 1e-3, power: 2, cancellation).Minimize(start, MostSteps);
        return PartialFractions.Of(fitted.Cascade.Sections, timeStep);
    }
}
