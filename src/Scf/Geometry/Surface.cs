using StoScf.Basis;
using StoScf.Integrals;
using StoScf.Runtime.Computing;

namespace StoScf.Scf;

/// <summary>A solution at one geometry. It owns its integrals.</summary>
/// <param name="Integrals">The molecule and its integrals.</param>
/// <param name="Scf">The solution.</param>
/// <param name="HasChangedState">Whether it is another state than the one whose orbitals it started from.</param>
internal sealed record SurfacePoint(MolecularIntegrals Integrals, ScfResult Scf, bool HasChangedState) : IDisposable
{
    public double Energy => Scf.Energy.Total;

    public void Dispose() => Integrals.Repulsion.Dispose();
}

/// <summary>The energy of a molecule as its atoms move.</summary>
internal sealed class Surface(IntegralOptions integralOptions, Execution execution)
{
    /// <summary>
    /// The least overlap of an occupied orbital with those before, within one state. Empirical: a step leaves over 0.9, and a jump to
    /// another configuration about 0.
    /// </summary>
    private const double SameState = 0.6;

    public Execution Execution { get; } = execution with { IntegralProgress = null };

    /// <summary>Whether some orbital that one solution occupies is mostly empty in the other. They have as many functions.</summary>
    private static bool AreDifferentStates(ScfResult before, ScfResult after, MolecularIntegrals integrals)
    {
        Matrix overlap = Matrix.From(integrals.OneElectron.Overlap);
        return new[] { integrals.Basis.Molecule.AlphaElectrons, integrals.Basis.Molecule.BetaElectrons }.Where((electrons, spin) =>
        {
            Matrix Occupied(ScfResult scf) => Matrix.From(scf.Coefficients, spin % scf.Coefficients.GetLength(0)).ColumnRange(0, electrons);
            Matrix carried = Occupied(before) * OrthonormalBasis.Of(overlap.Between(Occupied(before)), 0).Vectors;
            Matrix shared = Occupied(after).TransposeTimes(overlap * carried);
            return shared.TransposeTimes(shared).Eigen().Values.Any(square => square < SameState * SameState);
        }).Any();
    }

    /// <summary>Solves at a geometry, from the orbitals of a nearby one if they are given.</summary>
    public SurfacePoint At(MolecularBasis basis, ScfOptions options, ScfResult? near)
    {
        MolecularIntegrals integrals = IntegralEngine.Compute(
            basis, integralOptions.ForEnergy,
            options.ServesDerivatives ? DerivativePlan.Before(basis, integralOptions, Execution) : Execution);
        try
        {
            ScfResult scf = ScfSolver.SolveFrom(near?.Coefficients, integrals, options, Execution);
            return new SurfacePoint(integrals, scf, near is not null && AreDifferentStates(near, scf, integrals));
        }
        catch
        {
            integrals.Repulsion.Dispose();
            throw;
        }
    }

    /// <summary>The gradient, and whether all integrals behind it met their tolerance.</summary>
    public (Point[] Gradient, bool ToleranceMet) Gradient(SurfacePoint point)
    {
        var derivatives = new EnergyDerivatives(point.Scf, point.Integrals, Execution);
        return (derivatives.Gradient(), derivatives.Missed == 0 && point.Integrals.Report.ToleranceMet);
    }
}
