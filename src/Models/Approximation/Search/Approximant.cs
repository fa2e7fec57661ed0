namespace KernelGen.Approximation;

/// <summary>A rational function with parameters to fit, which can grow by a state or two. It is immutable.</summary>
internal abstract class Approximant
{
    /// <summary>How many states it takes, beside the one of a process without memory.</summary>
    public abstract int States { get; }

    /// <summary>Scaled so that a change of 1 is a large one.</summary>
    public abstract double[] Parameters { get; }

    /// <summary>The angles and half-widths of its resonances and notches, which may be too narrow for any probe to see.</summary>
    public abstract IEnumerable<(double Angle, double Width)> Resonances { get; }

    /// <summary>The greatest error in the logarithm of the power outside the band, where that is promised.</summary>
    public virtual double PowerError => 0;

    /// <summary>The same form with other parameters, each brought within its bounds.</summary>
    public abstract Approximant With(double[] parameters);

    /// <summary>The error in the logarithm of the spectrum at each probe.</summary>
    public abstract double[] Errors(Probe[] probes);

    /// <summary>What the fit makes small: errors, each divided by the unit plus its slack.</summary>
    /// <param name="probes">Where to compare.</param>
    /// <param name="unit">An error of about the tolerance.</param>
    /// <param name="slopes">If given, it gets the derivatives of the residuals by each parameter.</param>
    public abstract double[] Residuals(Probe[] probes, double unit, double[][]? slopes = null);

    /// <summary>Larger forms to start the next fit from, which have new terms where this one is worst.</summary>
    public abstract IEnumerable<Approximant> Extensions(Probe[] probes, double unit);
}
