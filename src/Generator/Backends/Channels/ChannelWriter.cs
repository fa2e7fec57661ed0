using KernelGen.Channels;
using KernelGen.Generator.Writing;
using static KernelGen.Generator.Writing.SourceFile;
using static KernelGen.Messages.Text;

namespace KernelGen.Generator.Backends.Channels;

/// <summary>Writes the constants of a process of several channels, and its members as a class.</summary>
internal sealed class ChannelWriter(CodeWriter code, TypeShape type, ChannelPlan plan)
{
    public const string Interfaces = " : global::KernelGen.IMultichannelProcess, " + Generated, Process = Own + "ChannelConstants.Process";

    private const string Generated = Services + ".IGeneratedChannels", Services = "global::KernelGen.CompilerServices";

    /// <param name="arguments">Those of <c>NewSimulator</c>, which give it the loop of this process.</param>
    public void WriteMembers(string arguments)
    {
        const string Field = Members.Field;
        code.Line($"{GeneratedCode}\nprivate readonly global::KernelGen.IMultichannelProcess {Field} = {Process}.NewSimulator({arguments});");
        Members.Constructor(type).Write(code, $"{Field}.Reset(seed, stream)");
        code.Line($"\n{GeneratedCode}\nglobal::KernelGen.IMultichannelProcess {Generated}.Simulator => {Field};");
        FrameMembers.WriteForwarding(code, plan.Discrete.Channels, plan.Discrete.TimeStep);
        foreach (Member member in (Member[])[Members.Stepper, Members.Ensemble])
        {
            string message = $"\"{member.Name} works only with one channel. For many paths of several channels, make an instance for each, with a stream of its own.\"";
            using (member.Open(code, $"[global::System.Obsolete({message}, true)]\n[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]"))
                Array.ForEach(member.Nested!, nested => nested.Write(code, "throw new global::System.NotSupportedException()"));
        }
    }

    public void WriteConstants(TableSet tables)
    {
        string Table(string name, IEnumerable<double> numbers) => tables.Add(name, ZeroRuns.Pack(numbers));
        string size = $"timeStep: {Literal(plan.Discrete.TimeStep)},\n    channels: {plan.Discrete.Channels}";
        string process = plan.Discrete.System switch
        {
            ChannelCopies copies => $"OfCopies(Constants.Process, channels: {copies.Channels}, factor: {Table("Factor", copies.Factor.Entries())})",
            Network network => $"""
                OfNetwork(
                    {size},
                    couplings: {Table("Couplings", CouplingTable.Write(network.Couplings))},
                    present: {Table("Present", network.Present.Entries())},
                    noise: {Table("Noise", network.Noise.Entries())},
                    startsAtRest: {Literal(!network.IsStationary)})
                """,
            CoherentField field => $"""
                OfField(
                    {size},
                    corners: {Table("Corners", field.Poles.Select(pole => pole.Corner))},
                    dampings: {Table("Dampings", field.Poles.Select(pole => pole.Damping ?? 0))},
                    weights: {Table("Weights", field.Weights.SelectMany(filter => filter))},
                    mixing: {Table("Mixing", field.Mixing.Entries())})
                """,
            var other => throw new NotSupportedException(other.GetType().Name),
        };
        using (OwnType(code, "static class ChannelConstants", "The channels. In their tables, a 0 and the number after it stand for so many zeros."))
            code.Line($"public static readonly {Services}.CompiledChannels Process = {Services}.CompiledChannels.{process};");
    }
}
