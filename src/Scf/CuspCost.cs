using StoScf.Integrals;
using static System.FormattableString;

namespace StoScf.Scf;

/// <summary>What the cusp condition adds to the energy.</summary>
internal static class CuspCost
{
    /// <summary>
    /// The cost for each nucleus, in hartree, that draws a warning. It is several times the error of a polarised double-zeta basis.
    /// </summary>
    private const double Large = 0.01;

    /// <summary>Lifts the condition, and lets the solution relax downhill, so that it stays the same state.</summary>
    public static double Of(HartreeFock held, Determinant state, MolecularIntegrals integrals, ScfOptions options, Remarks remarks)
    {
        var free = new HartreeFock(integrals, held.Method, held.Basis.Unconditioned(), held.Execution, held.Pattern, held.Builder, options);
        Determinant start = free.Evaluate(StartingOrbitals.FromCoefficients(free, Matrix.Stack(state.Orbitals)));
        Determinant relaxed = new Descent(free, options.MaxIterations).Converge(start);
        double cost = Math.Max(0, state.Energy - relaxed.Energy);
        if (held.IsConverged(state) && !free.IsConverged(relaxed))
        {
            remarks.Warnings.Add("The SCF without the cusp condition did not converge, so the condition may cost more than is given.");
        }

        if (cost > Large * integrals.Basis.Molecule.Atoms.Count(atom => atom.Charge > 0))
        {
            remarks.Warnings.Add(
                Invariant($"The cusp condition costs {cost:0.000} hartree, so it distorts the orbitals. ")
                + "Give each atom a further 1s shell, with an exponent of a few times its nuclear charge.");
        }

        return cost;
    }
}
