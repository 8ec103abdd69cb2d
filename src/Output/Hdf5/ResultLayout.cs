using StoScf.Basis;
using StoScf.Integrals;
using StoScf.Scf;

namespace StoScf.Output.Hdf5;

/// <summary>
/// Where each part of a run lies in the file; docs/output.md describes it and <see cref="ResultReader"/> reads it.
/// A dataset may be added within a format version, if the reader does without it. None may change.
/// </summary>
internal static class ResultLayout
{
    private const string Hartree = "hartree";

    public static TreeWriter Describe(RunResult result, OutputOptions options, Execution execution)
    {
        var tree = new TreeWriter();
        var attributes = tree.Group("").Attributes;
        RepulsionIntegrals? stored = options.Repulsion && result.Integrals.Repulsion.IsAvailable ? result.Integrals.Repulsion : null;
        attributes["format_version"] = stored is null or CholeskyVectors || result.Integrals.Basis.IsContracted ? 2L : 1L;
        attributes["program_version"] = ResultFile.CurrentVersion;
        attributes["title"] = result.Title;
        tree.Add("input", result.Input, "The input as read");
        AddMolecule(tree, result.Integrals.Basis.Molecule);
        AddBasis(tree, result.Integrals.Basis);
        tree.Add("symmetry/group", PointGroup.Of(result.Integrals.Basis).Name, "The point group of the molecule with its basis");
        AddIntegrals(tree, result.Integrals);
        AddRepulsion(tree, stored, result.Integrals.Options);
        FurtherDatasets.Add(tree, result.Integrals);
        if (result.Scf is { } scf)
        {
            AddScf(tree, scf);
            AddProperties(tree, scf.Properties);
            AddSymmetry(tree, scf);
        }

        PropertyDatasets.Add(tree, result);
        if (options.OrbitalIntegrals)
        {
            ScfResult orbitals = result.Scf
                ?? throw new ArgumentException("Integrals over molecular orbitals need an SCF.", nameof(options));
            OrbitalIntegralsLayout.Add(tree, result.Integrals, orbitals, execution);
        }

        return tree;
    }

    public static string Name(IntegralMethod method) => method == IntegralMethod.Auto ? "auto" : "gauss-bessel";

    public static string Name(ScfMethod method) => method.ToString().ToLowerInvariant();

    private static void AddMolecule(TreeWriter tree, Molecule molecule)
    {
        IReadOnlyList<Atom> atoms = molecule.Atoms;
        tree.Add("molecule/symbols", Column(atoms, atom => atom.Symbol), "The element of each centre");
        tree.Add("molecule/labels", Column(atoms, atom => atom.Label ?? ""), "The input's label of each centre, or empty");
        tree.Add("molecule/charges", Column(atoms, atom => (double)atom.Charge), "The nuclear charges; 0 marks a ghost", "e");
        tree.Add("molecule/coordinates", Rows(Column(atoms, atom => atom.Position)), "The position of each centre", "bohr");
        tree.Add("molecule/charge", (long)molecule.Charge, "The net charge", "e");
        tree.Add("molecule/multiplicity", (long)molecule.Multiplicity, "2S + 1");
        tree.Add(
            "molecule/electrons", new long[] { molecule.AlphaElectrons, molecule.BetaElectrons },
            "The numbers of alpha and beta electrons");
        tree.Add("molecule/nuclear_repulsion", molecule.NuclearRepulsion(), "The repulsion of the nuclei", Hartree);
    }

    private static void AddBasis(TreeWriter tree, MolecularBasis basis)
    {
        IReadOnlyList<BasisFunction> functions = basis.Functions;
        tree.Add("basis/atom", Column(functions, f => (long)f.Atom), "The centre of each function, from 0");
        tree.Add(
            "basis/n", Column(functions, f => f.Shell.N), "n of N r^(n-1) exp(-zeta r) Y_lm, N = (2 zeta)^(n+1/2) / sqrt(Gamma(2n+1))");
        tree.Add("basis/l", Column(functions, f => (long)f.Shell.L), "The angular momentum");
        tree.Add(
            "basis/m", Column(functions, f => (long)f.M), "The real harmonic, without the Condon-Shortley sign: -1, 0, 1 are +y, +z, +x");
        tree.Add("basis/zeta", Column(functions, f => f.Shell.Zeta), "The exponent", "1/bohr");
        tree.Add("basis/labels", BasisLabels.Of(basis), "A name for each function");
        if (basis.IsContracted)
        {
            (long Function, ShellTerm Term)[] terms =
                [.. functions.SelectMany((f, index) => f.Shell.Terms.Select(term => ((long)index, term)))];
            tree.Add("basis/primitives/function", Column(terms, t => t.Function), "The function that each term belongs to, from 0");
            tree.Add("basis/primitives/n", Column(terms, t => t.Term.Shell.N), "n of each term");
            tree.Add("basis/primitives/zeta", Column(terms, t => t.Term.Shell.Zeta), "The exponent of each term", "1/bohr");
            tree.Add("basis/primitives/coefficient", Column(terms, t => t.Term.Coefficient), "Its factor, with terms and sums normalised");
        }
    }

