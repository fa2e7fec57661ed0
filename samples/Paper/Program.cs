// Recomputes the numbers and figures of Melnyk, Yampol'skii and Usatenko, "Continuous stochastic processes with
// non-local memory" (arXiv:1904.03514). The one argument is the folder for the figures.
using Samples;

string folder = args.Length > 0 ? args[0] : Path.Combine("artifacts", "paper");

DirectProblem.Print();
InverseProblem.Print();
Console.WriteLine();
Figures.First().Save(folder, "figure1.svg");
Figures.Second().Save(folder, "figure2.svg");
