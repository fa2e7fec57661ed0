namespace KernelGen.Fitting.Joint;

/// <summary>Several series whose gaps are drawn from a model, given all the values that were measured in any of them.</summary>
internal sealed class JointFilling
{
    private readonly Stretch[] _stretches;
    private readonly double[] _frames;
    private readonly GapSampler _sampler;

    /// <param name="channels">The series, with NaN at the gaps. They are left as they are.</param>
    /// <param name="stretches">Their independent parts, whose gaps are filled.</param>
    public JointFilling(double[][] channels, Stretch[] stretches)
    {
        int size = channels.Length;
        (_stretches, _frames) = (stretches, new double[channels[0].Length * size]);
        for (int i = 0; i < _frames.Length; i++)
            _frames[i] = channels[i % size][i / size];
        _sampler = new(_frames, [.. stretches.Select(stretch => new Stretch(stretch.Start * size, stretch.Length * size))]);
        (Channels, Means, Rows) = ([.. channels.Select(channel => channel.ToArray())], new double[size], stretches.Sum(stretch => stretch.Length));
    }

    /// <summary>The series as they were last filled, less <see cref="Means"/>.</summary>
    public double[][] Channels { get; }

    /// <summary>
    /// The means of the filled series. Those of the measured values come from other rows for each channel, which would spoil
    /// a close correlation between two.
    /// </summary>
    public double[] Means { get; }

    /// <summary>The length of all stretches together.</summary>
    public int Rows { get; }

    public void Draw(JointEstimate model)
    {
        var precision = new JointPrecision(model);
        _sampler.Draw(_ => precision);
        for (int channel = 0, size = Channels.Length; channel < size; channel++)
        {
            double sum = 0;
            foreach (Stretch stretch in _stretches)
            {
                for (int row = stretch.Start; row < stretch.End; row++)
                    sum += _frames[row * size + channel];
            }

            double[] values = Channels[channel];
            Means[channel] += sum / Rows;
            for (int row = 0; row < values.Length; row++)
                values[row] = _frames[row * size + channel] -= sum / Rows;
        }
    }
}