    private static void AddIntegrals(TreeWriter tree, MolecularIntegrals integrals)
    {
        (_, IntegralOptions options, OneElectronIntegrals one, _, IntegralReport report) = integrals;
        tree.Add("integrals/overlap", one.Overlap, "The overlap matrix");
        tree.Add("integrals/kinetic", one.Kinetic, "The kinetic energy matrix", Hartree);
        tree.Add("integrals/nuclear", one.Nuclear, "The attraction to all nuclei", Hartree);
        tree.Add("integrals/dipole", one.Dipole, "The matrices of +x, +y and +z about the origin", "bohr");
        tree.Add("integrals/method", Name(options.Method), "The route that was asked for");
        tree.Add("integrals/tolerance", options.Tolerance, "The error allowed, relative to max(1, |value|)");
        tree.Add("integrals/tolerance_met", Flag(report.ToleranceMet), "1 if every error estimate is within the tolerance, else 0");
        tree.Add("integrals/largest_error", report.LargestError, "The largest error estimate, relative to max(1, |value|)");
        tree.Add(
            "integrals/count_two_range", report.TwoRangeCount,
            "Unique two-electron integrals by the two-range expansion or in closed form");
        tree.Add("integrals/count_gauss_bessel", report.GaussBesselCount, "Unique two-electron integrals by Gauss-Bessel quadrature");
        tree.Add("integrals/count_missed", report.MissedCount, "Integrals whose error estimate exceeds the tolerance");
        AddLines(tree, "integrals/missed_blocks", report.MissedBlocks, "The worst blocks that missed the tolerance");
    }

    private static void AddRepulsion(TreeWriter tree, RepulsionIntegrals? stored, IntegralOptions options)
    {
        if (stored is CholeskyVectors vectors)
        {
            PieceSource<double> rows = OrbitalRepulsion.InPieces(vectors.Vectors().Select(vector => new ArraySegment<double>(vector)));
            const string Description = "L, with (ij|kl) = sum over v of L[v, pack(i,j)] L[v, pack(k,l)], pack(a,b) = max(max+1)/2 + min";
            tree.AddStreamed("integrals/cholesky", vectors.VectorCount, rows, Description, "hartree^(1/2)", vectors.VectorLength);
        }
        else if (stored is not null)
        {
            const string Description = "Chemists' (ij|kl) at pack(pack(i,j), pack(k,l)), pack(a,b) = max(max+1)/2 + min";
            tree.AddStreamed<double>("integrals/eri", stored.Count, stored.Read, Description, Hartree);
        }

        if (options.Cholesky is { } threshold)
        {
            tree.Add(
                "integrals/cholesky_threshold", threshold, "The error allowed in an integral that is rebuilt from the vectors", Hartree);
            tree.Add("integrals/cholesky_tolerance", options.RepulsionTolerance, "The tolerance of the integrals that made the vectors");
        }
    }

    private static void AddScf(TreeWriter tree, ScfResult scf)
    {
        tree.Add("scf/method", Name(scf.Method), "rhf, uhf or rohf");
        tree.Add("scf/converged", Flag(scf.Converged), "1 if the SCF converged, else 0");
        tree.Add("scf/energy", scf.Energy.Total, "The total energy, with the repulsion of the nuclei", Hartree);
        tree.Add("scf/kinetic_energy", scf.Energy.Kinetic, "The kinetic energy of the electrons", Hartree);
        tree.Add("scf/nuclear_attraction", scf.Energy.NuclearAttraction, "The attraction of electrons and nuclei", Hartree);
        tree.Add("scf/electron_repulsion", scf.Energy.ElectronRepulsion, "The Coulomb and exchange energy", Hartree);
        tree.Add("scf/nuclear_repulsion", scf.Energy.NuclearRepulsion, "The repulsion of the nuclei", Hartree);
        if (scf.Field != default)
        {
            tree.Add("scf/field", RigidMotions.Flatten([scf.Field]), "The uniform electric field", "hartree/(e bohr)");
            tree.Add("scf/field_energy", scf.Energy.Field, "-dipole . field, which the total includes", Hartree);
        }

        if (scf.CuspCost is { } cost)
        {
            tree.Add("scf/cusp_cost", cost, "What the cusp condition, which every orbital meets, adds to the energy", Hartree);
        }

        tree.Add("scf/virial_ratio", scf.Energy.VirialRatio, "-V/T");
        tree.Add("scf/coefficients", scf.Coefficients, "[spin, function, orbital]; one spin for RHF and ROHF, alpha and beta for UHF");
        tree.Add("scf/orbital_energies", scf.OrbitalEnergies, "[spin, orbital]", Hartree);
        tree.Add("scf/occupations", scf.Occupations, "The electrons in each orbital, [spin, orbital]");
        tree.Add("scf/density", scf.Density, "The alpha and beta density matrices");
        if (scf.Iterations.Count > 0)
        {
            tree.Add("scf/iterations/number", Column(scf.Iterations, step => (long)step.Number), "The number of each step, from 1");
            tree.Add("scf/iterations/energy", Column(scf.Iterations, step => step.Energy), "The total energy at each step", Hartree);
            tree.Add(
                "scf/iterations/gradient", Column(scf.Iterations, step => step.Gradient),
                "The largest element of the orbital gradient", Hartree);
        }

        if (scf.Mp2Correlation is { } correlation)
        {
            tree.Add("scf/mp2_correlation", correlation, "The MP2 correlation energy", Hartree);
            tree.Add("scf/mp2_frozen_orbitals", (long)scf.Mp2FrozenOrbitals, "The number of lowest orbitals that MP2 left out");
        }

        AddLines(tree, "scf/notes", scf.Notes, "What the SCF did, such as following an instability");
        AddLines(tree, "scf/warnings", scf.Warnings, "Reasons to doubt the result");
    }

