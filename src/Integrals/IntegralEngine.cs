using StoScf.Basis;
using StoScf.Integrals.OneElectron;
using StoScf.Integrals.Scheduling;
using StoScf.Integrals.Storage;

namespace StoScf.Integrals;

/// <summary>Computes the integrals of a molecule over Slater-type orbitals.</summary>
public static class IntegralEngine
{
    /// <summary>The types whose kernels nearly every molecule needs, in the order of first use.</summary>
    internal static Type[] KernelTypes =>
    [
        typeof(GaussBessel.GaussianProducts), typeof(TwoCentreOperators), typeof(GaussBessel.HermiteTile), typeof(Numerics.MatrixProduct),
        typeof(GaussBessel.AxialPotential), typeof(Numerics.BoysKernel), typeof(Numerics.PiecewisePolynomial), typeof(TwoRange.HubCoupling),
        typeof(TwoRange.ExpandedSource), typeof(TwoRange.SourceProjection), typeof(TwoRange.ShellValues), typeof(TwoRange.ShapeFunctions),
        typeof(TwoRange.PanelProjection), typeof(TwoRange.SeriesBlock), typeof(TwoRange.AxisRotation), typeof(TwoRange.SeriesTerms),
    ];

    /// <summary>
    /// Computes every one- and two-electron integral. The numbers do not depend on the threads or the memory. Whether the
    /// tolerance was met is in the result's <see cref="MolecularIntegrals.Report"/>.
    /// </summary>
    /// <exception cref="ArgumentException">A shell, a position or the tolerance is outside its range.</exception>
    /// <exception cref="IOException">The integrals do not fit in memory, and the temporary folder cannot hold them.</exception>
    public static MolecularIntegrals Compute(MolecularBasis basis, IntegralOptions? options = null, Execution? execution = null)
    {
        options ??= new IntegralOptions();
        execution ??= new Execution();
        Check(basis, options.Tolerance);
        OneElectronIntegrals? oneElectron = null;
        (RepulsionIntegrals repulsion, IntegralReport report) =
            RepulsionRun.Compute(new IntegralTask(basis, options), execution, workers => oneElectron = OneElectron(basis, options.Tolerance, workers));
        return new MolecularIntegrals(basis, options, oneElectron!, repulsion, report);
    }

    /// <summary>Computes the overlap, kinetic, nuclear attraction and dipole matrices alone.</summary>
    /// <exception cref="ArgumentException">A shell, a position or the tolerance is outside its range.</exception>
    public static OneElectronIntegrals ComputeOneElectron(MolecularBasis basis, IntegralOptions? options = null, Execution? execution = null)
    {
        double tolerance = (options ?? new IntegralOptions()).Tolerance;
        Check(basis, tolerance);
        return OneElectron(basis, tolerance, new Workers(execution ?? new Execution()));
    }

    /// <summary>The integral of the density over the distance to each point: positive, so the electrons' potential is its negative.</summary>
    internal static double[] ElectronicPotential(MolecularBasis basis, double[,] density, IReadOnlyList<Point> points, IntegralOptions options, Execution execution)
    {
        Check(basis, options.Tolerance);
        return new OneElectronEngine(basis, options.Tolerance / 10).Potential(density, [.. points], new Workers(execution));
    }

    internal static void Check(MolecularBasis basis, double tolerance)
    {
        ArgumentNullException.ThrowIfNull(basis);
        if (tolerance is not (>= IntegralOptions.TightestTolerance and <= IntegralOptions.LoosestTolerance))
        {
            throw new ArgumentException($"The tolerance {tolerance} is not between 1e-12 and 1e-4.", nameof(tolerance));
        }

        for (int a = 0; a < basis.Shells.Count; a++)
        {
            if (!double.IsFinite(basis.Molecule.Atoms[a].Position.Length))
            {
                throw new ArgumentException($"The position of atom {a} is not finite.", nameof(basis));
            }

            foreach (Shell shell in basis.Shells[a])
            {
                if (shell is not { N: > 0.5 and <= 12, L: >= 0 and <= Shell.MaxL, Zeta: >= 1e-3 and <= 1e4 })
                {
                    throw new ArgumentException(
                        $"Atom {a} has a shell with n = {shell.N}, l = {shell.L} and zeta = {shell.Zeta}; " +
                        "n must lie above 1/2 and up to 12, l from 0 to 5, and zeta from 1e-3 to 1e4.",
                        nameof(basis));
                }
            }
        }
    }

    private static OneElectronIntegrals OneElectron(MolecularBasis basis, double tolerance, Workers workers) =>
        new OneElectronEngine(basis, OneElectronEngine.PrecisionFor(basis, tolerance)).Matrices(workers);
}
