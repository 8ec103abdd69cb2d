using StoScf.Basis;
using StoScf.Integrals;
using static System.FormattableString;

namespace StoScf.Scf;

/// <summary>Decides how much of a nearly dependent basis the integrals can support, and says so.</summary>
internal static class Conditioning
{
    /// <summary>The rounding of a sum over integrals of order one.</summary>
    public const double Rounding = 1e-15;

    /// <summary>
    /// Rounding disturbs the self-repulsion of a vector of overlap eigenvalue s by 1e-16 / s^2: a whole hartree below this.
    /// </summary>
    private const double SmallestEigenvalue = 1e-8;

    /// <summary>Above this <see cref="Determinant.Amplification"/>, rounding alone costs the energy a microhartree.</summary>
    private const double LargestAmplification = 1e9;

    /// <summary>Bases in everyday use stay within these, and draw no warning.</summary>
    private const double OrdinaryEigenvalue = 1e-6, OrdinaryAmplification = 1e5;

    /// <summary>The vectors whose overlap eigenvalues stand clear of rounding and of the integrals' error.</summary>
    public static OrthonormalBasis Independent(MolecularIntegrals integrals) =>
        OrthonormalBasis.Of(Matrix.From(integrals.OneElectron.Overlap), Math.Max(SmallestEigenvalue, OneElectronError(integrals)));

    /// <summary>The space in which a result was solved.</summary>
    public static OrthonormalBasis SpaceOf(ScfResult scf, MolecularIntegrals integrals)
    {
        double[][] conditions = scf.CuspCost is null ? [] : CuspConditions.Rows(integrals.Basis);
        OrthonormalBasis free = Independent(integrals), space = free.Satisfying(conditions);
        int excess = space.Vectors.Columns - scf.Coefficients.GetLength(2);
        return excess > 0 ? free.Largest(free.Vectors.Columns - excess).Satisfying(conditions) : space;
    }

    /// <summary>
    /// The problem and its first determinant, less any further vectors that the occupied orbitals would lean on too hard.
    /// </summary>
    public static (HartreeFock Problem, Determinant Start) Prepare(
        MolecularIntegrals integrals,
        ScfMethod method,
        ScfOptions options,
        OccupationPattern? pattern,
        Execution execution,
        Func<HartreeFock, Matrix[]> startingOrbitals,
        Remarks remarks)
    {
        int needed = integrals.Basis.Molecule.AlphaElectrons;
        double[][] conditions = options.Cusp ? CuspConditions.Rows(integrals.Basis) : [];
        for (OrthonormalBasis free = Independent(integrals); ; free = free.Largest(free.Vectors.Columns - 1))
        {
            if (needed > free.Vectors.Columns)
            {
                throw new ArgumentException(
                    $"The electrons need {needed} orbitals, but the basis has only {free.Vectors.Columns} independent functions. "
                    + "Add shells, or move close exponents apart.");
            }

            OrthonormalBasis basis = free.Satisfying(conditions);
            if (Math.Max(needed, Math.Min(1, conditions.Length)) > basis.Vectors.Columns)
            {
                throw new ArgumentException(
                    $"The electrons need {needed} orbitals, and the cusp condition leaves {basis.Vectors.Columns}: each nucleus takes one. "
                    + "Add a second 1s shell to each atom, or remove scf.cusp.");
            }

            if (pattern is not null && !OrbitalBlocks.Respects(basis, pattern))
            {
                continue;
            }

            if (pattern is not null && !OrbitalBlocks.CanHold(basis, pattern))
            {
                throw new ArgumentException(
                    "The basis has too few independent functions of some symmetry for scf.occupations. "
                    + (options.Cusp ? "Add s shells, since the cusp condition takes some." : "Add shells, or move close exponents apart."));
            }

            var problem = new HartreeFock(integrals, method, basis, execution, pattern, options: options);
            Determinant start = problem.Evaluate(startingOrbitals(problem));
            if (start.Amplification <= LargestAmplification)
            {
                WarnOfBasis(basis, integrals, remarks);
                return (problem, start);
            }
        }
    }

    /// <summary>Warns if large coefficients of opposite sign carry the integrals' error into the energy.</summary>
    public static void WarnOfCancellation(Determinant state, MolecularIntegrals integrals, Remarks remarks)
    {
        double bound = IntegralError(integrals) * state.Amplification;
        if (state.Amplification > OrdinaryAmplification && bound > HartreeFock.GradientThreshold)
        {
            remarks.Warnings.Add(
                Invariant($"The occupied orbitals rest on differences of nearly equal functions, so the energy may be wrong by up to ")
                + Invariant($"{bound:0e0} hartree. {Cure(integrals)}"));
        }
    }

    /// <summary>The largest error of any integral.</summary>
    public static double IntegralError(MolecularIntegrals integrals) =>
        Math.Max(OneElectronError(integrals), integrals.Options.Cholesky ?? 0);

    /// <summary>The tolerance, except on a single atom, whose closed forms are good to rounding.</summary>
    private static double OneElectronError(MolecularIntegrals integrals) =>
        integrals.Basis.Molecule.Atoms.Count == 1 ? Rounding : integrals.Options.Tolerance;

    private static void WarnOfBasis(OrthonormalBasis basis, MolecularIntegrals integrals, Remarks remarks)
    {
        if (basis.Dropped > 0)
        {
            double largest = Math.Max(Rounding, basis.Eigenvalues[basis.Dropped - 1]);
            remarks.Warnings.Add(Invariant(
                $"The basis is nearly dependent: dropped {basis.Dropped} of {integrals.Basis.Count} vectors, with overlap eigenvalues ")
                    + Invariant($"of {largest:0.0e0} or less."));
        }

        // An error e in the Fock matrix reaches the gradient as e s^(-1/2), and the energy of the worst vector as e / s.
        double error = IntegralError(integrals), smallest = basis.SmallestKept;
        if (smallest < OrdinaryEigenvalue && error / Math.Sqrt(smallest) > HartreeFock.GradientThreshold)
        {
            remarks.Warnings.Add(
                Invariant($"The smallest overlap eigenvalue, {smallest:0.0e0}, may amplify the integrals' error of {error:0.#e0} ")
                + Invariant($"to {error / Math.Sqrt(smallest):0e0} in the SCF gradient and {error / smallest:0e0} in virtual orbital ")
                + Invariant($"energies. {Cure(integrals)}"));
        }
    }

    private static string Cure(MolecularIntegrals integrals) =>
        (integrals.Options.Cholesky is not null ? "Lower or remove integrals.cholesky, or move"
            : IntegralError(integrals) > IntegralOptions.TightestTolerance ? "Set integrals.tolerance to 1e-12, or move"
            : "Move") + " close exponents apart.";
}