    private static void AddProperties(TreeWriter tree, ScfProperties properties)
    {
        Point dipole = properties.DipoleMoment;
        tree.Add(
            "scf/dipole_moment", new[] { dipole.X, dipole.Y, dipole.Z },
            "The dipole moment of nuclei and electrons about the origin", "e bohr");
        tree.Add("scf/mulliken_charges", properties.MullikenCharges.ToArray(), "The Mulliken charge of each centre", "e");
        tree.Add("scf/lowdin_charges", properties.LowdinCharges.ToArray(), "The Lowdin charge of each centre", "e");
        tree.Add("scf/spin_squared", properties.SpinSquared, "The expectation value of S^2");
        tree.Add("scf/density_at_nuclei", properties.DensityAtNuclei.ToArray(), "The electron density at each centre", "1/bohr^3");
        tree.Add("scf/cusp_ratios", properties.CuspRatios.ToArray(), "-rho'/(2 Z rho) at each nucleus: 1 if exact, NaN if undefined");
        if (properties.ShellPopulations is { } populations)
        {
            tree.Add("scf/shell_populations", populations, "The Mulliken electrons of each centre in s, p, d, f, g and h functions");
        }
    }

    private static void AddSymmetry(TreeWriter tree, ScfResult scf)
    {
        if (scf.HeldOccupations is { } held)
        {
            tree.Add("scf/held_occupations", held, "The input's scf.occupations");
        }

        if (scf.Symmetry is not { } symmetry)
        {
            return;
        }

        ulong[] shape = [(ulong)symmetry.OrbitalIrreps.GetLength(0), (ulong)symmetry.OrbitalIrreps.GetLength(1)];
        tree.Add("scf/subgroup", symmetry.Subgroup, "The largest subgroup of D2h that the solution keeps");
        tree.Add("scf/subgroup_setting", (long)symmetry.Setting, "Which of the unlike ways in which it can lie in the molecule, from 1");
        tree.Add("scf/subgroup_axes", Rows(symmetry.Axes), "Its unit vectors x, y and z, as rows");
        tree.Add("scf/symmetry_broken", Flag(symmetry.IsBroken), "1 if the solution has less symmetry than the molecule, else 0");
        tree.Add("scf/orbital_irreps", symmetry.OrbitalIrreps.Cast<string>().ToArray(), "[spin, orbital], in that subgroup", shape: shape);
        tree.Add(
            "scf/orbital_irrep_weights", symmetry.IrrepWeights, "Each orbital's weight in its irrep: below 1 in a mixed degenerate level");
    }

    public static double[,] Rows(IReadOnlyList<Point> points)
    {
        var rows = new double[points.Count, 3];
        for (int row = 0; row < points.Count; row++)
        {
            (rows[row, 0], rows[row, 1], rows[row, 2]) = points[row];
        }

        return rows;
    }

    /// <summary>An empty list is left out.</summary>
    public static void AddLines(TreeWriter tree, string path, IReadOnlyList<string> lines, string description)
    {
        if (lines.Count > 0)
        {
            tree.Add(path, lines.ToArray(), description);
        }
    }

    private static long Flag(bool value) => value ? 1 : 0;

    /// <summary>A loop, because each LINQ query over a value type costs compilation at start-up.</summary>
    private static TValue[] Column<TRow, TValue>(IReadOnlyList<TRow> rows, Func<TRow, TValue> select)
    {
        var column = new TValue[rows.Count];
        for (int i = 0; i < column.Length; i++)
        {
            column[i] = select(rows[i]);
        }

        return column;
    }
}
