namespace KernelGen.Inverse;

/// <summary>Integrates the table of a spectrum, exactly to rounding.</summary>
internal static class SpectrumTable
{
    public static void AddTo(CosineTransform transform, Curve table, double nyquist)
    {
        (double[] omegas, double[] values, _) = table;
        Check(omegas, values);
        for (int row = 1; row < omegas.Length && omegas[row - 1] < nyquist; row++)
        {
            double start = omegas[row - 1] / nyquist, next = omegas[row] / nyquist, end = Math.Min(next, 1);
            double first = values[row - 1], rise = values[row] - first;
            double? exponent = table.Exponent(row);
            Func<double, double> line = exponent is null ? x => first + rise * ((x - start) / (next - start)) : x => table.At(x * nyquist);

            // A power law is as smooth as the panel's rule needs while neither it nor the frequency changes by more than √e.
            double growth = Portable.Exp(0.5 / Math.Max(1, Math.Abs(exponent ?? 0)));
            for (double from = start, to; from < end; from = to)
            {
                to = Math.Min(end, (Math.Floor(from * transform.Cells) + 1) / transform.Cells);
                if (exponent is not null && from * growth > from)
                    to = Math.Min(to, from * growth);
                new LobattoPanel(line, from, to).AddTo(transform);
            }
        }
    }

    public static void Check(double[] omegas, double[] values)
    {
        if (omegas.Length != values.Length)
            throw Require.Refuse(nameof(values), $"The spectrum has {omegas.Length} frequencies but {values.Length} values.");
        if (omegas.Length < 2)
            throw Require.Refuse(nameof(values), $"A spectrum needs at least two points, but has {omegas.Length}.");

        for (int row = 0; row < omegas.Length; row++)
        {
            double omega = omegas[row];
            if (!Require.IsFinite(omega) || omega < 0)
            {
                throw Require.Refuse(
                    nameof(omegas),
                    $"A frequency must be finite and not negative, but one is {omega}. The spectrum is even: give it from ω = 0 up.");
            }

            if (row > 0 && omega <= omegas[row - 1])
                throw Require.Refuse(nameof(omegas), $"The frequencies must rise, but {omega} follows {omegas[row - 1]}.");
            SpectrumQuadrature.Checked(values[row], omega, nameof(values));
        }
    }
}
