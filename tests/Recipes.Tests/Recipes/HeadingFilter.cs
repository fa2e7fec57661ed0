namespace KernelGen.Tests.Recipes;

// The state is the heading, followed by the gyroscope's biases.
public class HeadingFilter
{
    readonly Matrix<double> _f, _q;
    readonly double _timeStep;
    Vector<double> _x;
    Matrix<double> _p;

    public HeadingFilter(SensorModel gyro, double timeStep, double depth, double headingVariance)
    {
        StateSpaceModel errors = gyro.ToStateSpace(timeStep, depth, states: 3);
        _f = Beside(1, errors.Transition);
        _q = Beside(timeStep * timeStep * errors.MeasurementNoise, errors.ProcessNoise);
        _p = Beside(headingVariance, errors.Covariance);
        for (int k = 0; k < errors.Output.Length; k++)
            _f[0, 1 + k] = -timeStep * errors.Output[k];
        (_x, _timeStep) = (CreateVector.Dense<double>(_f.RowCount), timeStep);

        static Matrix<double> Beside(double heading, double[,] biases) => CreateMatrix.Dense(1, 1, heading).DiagonalStack(CreateMatrix.DenseOfArray(biases));
    }

    public double Heading => _x[0];

    public double Variance => _p[0, 0];

    // Call it with each sample of the gyroscope.
    public void Predict(double rate)
    {
        _x = _f * _x;
        _x[0] += _timeStep * rate;
        _p = _f * _p * _f.Transpose() + _q;
    }

    // Call it with each reading of a compass.
    public void Correct(double heading, double variance)
    {
        Vector<double> gain = _p.Column(0) / (Variance + variance);
        _x += gain * (heading - Heading);
        _p -= gain.OuterProduct(_p.Row(0));
    }
}
