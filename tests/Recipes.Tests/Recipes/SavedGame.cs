namespace KernelGen.Tests.Recipes;

[MemoryProcess(timeStep: 0.02, Damping = 0.25, Variance = 2.25)]
public partial struct Sway;

public class Forest(int trees, long seed)
{
    Sway[] _sways = [.. Enumerable.Range(0, trees).Select(tree => new Sway(seed, stream: tree))];

    public double Bend(int tree, double frameTime) => _sways[tree].Advance(frameTime);

    public void Save(BinaryWriter file)
    {
        byte[] state = Sway.SaveAll(_sways);
        file.Write(state.Length);
        file.Write(state);
    }

    public void Load(BinaryReader file) => _sways = Sway.AdoptAll(file.ReadBytes(file.ReadInt32()));
}
