using StoScf.Basis;
using StoScf.Integrals;
using StoScf.Scf;

namespace StoScf.Output.Exports;

/// <summary>Folds frozen orbitals into the one-electron operator of each spin, and into a constant.</summary>
internal static class FrozenCore
{
    /// <summary>
    /// With the frozen densities D_s, an active electron of spin s sees F_s = h + J(D_alpha + D_beta) - K(D_s), and the
    /// constant is the nuclei's energy plus the sum over both spins of tr D_s (h + F_s) / 2.
    /// </summary>
    public static (Matrix[] Operators, double Constant) Fold(
        MolecularIntegrals integrals, Point field, Matrix[] frozen, Execution execution)
    {
        Matrix core = UniformField.CoreHamiltonian(integrals.OneElectron, field);
        double nuclei = UniformField.NuclearEnergy(integrals.Basis.Molecule, field);
        if (frozen[0].Columns == 0)
        {
            return ([core, core], nuclei);
        }

        Density[] densities = [Density.OfOrbitals(frozen[0]), Density.OfOrbitals(frozen[^1])];
        CoulombExchange[] fields = ICoulombExchange.Of(integrals.Repulsion, execution).Contract(densities);
        Matrix[] operators = [.. fields.Select(own => core + fields[0].Coulomb + fields[1].Coulomb - own.Exchange)];
        return (operators, nuclei + densities.Zip(operators, (density, fock) => density.Matrix.Dot(core + fock) / 2).Sum());
    }
}
