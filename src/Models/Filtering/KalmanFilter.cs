using System.Runtime.CompilerServices;

namespace KernelGen.Filtering;

/// <summary>Kalman's filter along a series with gaps. Likelihoods, forecasts and the filling of gaps all come from it.</summary>
/// <remarks>
/// The state is its mean plus a few vectors, each times an unknown unit normal. That is a square root of the covariance,
/// which keeps the small part that the matrix itself would lose to rounding. The samples soon fix most of the unknowns,
/// whose vectors are then dropped, so a step costs the size of the state times the number that are left.
/// </remarks>
/// <param name="form">The model and the series.</param>
/// <param name="noise">The standard deviation of white noise on the samples.</param>
internal sealed class KalmanFilter(StateForm form, double noise = 0)
{
    private const int StepsBetweenCompressions = 64;

    private readonly List<double[]> _vectors = [.. form.Spread];
    private readonly double[] _mean = new double[form.Capacity], _cross = new double[form.Capacity];
    private StateForm _form = form;
    private double[] _shares = [];
    private int _place, _stepsSinceCompression;

    /// <summary>The mean of the state, given the samples so far.</summary>
    public ReadOnlySpan<double> Mean => _mean;

    /// <summary>Where the changes of the unknowns are recorded, if anywhere.</summary>
    public BackwardSampler? Sampler { get; set; }

    /// <summary>Takes the next value of the series. Returns its mean and its standard deviation, given the values before it.</summary>
    public (double Mean, double Deviation) Step()
    {
        if (++_stepsSinceCompression > Math.Max(StepsBetweenCompressions, _vectors.Count) || _vectors.Count > 2 * _form.Size)
        {
            SquareRoot.Compress(_vectors, _form.Size, Sampler);
            Vectors.DropFaded(_mean);
            _stepsSinceCompression = 0;
        }

        double sample = _form.Series[_place];
        (double mean, double variance) = Predict();
        double deviation = Math.Sqrt(variance + noise * noise);
        if (double.IsNaN(sample) || noise > 0)
            AddUnknown();
        if (double.IsNaN(sample))
            Sampler?.AddGap(_place - 1, mean, _shares.AsSpan(0, _vectors.Count));
        else
            Condition((sample - mean) / deviation, deviation);
        return (mean, deviation);
    }

    /// <summary>Takes the values up to a place.</summary>
    public void RunTo(int place)
    {
        while (_place < place)
            Step();
    }

    /// <summary>The means and variances of the rest of the series, which must be all gaps.</summary>
    /// <remarks>
    /// Once the form is steady, the noises of all further steps act alike but for their delay. So one vector, the response to
    /// the first, serves for all: the square of each of its samples stays in the variance from then on.
    /// </remarks>
    public (double[] Mean, double[] Variance) Extrapolate()
    {
        double[] means = new double[_form.Series.Length - _place], variances = new double[means.Length];
        bool hasResponse = false;
        double fromResponse = 0;
        for (int n = 0; n < means.Length; n++)
        {
            (means[n], variances[n]) = Predict();
            variances[n] += fromResponse;
            if (hasResponse)
                fromResponse += _shares[_vectors.Count - 1] * _shares[_vectors.Count - 1];
            else
                AddUnknown();
            hasResponse = _form.IsSteady;
            if (n % StepsBetweenCompressions != 0)
                continue;
            Vectors.DropFaded(_mean);
            _vectors.ForEach(Vectors.DropFaded);
        }

        return (means, variances);
    }

    /// <summary>Those means alone, which cost far less.</summary>
    public double[] ExtrapolateMean()
    {
        _vectors.Clear();
        return [.. Enumerable.Range(0, _form.Series.Length - _place).Select(_ => Predict().Mean)];
    }

    /// <summary>At the end of the series, the mean of the <see cref="StateForm.Past"/>, and what each unknown adds to it.</summary>
    public (double[] Mean, double[][] Spread) Past() => (_form.Past(_mean, isMean: true), [.. _vectors.Select(vector => _form.Past(vector, isMean: false))]);

    // Moves the mean and the vectors on, and notes what each vector adds to the sample.
    [MethodImpl(Vectors.HotLoop)]
    private (double Mean, double Variance) Predict()
    {
        _form = _form.Begin(_place++, _mean, _vectors);
        if (_shares.Length <= _vectors.Count)
            _shares = new double[2 * _vectors.Count + 1];
        double variance = _form.Deviation * _form.Deviation;
        for (int j = 0; j < _vectors.Count; j++)
        {
            _shares[j] = _form.Advance(_vectors[j], isMean: false);
            variance += _shares[j] * _shares[j];
        }

        return (_form.Advance(_mean, isMean: true), variance);
    }

    // The step's noise stays unknown.
    private void AddUnknown()
    {
        _shares[_vectors.Count] = _form.Deviation;
        _vectors.Add([.. _form.Gains]);
    }

    // Householder's reflection gathers all that the sample sees in one unknown, which the sample then fixes. That is the
    // step's noise, or the measurement noise if there is any.
    [MethodImpl(Vectors.HotLoop)]
    private void Condition(double score, double deviation)
    {
        Span<double> cross = _cross.AsSpan(0, _form.Size);
        double pivot = noise > 0 ? noise : _form.Deviation, scale = 1 / (deviation * (deviation + pivot));
        cross.Clear();
        if (noise == 0)
            Vectors.AddScaled(cross, pivot, _form.Gains);
        for (int j = 0; j < _vectors.Count; j++)
            Vectors.AddScaled(cross, _shares[j], _vectors[j]);
        Vectors.AddScaled(_mean.AsSpan(0, cross.Length), score / deviation, cross);
        if (_vectors.Count == 0)
            return;
        if (noise == 0)
            Vectors.AddScaled(cross, deviation, _form.Gains);
        for (int j = 0; j < _vectors.Count; j++)
            Vectors.AddScaled(_vectors[j].AsSpan(0, cross.Length), -_shares[j] * scale, cross);
        Sampler?.AddReflection(_shares.AsSpan(0, _vectors.Count), score / deviation, scale);
    }
}
