using System.Text.Json;
using System.Text.Json.Serialization;

namespace KernelGen.Tests;

public partial class SummaryTests
{
    private static readonly Gen<double[]> Numbers = Gen.Select(RandomModels.Between(-1, 1).Array[0, 40], Gen.Int[-140, 140])
        .Select((values, power) => values.Select(value => value * Math.Pow(10, power)).ToArray());

    private static Summary Of(IEnumerable<double> values) =>
        values.Aggregate(default(Summary), (summary, value) => summary.Merge(new(1, value, 0, value, value)));

    [Fact]
    public void MergingAnySplitGivesTheSummaryOfTheWhole() =>
        Gen.Select(Numbers.Where(values => values.Length > 1), Gen.Int[0, 40]).ForAll(300, test =>
    {
        (double[] values, int cut) = test;
        double mean = values.Average(), variance = values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1);

        Summary merged = Of(values.Take(cut)).Merge(Of(values.Skip(cut)));

        Assert.Equal((values.Length, values.Min(), values.Max()), (merged.Count, merged.Min, merged.Max));
        Close.Absolute(mean, merged.Mean, 1e-15 * values.Max(Math.Abs));
        Close.Relative(variance, merged.Variance, 1e-13);
        Close.Relative(Math.Sqrt(variance / values.Length), merged.StandardError, 1e-13);
    });

    [Fact]
    public void ALargeMeanDoesNotSwallowTheVariance() =>
        Assert.Equal(30, Of([1e12 + 4, 1e12 + 7, 1e12 + 13, 1e12 + 16]).Variance, 1e-12);

    [Fact]
    public void CountsBeyondAnInt()
    {
        Summary merged = new Summary(3_000_000_000_000, -1, 0, -1, -1).Merge(new(3_000_000_000_000, 1, 0, 1, 1));

        Assert.Equal((6_000_000_000_000, 0), (merged.Count, merged.Mean));
        Close.Absolute(1, merged.Variance, 1e-12);
    }

    [Fact]
    public void GoesThroughJsonExactly()
    {
        static void RoundTrips(Summary summary)
        {
            Assert.Equal(summary, JsonSerializer.Deserialize<Summary>(JsonSerializer.Serialize(summary)));
            Assert.Equal(
                summary,
                JsonSerializer.Deserialize<Summary>(
                    JsonSerializer.Serialize(summary, JsonSerializerOptions.Web), JsonSerializerOptions.Web));
            Assert.Equal(
                summary,
                JsonSerializer.Deserialize(
                    JsonSerializer.Serialize(summary, Generated.Default.Summary), Generated.Default.Summary));
        }

        RoundTrips(default);
        RoundTrips(Of([double.Epsilon]));
        RoundTrips(new(long.MaxValue, 0.1, double.MaxValue, double.MinValue, double.MaxValue));
        Numbers.ForAll(200, values => RoundTrips(Of(values)));
    }

    [Theory]
    [InlineData(-1, 0, 0, 0, 0, "count")]
    [InlineData(0, 1, 0, 1, 1, "count")]
    [InlineData(1, 0, 1, 0, 0, "count")]
    [InlineData(2, double.NaN, 1, 0, 1, "mean")]
    [InlineData(2, 2, 1, 0, 1, "mean")]
    [InlineData(2, 0, -1, 0, 1, "variance")]
    public void ImpossiblePartsAreRefused(long count, double mean, double variance, double min, double max, string name) =>
        Assert.Equal(name, Assert.Throws<ArgumentException>(() => new Summary(count, mean, variance, min, max)).ParamName);

    [Fact]
    public void AVarianceThatOverflowsIsNotSilent() => Assert.Throws<OverflowException>(() => Of([1e200, -1e200]));

    // What a Native AOT program uses.
    [JsonSerializable(typeof(Summary))]
    private sealed partial class Generated : JsonSerializerContext;
}
