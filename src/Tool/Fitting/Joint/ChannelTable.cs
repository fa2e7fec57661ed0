using KernelGen.Compiler;

namespace KernelGen.Tool.Fitting.Joint;

/// <summary>Declares a joint fit by a table of its covariances. Every later release must read what this format has meant.</summary>
internal static class ChannelTable
{
    public const string FirstLine = "# KernelGen channel correlation table, format 1";

    private const string Remedy = "If two columns are nearly equal, fit one of them and their difference.";

    // A greater factor between the innovations' variances in the class and in the fit gets a warning.
    private const double MostChange = 1.01;

    /// <summary>The lags 0 … order fix an autoregression. White noise gets a second lag, so that the table shows its step.</summary>
    public static ClassDeclaration Declare(MultichannelFit fit, string summary, string? unit)
    {
        MultichannelModel model = fit.Model;
        var curve = new PrescriptionSpec(default, IsSpectrum: false, null) { Sources = [Table(model, Math.Max(1, fit.Order))] };
        if (Declaration.Compile(model.TimeStep, curve, channels: model.Channels).Channels is not NetworkPlan rebuilt)
            throw new ToolException($"No class can be written: the columns have so little noise of their own that no table in double precision holds their model. {Remedy}");

        // With the same covariances up to the order, two autoregressions differ only if their innovations do.
        double[,] whitened = fit.InnovationCovariance.Cholesky()!.InverseOfLower().Times(rebuilt.Network.Noise);
        double change = Eigensystem.Of(whitened.Squared()).Values.Max(ratio => Math.Max(ratio, 1 / ratio));
        return new(model.TimeStep, summary, unit)
        {
            Settings = $", Channels = {model.Channels}",
            Curve = curve,
            Warning = change <= MostChange ? null
                : "The columns have so little noise of their own that their correlations do not fix the model in double precision: the class has the "
                    + $"fitted correlations up to lag {fit.Order}, but the variance of its innovations differs by a factor of up to {Format.Rounded(change, 3)}. {Remedy}",
        };
    }

    private static EmittedTable Table(MultichannelModel model, int lastLag)
    {
        IEnumerable<int> channels = Enumerable.Range(0, model.Channels);
        string head = $"{FirstLine}\n# The covariance of a fitted model: C_i_j is that of channel i with channel j this long before. Every digit counts: do not round it.\n"
            + $"time,{string.Join(',', from i in channels from j in channels select $"C_{i}_{j}")}\n";
        return EmittedTable.Of("correlation", head, model.Covariances(lastLag).Select((covariance, lag) => (double[])[lag * model.TimeStep, .. covariance.Entries()]));
    }
}
