using StoScf.Integrals;
using StoScf.Integrals.Operators;

namespace StoScf.Output.Hdf5;

/// <summary>Writes and reads the further one-electron operators and the long-range integrals.</summary>
internal static class FurtherDatasets
{
    private const string Names = "integrals/operators", Omega = "integrals/omega", LongRange = "integrals/eri_long_range";

    public static void Add(TreeWriter tree, MolecularIntegrals integrals)
    {
        if (integrals.OneElectron.Operators.Count > 0)
        {
            tree.Add(Names, integrals.OneElectron.Operators.Keys.ToArray(), "The further one-electron operators in this group");
            foreach ((string name, double[,,] matrices) in integrals.OneElectron.Operators)
            {
                OneElectronOperator? known = OneElectronOperator.Named(name);
                tree.Add($"integrals/{name}", matrices, known?.Description, known?.Units);
            }
        }

        if (integrals is { LongRange: { } packed, Options.Omega: { } omega })
        {
            tree.Add(Omega, omega, "The omega of eri_long_range", "1/bohr");
            tree.AddStreamed<double>(LongRange, packed.Count, packed.Read, "(ij|erf(omega r)/r|kl), packed as eri is", "hartree");
        }
    }

    public static MolecularIntegrals Read(DatasetReader file, MolecularIntegrals integrals)
    {
        int n = integrals.Basis.Count;
        if (file.Lines(Names) is [_, ..] names)
        {
            // A later release may have operators that this one does not know.
            long Layers(string name) => OneElectronOperator.Named(name)?.Components(integrals.Basis.Molecule).Length ?? DatasetReader.Any;
            double[,,] Matrices(string name) => file.Reals<double[,,]>($"integrals/{name}", Layers(name), n, n);
            integrals = integrals with
            {
                Options = integrals.Options with { Operators = names },
                OneElectron = integrals.OneElectron with { Operators = names.Distinct().ToDictionary(name => name, Matrices) },
            };
        }

        return !file.Has(Omega) ? integrals : integrals with
        {
            Options = integrals.Options with { Omega = file.Real(Omega) },
            LongRange = new FileRepulsionIntegrals(file, LongRange, n),
        };
    }
}
