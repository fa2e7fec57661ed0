namespace KernelGen.Chains;

/// <summary>
/// The filter Innovation·Π(1 − zero·z)/Π(1 − pole·z), with no more zeros than poles. Approximations and fits both find
/// one. Whatever its sections, it is stable and of minimum phase.
/// </summary>
internal sealed record Cascade(double Innovation, Section[] Sections)
{
    // The corner of the root 0, which changes nothing.
    private const double Origin = 1;

    /// <summary>In the order in which a chain should have them.</summary>
    public Section[] Poles => FastestFirst(Sections.Where(section => section.Sign < 0));

    /// <summary>The chain that has this transfer function.</summary>
    /// <remarks>
    /// With more poles than zeros, H(z) = Σ h_n z^n is a weighted sum of the chain's states. Those are orthonormal, so the
    /// weights are their covariances with the sample: Σ h_n Aⁿ B = H(A)·B. Close or equal poles need no care in that.
    /// </remarks>
    public Chain ToChain(double timeStep)
    {
        Section[] poles = Sections.Sum(section => section.Sign * section.Order) == 0 ? FastestFirst([.. Poles, new(-1, Origin)]) : Poles;
        var exact = new ExactChain(poles);
        return new(timeStep, Innovation, poles, Filter(exact, exact.Change(new DoubleDouble[exact.States], input: 1)));
    }

    /// <summary>H(A)·weights, for a unit innovation: the weights of a filter times this one, in a chain that has the poles of both.</summary>
    public double[] Filter(ExactChain chain, DoubleDouble[] weights) =>
        [.. InBalancedOrder().Aggregate(weights, (vector, section) => chain.Apply(section, vector)).Select(weight => weight.High)];

    // Rounding builds up most in a slow state. At the end of the chain, its weight is as small as the spectrum is low there.
    private static Section[] FastestFirst(IEnumerable<Section> poles) => [.. poles.OrderByDescending(pole => pole.Corner)];

    // Rounding is relative to the peak of a partial product, and later factors magnify it by that product's range. So each
    // next factor is the one that leaves the product most level, at the corners of all sections.
    private IEnumerable<Section> InBalancedOrder()
    {
        (double Sin, double Cos)[] corners = [.. Sections.Select(section => Portable.SinCos(section.Angle / 2))];
        List<(Section Section, double[] Logs)> left =
        [
            .. Sections.Select(section =>
                (section, corners.Select(at => section.Sign * Portable.Log(section.At(at.Sin, at.Cos, out _, out _))).ToArray())),
        ];
        double[] product = new double[corners.Length];
        while (left.Count > 0)
        {
            int best = Enumerable.Range(0, left.Count).OrderBy(i => Range(product, left[i].Logs)).First();
            Vectors.AddScaled(product, 1, left[best].Logs);
            yield return left[best].Section;
            left.RemoveAt(best);
        }
    }

    private static double Range(double[] product, double[] factor)
    {
        double least = double.PositiveInfinity, most = double.NegativeInfinity;
        for (int i = 0; i < product.Length; i++)
            (least, most) = (Math.Min(least, product[i] + factor[i]), Math.Max(most, product[i] + factor[i]));
        return most - least;
    }
}
