using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using Samples;
using WindField;

const int Seconds = 300, Side = Wind.Side, Middle = Side / 2;

var wind = new Wind(seed: 3);
int perSecond = (int)(1 / wind.TimeStep);
double[] gusts = new double[(Seconds * perSecond + 1) * wind.Channels];
wind.Fill(gusts);

var figure = new Figure(900, 600);
Chart section = Map("The speed above and below the hub", "time, s", 0, Seconds, Seconds * perSecond + 1, (frame, row) => Speed(frame, row, Middle), hasKey: true);
figure.Add(section, 0, 0, 900, 290);
int[] times = [100, 105, 200];
for (int k = 0; k < times.Length; k++)
{
    int frame = times[k] * perSecond;
    Chart plane = Map($"The rotor plane at {times[k]} s", "across, m", -Middle * Wind.Spacing, Middle * Wind.Spacing, Side, (column, row) => Speed(frame, row, column), hasKey: false);
    figure.Add(plane, 300 * k, 300, 300, 300);
}

figure.Save(args.FirstOrDefault() ?? Path.Combine("artifacts", "wind"), "wind.svg");

double Speed(int frame, int row, int column) => Wind.MeanSpeed(row) + gusts[frame * wind.Channels + row * Side + column];

static Chart Map(string title, string xTitle, double left, double right, int columns, Func<int, int, double> speed, bool hasKey)
{
    double[,] data = new double[columns, Side];
    for (int k = 0; k < data.Length; k++)
        data[k / Side, k % Side] = speed(k / Side, k % Side);
    var chart = new Chart(title, xTitle, "height, m");
    (chart.Y.MinimumPadding, chart.Y.MaximumPadding) = (0, 0);
    chart.Model.Axes.Add(new LinearColorAxis
    {
        Position = hasKey ? AxisPosition.Right : AxisPosition.None,
        Title = "m/s",
        Palette = OxyPalettes.Viridis(),
        Minimum = 4,
        Maximum = 16,
    });
    chart.Model.Series.Add(new HeatMapSeries { X0 = left, X1 = right, Y0 = Wind.Height(0), Y1 = Wind.Height(Side - 1), Data = data, Interpolate = false });
    return chart;
}
