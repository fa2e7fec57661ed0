namespace KernelGen.Filtering;

/// <summary>The exact Gaussian likelihood of a series for an innovation of 1, with its gaps integrated out.</summary>
/// <param name="Errors">For each value, its prediction error over its standard deviation. A gap has NaN.</param>
/// <param name="LogScale">Half the log-determinant of the covariance of the known values.</param>
internal sealed record Likelihood(double[] Errors, double LogScale)
{
    /// <summary>The errors of the known values. They are unit normals if the series is the model's.</summary>
    public double[] Known => [.. Errors.Where(error => !double.IsNaN(error))];

    public static Likelihood Of(StateForm form)
    {
        var filter = new KalmanFilter(form);
        double[] errors = new double[form.Series.Length];
        double logScale = 0;
        for (int n = 0; n < errors.Length; n++)
        {
            (double mean, double deviation) = filter.Step();
            errors[n] = (form.Series[n] - mean) / deviation;
            logScale += double.IsNaN(form.Series[n]) || deviation == 1 ? 0 : Portable.Log(deviation);
        }

        return new(errors, logScale);
    }
}
