namespace StoScf.Basis;

/// <summary>
/// Kato's condition (Commun. Pure Appl. Math. 10, 151, 1957): at a nucleus of charge Z, an orbital's spherical average has the slope
/// -Z times its value. Every function gives a value there, but only the s functions of that centre give a slope.
/// </summary>
internal static class CuspConditions
{
    /// <summary>Why a basis cannot meet the condition, or null.</summary>
    public static (string Cause, string Cure)? Obstacle(MolecularBasis basis)
    {
        foreach (Atom nucleus in basis.Molecule.Atoms.Where(atom => atom.Charge > 0))
        {
            Shell[] own = [.. basis.Shells.Where((_, a) => basis.Molecule.Atoms[a].Position == nucleus.Position)
                .SelectMany(shells => shells).SelectMany(shell => shell.Terms).Select(term => term.Shell)];
            foreach (Shell shell in own.Where(shell => shell.L == 0 ? shell.N is < 2 and not 1 : shell.N <= 1))
            {
                string fault = shell.L == 0 ? "has an infinite slope" : "has no single value";
                return ($"The cusp condition cannot hold on {nucleus.Name}: the shell '{shell}' {fault} at the nucleus.",
                    "Give s shells n = 1 or at least 2, and other shells n above 1; or remove scf.cusp.");
            }

            if (!own.Any(shell => shell is { L: 0, N: 1 }))
            {
                return ($"The cusp condition needs a 1s shell on {nucleus.Name}, which has none.", "Add one, or remove scf.cusp.");
            }
        }

        return null;
    }

    /// <summary>
    /// For each nucleus, slope / Z + value of every function, over the size of the nucleus' own 1s values. An orbital meets the
    /// condition if its product with the row is 0.
    /// </summary>
    public static double[][] Rows(MolecularBasis basis) =>
        [.. basis.Molecule.Atoms.Where(atom => atom.Charge > 0).Select(nucleus => Row(basis, nucleus))];

    private static double[] Row(MolecularBasis basis, Atom nucleus)
    {
        double[] row = new double[basis.Count];
        double size = 0;
        foreach ((int p, BasisFunction function) in basis.Functions.Index())
        {
            Point offset = nucleus.Position - basis.Molecule.Atoms[function.Atom].Position;
            if (offset.Length > 0)
            {
                row[p] = function.Shell.Value(function.M, offset);
                continue;
            }

            foreach ((Shell term, double coefficient) in function.Shell.Terms.Where(term => term.Shell is { L: 0, N: <= 2 }))
            {
                double amplitude = coefficient * term.Amplitude;
                row[p] += amplitude * (term.N == 1 ? nucleus.Charge - term.Zeta : 1) / nucleus.Charge;
                size = Math.Max(size, term.N == 1 ? Math.Abs(amplitude) : 0);
            }
        }

        return Array.ConvertAll(row, element => element / size);
    }
}
