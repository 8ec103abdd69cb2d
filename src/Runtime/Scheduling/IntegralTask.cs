using StoScf.Basis;
using StoScf.Integrals;
using StoScf.Integrals.Cholesky;

namespace StoScf.Runtime.Scheduling;

/// <summary>All that decides the two-electron integrals. Its bytes head a journal, and tell another rank what to compute.</summary>
internal sealed record IntegralTask(MolecularBasis Basis, IntegralOptions Options)
{
    /// <summary>
    /// Names the compiled code of the engine. Builds are deterministic, so it changes when the source or the compiler does.
    /// </summary>
    public static string Build =>
        string.Join(
            ' ',
            new[] { typeof(IntegralTask), typeof(Packing), typeof(Shell), typeof(Numerics.Arena) }.Select(
                type => type.Module.ModuleVersionId));

    /// <summary>The unique integrals, or about how many elements the Cholesky vectors will have.</summary>
    public long StoredNumbers => Options.Cholesky is { } threshold
        ? new CholeskyBudget(threshold).ExpectedVectors(Basis.Count) * Packing.Triangle(Basis.Count)
        : Packing.UniqueIntegrals(Basis.Count);

    public Bands Bands { get; } = new(Options.Cholesky is null ? Packing.UniqueIntegrals(Basis.Count) : (long)Math.Pow(Basis.Count, 3));

    /// <summary>Rebuilds a task of this build. Its molecule is neutral: the electrons have no part in the integrals.</summary>
    public static IntegralTask Read(ReadOnlySpan<byte> bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes.ToArray()));
        _ = reader.ReadString();
        var options = new IntegralOptions
        {
            Tolerance = reader.ReadDouble(),
            Method = (IntegralMethod)reader.ReadInt32(),
            KernelWidth = reader.ReadDouble(),
        };
        options = reader.ReadDouble() is > 0 and double threshold
            ? options with { Cholesky = threshold, CholeskyTolerance = options.Tolerance }
            : options;
        var atoms = new Atom[reader.ReadInt32()];
        var shells = new Shell[atoms.Length][];
        for (int a = 0; a < atoms.Length; a++)
        {
            atoms[a] = new Atom(reader.ReadInt32(), new Point(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble()))
            {
                IsGhost = reader.ReadBoolean(),
                Label = reader.ReadString(),
            };
            shells[a] = new Shell[reader.ReadInt32()];
            for (int s = 0; s < shells[a].Length; s++)
            {
                var terms = new ShellTerm[reader.ReadInt32()];
                for (int t = 0; t < terms.Length; t++)
                {
                    terms[t] = new ShellTerm(new Shell(reader.ReadDouble(), reader.ReadInt32(), reader.ReadDouble()), reader.ReadDouble());
                }

                shells[a][s] = Shell.OfNormalised(terms);
            }
        }

        return new IntegralTask(new MolecularBasis(new Molecule(atoms, 0, 1), shells), options);
    }

    public byte[] ToBytes()
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write($"Unfinished integrals of StoScf, build {Build}\n");
        writer.Write(Options.RepulsionTolerance);
        writer.Write((int)Options.Method);
        writer.Write(Options.KernelWidth);
        writer.Write(Options.Cholesky ?? 0);
        writer.Write(Basis.Shells.Count);
        foreach ((Atom atom, IReadOnlyList<Shell> shells) in Basis.Molecule.Atoms.Zip(Basis.Shells))
        {
            writer.Write(atom.AtomicNumber);
            writer.Write(atom.Position.X);
            writer.Write(atom.Position.Y);
            writer.Write(atom.Position.Z);
            writer.Write(atom.IsGhost);
            writer.Write(atom.Label ?? atom.Symbol);
            writer.Write(shells.Count);
            foreach (Shell shell in shells)
            {
                writer.Write(shell.Terms.Count);
                foreach (((double n, int l, double zeta), double coefficient) in shell.Terms)
                {
                    writer.Write(n);
                    writer.Write(l);
                    writer.Write(zeta);
                    writer.Write(coefficient);
                }
            }
        }

        return stream.ToArray();
    }
}
