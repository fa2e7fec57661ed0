namespace KernelGen.Filtering;

/// <summary>Draws the gaps of a series from their law given all the other values.</summary>
/// <remarks>
/// After the last value, the unknowns of a <see cref="KalmanFilter"/> are independent unit normals, given the whole series.
/// Every change that the filter made to them was orthogonal. So they are drawn there, and the changes are undone one by one,
/// which gives the unknowns as they were at each gap, and so its value.
/// </remarks>
internal sealed class BackwardSampler
{
    private readonly Stack<Action> _undo = new();
    private readonly List<double> _unknowns = [];
    private readonly Func<double> _normal;
    private readonly double[] _filled;

    private BackwardSampler(double[] series, Func<double> normal) => (_filled, _normal) = ([.. series], normal);

    /// <summary>The series of a form, with a draw in place of each NaN.</summary>
    /// <param name="form">The model and the series.</param>
    /// <param name="normal">Gives independent unit normals.</param>
    public static double[] Fill(StateForm form, Func<double> normal)
    {
        var sampler = new BackwardSampler(form.Series, normal);
        if (Array.FindIndex(form.Series, double.IsNaN) is >= 0 and int firstGap)
        {
            var filter = new KalmanFilter(form);
            filter.RunTo(firstGap);
            filter.Sampler = sampler;
            filter.RunTo(form.Series.Length);
        }

        while (sampler._undo.Count > 0)
            sampler._undo.Pop()();
        return sampler._filled;
    }

    /// <summary>A gap is its mean plus these shares of the unknowns, the last of which is new.</summary>
    public void AddGap(int place, double mean, ReadOnlySpan<double> shares)
    {
        double[] kept = shares.ToArray();
        _undo.Push(() =>
        {
            _filled[place] = mean + Combine(kept);
            _unknowns.RemoveAt(kept.Length - 1);
        });
    }

    /// <summary>A known value has turned the unknowns z into z′, where z = z′ + shares·(shift − scale·(shares·z′)).</summary>
    public void AddReflection(ReadOnlySpan<double> shares, double shift, double scale)
    {
        double[] kept = shares.ToArray();
        _undo.Push(() =>
        {
            double amount = shift - scale * Combine(kept);
            for (int j = 0; j < kept.Length; j++)
                _unknowns[j] += amount * kept[j];
        });
    }

    /// <summary>The unknowns were rotated, and those that then had no effect on the state were dropped.</summary>
    public void AddCompression(Rotation[] rotations, bool[] kept) => _undo.Push(() =>
    {
        DrawUpTo(kept.Count(isKept => isKept));
        for (int j = 0; j < kept.Length; j++)
        {
            if (!kept[j])
                _unknowns.Insert(j, _normal());
        }

        for (int i = rotations.Length - 1; i >= 0; i--)
        {
            (int first, int second, double cosine, double sine) = rotations[i];
            (_unknowns[first], _unknowns[second]) = (cosine * _unknowns[first] - sine * _unknowns[second], sine * _unknowns[first] + cosine * _unknowns[second]);
        }
    });

    private double Combine(double[] shares)
    {
        DrawUpTo(shares.Length);
        double sum = 0;
        for (int j = 0; j < shares.Length; j++)
            sum += shares[j] * _unknowns[j];
        return sum;
    }

    // Only the newest change finds the unknowns missing.
    private void DrawUpTo(int count)
    {
        while (_unknowns.Count < count)
            _unknowns.Add(_normal());
    }
}
