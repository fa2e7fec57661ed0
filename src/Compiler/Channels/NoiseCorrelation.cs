using KernelGen.Channels;

namespace KernelGen.Compiler;

/// <summary>The correlation of the channels' noises, and its factor.</summary>
internal sealed record NoiseCorrelation(double[,] Matrix, double[,] Factor)
{
    /// <summary>Reads and checks it. Without one, the noises are independent.</summary>
    public static NoiseCorrelation Of(CompileContext context)
    {
        int size = context.Channels;
        if (context.Spec.ChannelCorrelation is not { } spec)
            return new(Matrices.Identity(size), Matrices.Identity(size));
        return RefusalException.Guard(Rule.BadCorrelation, spec.Uniform?.Site ?? spec.Sources[0].Site, () =>
        {
            double[,] matrix = spec.Uniform is { } uniform
                ? CorrelationMatrix.Uniform(size, uniform.Value)
                : CorrelationMatrix.WithoutRounding(Read(spec.Sources[0], size, context.Cancellation));
            return new NoiseCorrelation(matrix, CorrelationMatrix.Factor(matrix));
        });
    }

    private static double[,] Read(CurveSource source, int size, CancellationToken cancellation)
    {
        if (source is FunctionSource function)
        {
            Func<double[], double> entry = function.OpenWhole(cancellation);
            return Matrices.Of(size, size, (i, j) => i == j ? 1 : entry([i, j]));
        }

        var table = (TableSource)source;
        double[] entries = table.Guard(() => table.Matrix(size, cancellation));
        return entries.Length == size * size ? Matrices.ByRows(size, entries) : throw new RefusalException(
            Rule.BadCorrelation, source.Site, $"{size} channels need {size * size} values, which are the whole matrix row by row, but there are {entries.Length}.");
    }
}
