using KernelGen.Fitting;
using KernelGen.Fitting.Joint;
using KernelGen.Inverse;

namespace KernelGen.Tool.Fitting.Joint;

/// <summary>The errors with which a vector autoregression predicts several series one step ahead.</summary>
internal static class JointResiduals
{
    // So many rows of all channels stay in the cache while every lag is worked on.
    private const int Block = 1024;

    /// <summary>The residuals of each channel. If the model is right they are white, so those of all stretches are joined.</summary>
    public static double[][] Of(JointEstimator series, WhittleRecursion model)
    {
        double[][] channels = series.Channels;
        int count = series.Stretches.Sum(stretch => Math.Max(0, stretch.Length - model.Order)), done = 0;
        double[][] residuals = [.. channels.Select(_ => new double[count])];
        foreach (Stretch stretch in series.Stretches)
        {
            for (int start = stretch.Start + model.Order, length; start < stretch.End; start += length, done += length)
            {
                length = Math.Min(Block, stretch.End - start);
                for (int i = 0; i < channels.Length; i++)
                {
                    Span<double> block = residuals[i].AsSpan(done, length);
                    channels[i].AsSpan(start, length).CopyTo(block);
                    for (int lag = 1; lag <= model.Order; lag++)
                    {
                        for (int j = 0; j < channels.Length; j++)
                            Vectors.AddScaled(block, -model.Forward[lag - 1][i, j], channels[j].AsSpan(start - lag));
                    }
                }
            }
        }

        return residuals;
    }
}
