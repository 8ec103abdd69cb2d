using StoScf.Integrals;
using StoScf.Output.Hdf5;
using StoScf.Scf;
using static System.FormattableString;

namespace StoScf.Output.Exports;

/// <summary>
/// The Hamiltonian as Cholesky vectors over orbitals, and the SCF determinant as a trial function, in the layouts of ipie's
/// read_hamiltonian and read_wavefunction. Their names differ, so one file serves as both.
/// </summary>
internal static class Afqmc
{
    /// <summary>The default error of an integral over orbitals, in hartree: the default tolerance of those over functions.</summary>
    private const double DefaultThreshold = 1e-10;

    /// <summary>Returns a line on the vectors, and a warning if they miss the threshold.</summary>
    public static (string Summary, string? Warning) Write(
        string path, RunResult result, ActiveSpace space, double? threshold, Execution execution)
    {
        (MolecularIntegrals integrals, var orbitals) = (result.Integrals, new Orbitals(result.Scf!));
        if (orbitals.Sets == 2 && space.Active.Count < orbitals.Count)
        {
            throw new RequestException(
                "ipie has one set of orbitals for both spins, so no UHF orbital can be frozen or dropped. Keep all, or run ROHF.");
        }

        Matrix active = orbitals.Columns(0, space.Active), overlap = Matrix.From(integrals.OneElectron.Overlap);
        (Matrix[] operators, double constant) =
            FrozenCore.Fold(integrals, result.Scf!.Field, [orbitals.Columns(0, space.Frozen)], execution);
        OrbitalVectors vectors = integrals.Repulsion is CholeskyVectors own && threshold is null
            ? OrbitalVectors.Transformed(own, active)
            : OrbitalVectors.Decomposed(integrals.Repulsion, active, threshold ?? DefaultThreshold, execution);
        var tree = new TreeWriter();
        tree.Add(
            "hcore", operators[0].Between(active).ToArray(), "The one-electron Hamiltonian, with the frozen orbitals' field", "hartree");
        tree.Add("e0", constant, "The energy of the nuclei and the frozen orbitals", "hartree");
        tree.AddStreamed(
            "LXmn", vectors.Count, OrbitalRepulsion.InPieces(vectors.Squares.Select(square => new ArraySegment<double>(square.Values))),
            "L, with (pq|rs) = sum over v of L[v, p, q] L[v, r, s]", "hartree^(1/2)", active.Columns, active.Columns);
        foreach ((int spin, string name) in ((string[])["alpha", "beta"]).Index())
        {
            Matrix occupied = orbitals.Columns(spin, [.. space.Active.Where(orbital => orbitals.IsOccupied(spin, orbital))]);
            double[,] trial = active.TransposeTimes(overlap * occupied).ToArray();
            tree.Add($"psi_T_{name}", trial, "The occupied SCF orbitals, as columns over the Hamiltonian's");
            tree.Add($"phi0_{name}", trial, "The same, as the walkers' start");
        }

        AtomicFile.Write(path, stream => tree.Write(stream, execution.Cancellation), tree.StreamedBytes);
        return vectors.Error is not { } error
            ? (Invariant($"Vectors: the run's {vectors.Count}, made to {integrals.Options.Cholesky:0.###e0} over the functions."), null)
            : (Invariant($"Vectors: {vectors.Count}, within {error:0.0e0} of every integral over these orbitals."),
                error <= (threshold ?? DefaultThreshold) ? null
                : Invariant($"The vectors reach {error:0.0e0} and not the threshold, because of the noise in the integrals over orbitals. ")
                    + "Give a larger threshold, or run with a tighter integrals.tolerance.");
    }
}
