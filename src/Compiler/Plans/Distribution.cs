using KernelGen.Distributions;

namespace KernelGen.Compiler;

/// <summary>A prescribed distribution: how a normal number becomes a sample, and what that does to a correlation.</summary>
internal sealed record Distribution(QuantileTable Table, CorrelationMap Correlation) : SampleStage
{
    public static Distribution Of(DistributionSpec spec, CancellationToken cancellation) =>
        RefusalException.Guard(Rule.BadDistribution, spec.Source.Site, () =>
        {
            QuantileTable table = spec.Source is FunctionSource function
                ? new QuantileFitter(function.Open(cancellation)).Fit()
                : QuantileTable.OfValues(Observed((TableSource)spec.Source, spec.Column?.Value, cancellation));
            return new Distribution(table, new(table, cancellation));
        });

    private static double[] Observed(TableSource source, string? column, CancellationToken cancellation) =>
        source.Guard(() => source.Observed(column, cancellation)) is { Length: > 0 } values
            ? values
            : throw new RefusalException(Rule.IncompleteCurve, source.Site, $"{source.Name} is empty.");
}
