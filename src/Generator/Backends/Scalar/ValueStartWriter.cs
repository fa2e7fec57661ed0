using KernelGen.Chains;
using KernelGen.Discrete;
using KernelGen.Generator.Writing;
using static KernelGen.Messages.Text;

namespace KernelGen.Generator.Backends.Scalar;

/// <summary>Writes the stationary start of a struct: <see cref="Lattice.Draw"/> over its fields.</summary>
internal sealed class ValueStartWriter(CodeWriter code, Lattice start, Recurrence recurrence, TableSet tables)
{
    private readonly int _size = start.Core.Size;
    private readonly string _normal = $"{Literal(recurrence.Innovation)} * _noise.Next()";

    /// <summary>Whether it needs the struct <c>Core</c>. It does unless the newest value is the whole state.</summary>
    public bool NeedsCore => _size > 1 || start.Order > 1;

    /// <summary>The start of a chain, which needs no lattice.</summary>
    public static void Write(CodeWriter code, Chain chain)
    {
        code.Stage("In the stationary law, the states of a chain are independent normal numbers.");
        foreach (Slot slot in chain.Slots.Skip(1))
            code.Line($"_{slot.Name} = {Literal(chain.Innovation)} * _noise.Next();");
    }

    public void Write()
    {
        if (!NeedsCore)
        {
            code.Line($"_last = {Literal(start.Deviation * recurrence.Innovation)} * _noise.Next();");
            return;
        }

        code.Stage("The core is the newest value and the tails. Draw it through the Cholesky factor of its covariance.");
        code.Line($"Core core = default;\nCore before;\nfor (int i = 0; i < {_size}; i++)\n    Core.At(ref core, i) = {_normal};");
        WriteProduct("StartFactor", start.Core.Factor, triangular: true);

        // Without further lags, the core already holds the states of the step.
        if (start.Order > 1)
        {
            WriteLattice();
            code.Stage("Change to the states that the step uses.");
            WriteProduct("StartOutput", start.Core.Output);
        }

        foreach (Slot slot in recurrence.Step.Slots.Take(_size))
            code.Line($"_{slot.Name} = core.N{slot.Index};");
    }

    private void WriteLattice()
    {
        code.Stage("Draw each further value, given those before it, through a lattice filter.");
        code.Line("Past backward = default;");
        using (code.Block($"for (int n = 1; n < {start.Order}; n++)"))
        {
            code.Line($$"""
                Past.At(ref _past, {{start.Order - 1}} - n) = core.N0;
                double error = {{tables.Named("Deviations", start.Deviations)}}[n - 1] * {{_normal}};
                for (int k = n; k > 1; k--)
                {
                    double reflection = {{tables.Named("Reflections", start.Reflections)}}[k - 2];
                    error += reflection * Past.At(ref backward, n - k);
                    Past.At(ref backward, n - k) -= reflection * error;
                }

                double first = {{Literal(start.Core.BackwardGain)}} * error;
                for (int j = 0; j < {{_size}}; j++)
                    first += {{tables.Named("StartBackward", start.Core.Backward)}}[j] * Core.At(ref core, j);
                Past.At(ref backward, n - 1) = first;
                """);
            WriteProduct("StartStep", start.Core.Step);
            code.Line("core.N0 += error;");
        }
    }

    // Burst lets no table be passed to a method, so each product is written out.
    private void WriteProduct(string name, double[] matrix, bool triangular = false) => code.Line($$"""
        before = core;
        for (int i = 0; i < {{_size}}; i++)
        {
            double sum = 0;
            for (int j = 0; j {{(triangular ? "<= i" : $"< {_size}")}}; j++)
                sum += {{tables.Named(name, matrix)}}[{{_size}} * i + j] * Core.At(ref before, j);
            Core.At(ref core, i) = sum;
        }
        """);
}
