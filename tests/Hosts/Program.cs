using System;
using System.Globalization;
using System.IO;
using System.Linq;
using KernelGen;

namespace Hosts
{
    /// <summary>
    /// One program in C# 9 for every host. Each line is a name and numbers, which all hosts must agree on: to the last
    /// bit if the name begins with "Exact", and otherwise to rounding. It saves states in the folder of its first argument,
    /// and restores those in the folder of its second.
    /// </summary>
    internal static class Program
    {
        private static void Main(string[] args)
        {
            if (args.Length == 0)
            {
                // A fingerprint of the platform's exp, which tells one machine's from another's.
                Console.WriteLine(Enumerable.Range(0, 100_000).Aggregate(0L, (hash, n) => unchecked(31 * hash + BitConverter.DoubleToInt64Bits(Math.Exp(n * 1e-4)))));
                return;
            }

            DiscreteModel runTime = new MemoryModel(1, 1, MemoryKernel.Step(1, 1), MemoryKernel.Exponential(1, 2)).Discretize(0.01);
            DiscreteModel approximated = DiscreteModel.ApproximateSpectrum(omega => 1 / (omega * Math.Sqrt(omega)), 1, 1e6);
            IMemoryProcess[] processes =
            {
                new Unrolled(1), new FirstOrder(1), new Blocked(1), new Fourier(1), new Sequential(1), runTime.CreateSimulator(1),
                new Saturating(1), new Pink(1), new Coupled(1), new Bank(1), approximated.CreateSimulator(1),
            };
            for (int i = 0; i < processes.Length; i++)
                Run($"Process{i}", processes[i], args[0], args[1]);
            MultichannelModel field = MultichannelModel.FromCoherence(2, (omega, i) => 1 / (1 + i + omega), (omega, i, j) => 1 / (1 + omega * omega), 0.1, 100);
            IMultichannelProcess[] channels = { new Copies(1), new Network(1), new Joint(1), new Field(1), field.CreateSimulator(1) };
            for (int i = 0; i < channels.Length; i++)
                Run($"Channels{i}", channels[i], args[0], args[1]);
            RunStepperAndEnsemble();
            RunStructs();
            RunSavedPaths(args[0], args[1]);
            RunFilters();

            Summary maxima = new MonteCarlo(() => new Unrolled(0)) { Paths = 50, Steps = 300, Seed = 2 }.Measure(path => path.ToArray().Max());
            Print("MonteCarlo", maxima.Mean, maxima.Variance, maxima.Max);
            Print("Analysis", Unrolled.Model.Roots(1)[0].Real, Swell.Characteristic(1).Real, Gust.Discrete.Variance, Blocked.Model.Correlation(1));
            Print("ExactModels", runTime.Coefficients(30).Concat(approximated.Coefficients(30)).Append(approximated.Variance).ToArray());
            Print("Distribution", Some(Take(new Rain(1), 5000)));
            Print("Fit", DiscreteModel.Fit(Take(new FirstOrder(3), 5000), 0.025, order: 3).Model.Coefficients(3));
        }

        private static void Run(string name, IMemoryProcess process, string saveIn, string restoreFrom)
        {
            Print(name, Some(Take(process, 5003)));
            byte[] saved = process.Save();
            File.WriteAllBytes(Path.Combine(saveIn, name), saved);
            double[] after = Take(process, 4000);

            process.Restore(saved);
            Print(name + ".SameBits", after.SequenceEqual(Take(process, 4000)) ? 1 : throw new InvalidOperationException(name));
            process.Restore(File.ReadAllBytes(Path.Combine(restoreFrom, name)));
            Print(name + ".Restored", Some(Take(process, 4000)));

            float[] rounded = new float[1001];
            process.Continue(after, seed: 7);
            process.Fill(rounded);
            Print(name + ".Continued", Math.Round(rounded[0], 3), Math.Round(rounded[1000], 3), process.Next());
        }

        private static void Run(string name, IMultichannelProcess process, string saveIn, string restoreFrom)
        {
            double[] frames = new double[1003 * process.Channels];
            process.Fill(frames);
            Print(name, Some(frames));
            File.WriteAllBytes(Path.Combine(saveIn, name), process.Save());
            process.Reset(2);
            process.Restore(File.ReadAllBytes(Path.Combine(restoreFrom, name)));
            process.Fill(frames);
            Print(name + ".Restored", Some(frames));
        }

