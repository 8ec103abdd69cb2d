using StoScf.Basis;

namespace StoScf.Integrals;

/// <summary>The shells and tolerances for which the error estimates have been tested.</summary>
internal static class SupportedRange
{
    /// <exception cref="ArgumentException">A shell, a position or the tolerance is outside its range.</exception>
    public static void Check(MolecularBasis basis, double tolerance)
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

            foreach ((Shell shell, _) in basis.Shells[a].SelectMany(shell => shell.Terms))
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

    /// <exception cref="ArgumentException">The same, or omega, the Cholesky threshold or its tolerance is outside its range.</exception>
    public static void Check(MolecularBasis basis, IntegralOptions options)
    {
        Check(basis, options.Tolerance);
        Check(basis, options.CholeskyTolerance ?? options.Tolerance);
        if (options.Cholesky is not (null or (>= IntegralOptions.TightestCholesky and <= IntegralOptions.LoosestCholesky)))
        {
            throw new ArgumentException("The Cholesky threshold must lie between 1e-10 and 1e-4.", nameof(options));
        }

        if (options.Omega is not (null or (>= IntegralOptions.LeastOmega and <= IntegralOptions.LargestOmega)))
        {
            throw new ArgumentException("Omega must lie between 1e-3 and 1e3.", nameof(options));
        }
    }
}
