using KernelGen.Tables;

namespace KernelGen.Compiler;

/// <summary>Where a curve comes from.</summary>
/// <param name="Setting">The name of the setting that gave it.</param>
/// <param name="Site">Where that was written.</param>
internal abstract record CurveSource(string Setting, Site Site);

/// <summary>A source of points.</summary>
internal abstract record TableSource(string Setting, Site Site, string Name) : CurveSource(Setting, Site)
{
    /// <param name="column">The title or number of the column of values.</param>
    /// <param name="expectedSpacing">A step whose exact multiples replace abscissas that round to them.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <exception cref="TableException">A file is wrong or ambiguous.</exception>
    public abstract CurveTable Read(string? column, double? expectedSpacing, CancellationToken cancellation);

    /// <summary>The values of one column, as observations and not as a curve.</summary>
    /// <exception cref="TableException">A file is wrong or ambiguous.</exception>
    public virtual double[] Observed(string? column, CancellationToken cancellation) => Read(column, null, cancellation).Values;

    /// <summary>The entries of a matrix of correlations, row by row.</summary>
    /// <exception cref="TableException">A file is wrong, or has a matrix of another size.</exception>
    public virtual double[] Matrix(int size, CancellationToken cancellation) => Observed(null, cancellation);

    /// <summary>The whole table, if it is a file that can be read more than once.</summary>
    /// <exception cref="TableException">A file is wrong or ambiguous.</exception>
    public virtual TableReader? Open(CancellationToken cancellation) => null;

    /// <summary>Runs one of those readings, and reports what is wrong with a file where it was named.</summary>
    public T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (TableException fault)
        {
            throw new RefusalException(new(Rule.BadFile, Site, fault.Message));
        }
    }
}

/// <summary>A file whose whole text is at hand.</summary>
internal abstract record TextSource(Site Site, string Name) : TableSource(nameof(CurveAttribute.File), Site, Name)
{
    protected abstract string Contents { get; }

    public override TableReader Open(CancellationToken cancellation) => TableReader.OfText(new StringReader(Contents), Name, isCurve: true, cancellation: cancellation);

    public override CurveTable Read(string? column, double? expectedSpacing, CancellationToken cancellation) => CurveFile.Read(Open(cancellation), expectedSpacing, column);

    public override double[] Observed(string? column, CancellationToken cancellation) => ObservedFile.Read(Open(cancellation), column);

    public override double[] Matrix(int size, CancellationToken cancellation) => MatrixFile.Read(Contents, Name, size, cancellation);
}

/// <summary>Values that were written out.</summary>
internal sealed record ValuesSource(Site Site, EquatableArray<double> Values)
    : TableSource(nameof(CurveAttribute.Values), Site, nameof(CurveAttribute.Values))
{
    public override CurveTable Read(string? column, double? expectedSpacing, CancellationToken cancellation) => new([.. Values], null, null);
}

/// <summary>A function, which the front end knows how to evaluate.</summary>
internal abstract record FunctionSource(Site Site) : CurveSource(nameof(CurveAttribute.Function), Site)
{
    /// <summary>How many arguments it takes, with the channels among them.</summary>
    public virtual int Arity => 1;

    /// <summary>The function of all its arguments. It gives a finite value, or throws <see cref="RefusalException"/>.</summary>
    public abstract Func<double[], double> OpenWhole(CancellationToken cancellation);

    /// <summary>The same for a function of one argument.</summary>
    public Func<double, double> Open(CancellationToken cancellation)
    {
        Func<double[], double> function = OpenWhole(cancellation);
        return argument => function([argument]);
    }

    /// <summary>The function of the first argument, with these channels as the others.</summary>
    public FunctionSource OfChannels(params double[] channels) => new Bound(this, [.. channels]);

    private sealed record Bound(FunctionSource Whole, EquatableArray<double> Channels) : FunctionSource(Whole.Site)
    {
        public override Func<double[], double> OpenWhole(CancellationToken cancellation)
        {
            Func<double[], double> function = Whole.OpenWhole(cancellation);
            return arguments => function([.. arguments, .. Channels]);
        }
    }
}
