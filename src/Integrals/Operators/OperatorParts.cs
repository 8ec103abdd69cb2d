using StoScf.Basis;
using StoScf.Integrals.Derivatives;
using StoScf.Integrals.OneElectron;
using StoScf.Numerics;

namespace StoScf.Integrals.Operators;

/// <summary>The integrals from which the further operators are put together. Each kind is computed when it is first used.</summary>
internal sealed class OperatorParts(MolecularBasis basis, double tolerance, Workers workers)
{
    public MolecularBasis Basis => basis;

    /// <summary>The overlap, kinetic, nuclear and dipole matrices.</summary>
    public OneElectronIntegrals Plain => field ??= Engine.Matrices(workers);

    /// <summary>With minus the gradient of function i on the left.</summary>
    public VariedMoments Moved => field ??= new OneElectronDerivatives(basis, Variation.Translation, tolerance).Moments(workers);

    /// <summary>With function i times x, y or z about its own centre on the left.</summary>
    public VariedMoments Displaced => field ??= new OneElectronDerivatives(basis, Variation.Position, tolerance).Moments(workers);

    /// <summary>[atom, i, j]: the integral of the product over the distance to each centre.</summary>
    public double[,,] Potentials => field ??= Engine.PotentialMatrices([.. basis.Positions], workers);

    private OneElectronEngine Engine => field ??= new OneElectronEngine(basis, OneElectronEngine.PrecisionFor(basis, tolerance));

    /// <summary>The tolerance of the parts, given the operators'. An operator may multiply a part's error by a length.</summary>
    public static double ToleranceFor(MolecularBasis basis, double tolerance) => tolerance / basis.Functions
        .Select(function => basis.Molecule.Atoms[function.Atom].Position.Length + function.Shell.MeanRadius).Append(1).Max();

    /// <summary>The position of a function's centre.</summary>
    public Point Centre(int function) => basis.Molecule.Atoms[basis.Functions[function].Atom].Position;
}
