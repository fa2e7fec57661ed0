namespace KernelGen.Tests.Recipes;

// N, B and K as for [SensorNoise]. In each episode, each level lies between 1/Spread and Spread times its nominal value.
public record ImuSettings(double TimeStep, double Depth, double Density, double BiasInstability, double RandomWalk, double Spread = 1);

public class Imus
{
    readonly ImuSettings _settings;
    readonly ProcessEnsemble[] _terms;
    readonly double[,] _levels;

    public Imus(string json, int axes, int seed)
    {
        // With these options, a key that is missing or misspelt is an error.
        _settings = JsonSerializer.Deserialize<ImuSettings>(json, JsonSerializerOptions.Strict) is { Spread: >= 1 } settings
            ? settings
            : throw new ArgumentException("The settings need a Spread of at least 1.", nameof(json));
        SensorModel[] units = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];

        // Paths with the same seed and number share their noise, so each term has numbers of its own.
        _terms = [.. units.Select((unit, k) => unit.Discretize(_settings.TimeStep, _settings.Depth).CreateEnsemble(axes, seed, firstPath: (long)k * axes))];
        _levels = new double[units.Length, axes];
        var random = new Random(seed);
        for (int axis = 0; axis < axes; axis++)
            NewEpisode(axis, random);
    }

    // The axis starts without a bias, as after a calibration.
    public void NewEpisode(int axis, Random random)
    {
        double[] nominal = [_settings.Density, _settings.BiasInstability, _settings.RandomWalk];
        for (int k = 0; k < _terms.Length; k++)
        {
            _levels[k, axis] = nominal[k] * Math.Pow(_settings.Spread, 2 * random.NextDouble() - 1);
            _terms[k].ResetPath(axis, random.NextInt64(), atRest: true);
        }
    }

    public void AddErrors(Span<double> readings)
    {
        for (int k = 0; k < _terms.Length; k++)
        {
            _terms[k].Step();
            ReadOnlySpan<double> values = _terms[k].Values;
            for (int axis = 0; axis < values.Length; axis++)
                readings[axis] += _levels[k, axis] * values[axis];
        }
    }
}
