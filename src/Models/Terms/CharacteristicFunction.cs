namespace KernelGen.Terms;

/// <summary>
/// F(λ) = λ − ν − Factor·M(λ), set up for one search. It returns the same <see cref="Expansion"/> from every call.
/// </summary>
internal sealed class CharacteristicFunction(double damping, Term[] terms, WorkLimit work)
{
    private readonly Expansion _expansion = new();

    public WorkLimit Work => work;

    public Term[] Terms => terms;

    public PoleTerm[] Poles { get; } = [.. terms.OfType<PoleTerm>()];

    public double Damping => damping;

    /// <summary>The factor on all kernels together.</summary>
    public double Factor { get; set; } = 1;

    /// <summary>The depth of the memory that ends; zero if all of it is exponential.</summary>
    public double Depth { get; } = terms.Select(term => term.Depth).DefaultIfEmpty().Max();

    /// <summary>How many straight pieces the steps and tables have.</summary>
    public int Pieces { get; } = terms.OfType<ProfileTerm>().Sum(term => term.Count);

    /// <summary>A rate to start from. With exponential memory alone, no root is farther than this from 0.</summary>
    public double Scale => Depth > 0 ? 1 / Depth : PoleRadius;

    /// <summary>The greatest rate of the damping and the exponential kernels.</summary>
    public double PoleRadius =>
        Poles.Aggregate(Math.Abs(Damping), (most, term) => Math.Max(most, term.Pole.Modulus))
        + Math.Sqrt(Math.Abs(Factor)) * Math.Sqrt(Poles.Sum(term => term.Amplitude.Modulus));

    /// <summary>M on a segment.</summary>
    public Expansion Memory(Complex centre, Complex half, int order = Expansion.FullOrder)
    {
        Work.Spend(3 + Terms.Length);
        if (!Require.IsFinite(Portable.Norm(centre) + Portable.Norm(half)))
            throw Work.Overflow();
        _expansion.Reset(centre, half, order);
        foreach (Term term in Terms)
            term.AddTo(_expansion);
        return Require.IsFinite(Portable.Norm(_expansion.Value)) ? _expansion : throw Work.Overflow();
    }

    /// <summary>F on a segment.</summary>
    public Expansion Along(Complex centre, Complex half, int order = Expansion.FullOrder)
    {
        Expansion f = Memory(centre, half, order);
        for (int k = 0; k <= order; k++)
            f.Coefficients[k] *= -Factor;
        f.Coefficients[0] += centre - Damping;
        f.Coefficients[1] += half;
        f.Error *= Math.Abs(Factor);
        f.Size = f.Size * Math.Abs(Factor) + f.Distance + f.Radius + Math.Abs(Damping);
        return f;
    }

    /// <summary>A half-length at which every term is smooth around a point. It is zero at a pole.</summary>
    public double SmoothRadius(Complex point)
    {
        double radius = 1 / Depth;
        foreach (PoleTerm term in Poles)
            radius = Math.Min(radius, Portable.Norm(term.Pole - point));
        return radius / 8;
    }

    /// <summary>The greatest |M| where Re λ ≤ right and Im λ ≥ bottom ≥ 0.</summary>
    public double MemoryBound(double right, double bottom) => Terms.Sum(term => term.Bound(right, bottom));

    /// <summary>Whether λ − ν outweighs the memory wherever Re λ ≤ right and Im λ ≥ bottom ≥ 0.</summary>
    public bool HasNoRoot(double right, double bottom) =>
        new Complex(Math.Max(Damping - right, 0), bottom).Modulus
        > Math.Abs(Factor) * MemoryBound(right, bottom) * (1 + 32 * Expansion.Epsilon);

    /// <summary>A negative real part that is well to the left of every root.</summary>
    public double LeftEdge()
    {
        for (double edge = -Scale; edge < 0 && Require.IsFinite(4 * edge); edge *= 2)
        {
            if (HasNoRoot(edge, 0))
                return 2 * edge;
        }

        throw Work.Overflow();
    }

    /// <summary>How far λ must move from a point before F changes by more than its rounding.</summary>
    public double Resolution(Complex point)
    {
        double radius = SmoothRadius(point), resolution = radius, rounding = Along(point, 0, order: 0).Rounding;
        Expansion f = Along(point, radius);
        for (int k = 1; k <= f.Order && radius > 0; k++)
        {
            double reach = radius * Portable.Pow(rounding / f.Coefficients[k].Modulus, 1.0 / k);
            resolution = reach < resolution ? reach : resolution;
        }

        return Math.Max(resolution, 4 * Expansion.Epsilon * point.Modulus);
    }
}