        private static void RunStepperAndEnsemble()
        {
            var stepper = new Blocked.Stepper();
            stepper.Reset(new[] { 0.1, 0.2 });
            Print("Stepper", Some(Take(new FirstOrder(2), 3000).Select(noise => stepper.Step(noise, force: 0.5)).ToArray()));

            var ensemble = new Unrolled.Ensemble(paths: 3, seed: 1, firstPath: 5);
            for (int n = 0; n < 1500; n++)
            {
                ensemble.Step();
                ensemble.Step(new[] { 1.0, 0, -1 });
                if (n == 1400)
                    ensemble.ResetPath(1, seed: 9);
            }

            Print("Ensemble", ensemble.Values.ToArray());

            var chains = new Coupled.Ensemble(paths: 3, seed: 1);
            for (int n = 0; n < 1500; n++)
                chains.Step();
            Print("EnsembleOfChains", chains.Values.ToArray());

            var chain = new Pink.Stepper();
            Print("StepperOfChain", Some(Take(new FirstOrder(2), 3000).Select(noise => chain.Step(noise, force: 0.5)).ToArray()));
        }

        private static void RunStructs()
        {
            var gust = new Gust(seed: 42, stream: 3);
            Print("ExactGust", gust.Advance(0), gust.Advance(0.013), gust.Advance(100), gust.Next());
            var swell = new Swell(seed: 42);
            double[] samples = new double[3000];
            swell.Fill(samples);
            Print("ExactSwell", Some(samples));
            new Gyro(seed: 42).Fill(samples);
            Print("ExactGyro", Some(samples));
            double[] frame = new double[3];
            new Shake(seed: 42).Advance(1.01, frame);
            Print("ExactShake", frame);
        }

        private static void RunSavedPaths(string saveIn, string restoreFrom)
        {
            byte[] Exchange(string name, byte[] saved)
            {
                File.WriteAllBytes(Path.Combine(saveIn, name), saved);
                return File.ReadAllBytes(Path.Combine(restoreFrom, name));
            }

            Swell[] swells = { new Swell(seed: 1), new Swell(seed: 2) };
            swells[1].Average(12.34);
            swells = Swell.RestoreAll(Exchange("Swells", Swell.SaveAll(swells)));
            Print("ExactSwells", swells[0].Average(7), swells[1].Advance(0), swells[1].Average(70));

            var ensemble = new Unrolled.Ensemble(paths: 3, seed: 1);
            ProcessEnsemble runTime = Unrolled.Discrete.CreateEnsemble(paths: 3, seed: 2);
            for (int n = 0; n < 300; n++)
                ensemble.Step();
            runTime.Restore(Exchange("Ensemble", ensemble.Save()));
            for (int n = 0; n < 300; n++)
                runTime.Step();
            Print("RestoredEnsemble", runTime.Values.ToArray());

            var gyro = new Gyro(seed: 1);
            gyro.Adopt(DiscreteModel.PowerLaw(1, 1e-6, 0.005, 100).CreateSimulator(1).Save());
            Print("Adopted", Math.Round(gyro.Advance(0.1), 8), new FrameSampler(new Unrolled(1)).Average(1.01));
        }

        private static void RunFilters()
        {
            DiscreteModel model = DiscreteModel.Sum(new[] { DiscreteModel.FromCoefficients(new[] { 0.9 }, new[] { 0.4 }, 1, 1), DiscreteModel.PowerLaw(1, 1, 1, 1000) });
            double[] series = { 1, 2, double.NaN, double.NaN, 0.5 };
            Print("ExactForecast", model.Forecast(series, 3).Mean.Concat(Swell.Discrete.Forecast(series, 3).Variance).ToArray());
            Print("History", new MonteCarlo(() => new Unrolled(0)) { Paths = 5, Steps = 3, History = series }.Moments()[2].Mean);
            model.FillGaps(series, seed: 1);
            Print("ExactGaps", series);
            Print("ExactBiases", new SensorModel(1e-3, 1e-4, 1e-6).ToStateSpace(0.1, 1e4, 2).Covariance.Cast<double>().ToArray());
        }

        private static double[] Take(IMemoryProcess process, int count)
        {
            double[] samples = new double[count];
            process.Fill(samples);
            return samples;
        }

        private static double[] Some(double[] samples) => samples.Where((_, n) => n % 333 == 0).ToArray();

        private static void Print(string name, params double[] values) =>
            Console.WriteLine(name + string.Concat(values.Select(value => " " + value.ToString("G17", CultureInfo.InvariantCulture))));
    }
}
