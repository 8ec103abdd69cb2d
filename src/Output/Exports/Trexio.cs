using StoScf.Basis;
using StoScf.Integrals;
using StoScf.Output.Hdf5;
using StoScf.Scf;

namespace StoScf.Output.Exports;

/// <summary>
/// A TREXIO file in the HDF5 back end, after the specification trex.org. Each section is a group of items named
/// section_field; scalars are attributes.
/// </summary>
internal sealed class Trexio
{
    /// <summary>The release of the specification that has every field written here.</summary>
    private const string SpecificationVersion = "2.5.0";

    /// <summary>libtrexio 2.2 opens every section that it knows, so the empty ones are there too.</summary>
    private static readonly string[] Sections =
    [
        "metadata", "nucleus", "cell", "pbc", "electron", "state", "basis", "ecp", "grid", "ao", "ao_1e_int", "ao_2e_int",
        "mo", "mo_1e_int", "mo_2e_int", "determinant", "csf", "amplitude", "rdm", "jastrow", "qmc",
    ];

    private readonly TreeWriter tree = new();
    private readonly Execution execution;

    private Trexio(Execution execution) => this.execution = execution;

    /// <param name="path">The file to write.</param>
    /// <param name="result">The run.</param>
    /// <param name="orbitalIntegrals">Whether to add the two-electron integrals over molecular orbitals.</param>
    /// <param name="functions">The atomic orbitals to write.</param>
    /// <param name="execution">The threads, and the signal to stop.</param>
    public static void Write(string path, RunResult result, bool orbitalIntegrals, TrexioFunctions functions, Execution execution)
    {
        IntegerPowers.Require(result.Integrals.Basis, "TREXIO", "take the integrals from the .h5 file or from `export fcidump`");
        var file = new Trexio(execution);
        Array.ForEach(Sections, section => file.tree.Group(section));
        file.AddSystem(result);
        file.AddBasis(functions);
        if (functions is { IsExpanded: false, IsCartesian: false })
        {
            int[] source = functions.Sources;
            file.AddOneElectron(
                "ao_1e_int", result.Integrals.OneElectron,
                matrix => Matrix.Create(source.Length, source.Length, (i, j) => matrix[source[i], source[j]]));
            new TrexioRepulsion(file.tree, "ao_2e_int", execution).AddOverFunctions(result.Integrals.Repulsion, functions.Places);
        }

        if (result.Scf is not null || orbitalIntegrals)
        {
            ScfResult scf = RequestException.RequireScf(result, "--mo-integrals");
            file.AddOrbitals(result.Integrals, scf, functions.Coefficients, orbitalIntegrals);
            file.AddDeterminant(new Orbitals(scf));
        }

        AtomicFile.Write(path, stream =>
        {
            file.tree.Write(stream, execution.Cancellation);
            ObjectHeaders.Edit(stream, AsciiStrings.Retype);
        }, file.tree.StreamedBytes);
    }

    /// <summary>What the file lacks against expectation, if anything.</summary>
    public static string? Omission(MolecularIntegrals integrals, TrexioFunctions functions) =>
        functions.IsCartesian ? null
        : functions.IsExpanded
            ? "TREXIO gives a shell one power of r, and these contractions mix several. So the file has the primitive shells and the "
                + "orbitals over them, and no integrals over atomic orbitals; --mo-integrals adds those over molecular ones."
        : integrals.Repulsion.IsAvailable ? null
        : "The file has no two-electron integrals, because the run had `output: {eri: false}`.";

    private void AddSystem(RunResult result)
    {
        Molecule molecule = result.Integrals.Basis.Molecule;
        IReadOnlyList<Atom> atoms = molecule.Atoms;
        Add("metadata", "package_version", SpecificationVersion);
        Add("metadata", "description", string.Join(' ', ResultWarnings.BrokenPromises(result).Prepend(PlainText.Comment(result.Title))));
        Add("metadata", "code_num", 1L);
        Add("metadata", "code", new[] { $"StoScf {ResultFile.CurrentVersion}" });
        Add("nucleus", "num", (long)atoms.Count);
        Add("nucleus", "charge", atoms.Select(atom => (double)atom.Charge).ToArray());
        Add("nucleus", "coord", Matrix.Create(atoms.Count, 3, (a, axis) => atoms[a].Position[axis]));
        Add("nucleus", "label", atoms.Select(atom => atom.IsGhost ? "X" : atom.Symbol).ToArray());
        Add("nucleus", "point_group", "C1");
        Add("nucleus", "repulsion", molecule.NuclearRepulsion());
        Add("pbc", "periodic", 0L);
        Add("electron", "num", (long)molecule.Electrons);
        Add("electron", "up_num", (long)molecule.AlphaElectrons);
        Add("electron", "dn_num", (long)molecule.BetaElectrons);
    }

    /// <summary>TREXIO's solid harmonics are sqrt(4 pi / (2l+1)) r^l Y_lm, so the primitive's factor undoes that root.</summary>
    private void AddBasis(TrexioFunctions functions)
    {
        (MolecularBasis basis, Shell[] shells) = (functions.Basis, functions.Shells);
        double[] factors = [.. shells.SelectMany(functions.Factors)];
        ShellTerm[] terms = [.. shells.SelectMany(shell => shell.Terms)];
        Add("basis", "type", "Slater");
        Add("basis", "shell_num", (long)shells.Length);
        Add("basis", "prim_num", (long)terms.Length);
        Add("basis", "nucleus_index", basis.Shells.SelectMany((list, atom) => list.Select(_ => (long)atom)).ToArray());
        Add("basis", "shell_ang_mom", shells.Select(shell => (long)shell.L).ToArray());
        Add("basis", "r_power", shells.Select(shell => (long)IntegerPowers.OfRadius(shell.Terms[0].Shell)).ToArray());
        Add("basis", "shell_factor", shells.Select(_ => 1.0).ToArray());
        Add("basis", "shell_index", shells.SelectMany((shell, index) => shell.Terms.Select(_ => (long)index)).ToArray());
        Add("basis", "exponent", terms.Select(term => term.Shell.Zeta).ToArray());
        Add("basis", "coefficient", terms.Select(term => term.Coefficient).ToArray());
        Add("basis", "prim_factor", terms.Select(t => Math.Exp(t.Shell.LogNorm) * Math.Sqrt(t.Shell.Size / (4 * Math.PI))).ToArray());
        Add("ao", "cartesian", functions.IsCartesian ? 1L : 0L);
        Add("ao", "num", (long)factors.Length);
        Add("ao", "shell", shells.SelectMany((shell, index) => functions.Factors(shell).Select(_ => (long)index)).ToArray());
        Add("ao", "normalization", factors);
    }

    /// <summary>A bit for each orbital of the list, in words of 64: first the alpha electrons, then the beta.</summary>
    private void AddDeterminant(Orbitals orbitals)
    {
        int words = ((orbitals.Sets * orbitals.Count) + 63) / 64;
        long[] bits = new long[2 * words];
        for (int spin = 0; spin < 2; spin++)
        {
            foreach (int orbital in Enumerable.Range(0, orbitals.Count).Where(orbital => orbitals.IsOccupied(spin, orbital)))
            {
                int place = orbital + (spin % orbitals.Sets * orbitals.Count);
                bits[(spin * words) + (place / 64)] |= 1L << (place % 64);
            }
        }

        Add("determinant", "num", 1L);
        Add("determinant", "list", bits);
        Add("determinant", "coefficient", (double[])[1]);
    }

    /// <summary>For UHF, the beta orbitals follow the alpha ones in one list.</summary>
    private void AddOrbitals(MolecularIntegrals integrals, ScfResult scf, Func<Matrix, Matrix> coefficients, bool withRepulsion)
    {
        var orbitals = new Orbitals(scf);
        (int Spin, int Index)[] all =
            [.. from spin in Enumerable.Range(0, orbitals.Sets) from index in Enumerable.Range(0, orbitals.Count) select (spin, index)];
        Matrix columns = Matrix.Create(integrals.Basis.Count, all.Length, (i, p) => scf.Coefficients[all[p].Spin, i, all[p].Index]);
        Add("state", "num", 1L);
        Add("state", "id", 0L);
        Add("state", "energy", scf.Energy.Total);
        Add("mo", "type", scf.Method.ToString().ToUpperInvariant());
        Add("mo", "num", (long)all.Length);
        Add("mo", "coefficient", coefficients(columns));
        Add("mo", "energy", all.Select(orbital => orbitals.Energy(orbital.Spin, orbital.Index)).ToArray());
        Add("mo", "occupation", all.Select(orbital => orbitals.Occupation(orbital.Spin, orbital.Index)).ToArray());
        Add("mo", "spin", all.Select(orbital => (long)orbital.Spin).ToArray());
        AddOneElectron("mo_1e_int", integrals.OneElectron, matrix => matrix.Between(columns));
        if (withRepulsion)
        {
            RequestException.RequireRepulsion(integrals, "--mo-integrals");
            new TrexioRepulsion(tree, "mo_2e_int", execution).AddOverOrbitals(integrals.Repulsion, columns);
        }
    }

    private void AddOneElectron(string section, OneElectronIntegrals integrals, Func<Matrix, Matrix> convert)
    {
        Add(section, "overlap", convert(Matrix.From(integrals.Overlap)));
        Add(section, "kinetic", convert(Matrix.From(integrals.Kinetic)));
        Add(section, "potential_n_e", convert(Matrix.From(integrals.Nuclear)));
        Add(section, "core_hamiltonian", convert(UniformField.CoreHamiltonian(integrals, default)));
        foreach ((int axis, char name) in "xyz".Index())
        {
            // TREXIO's dipole operator includes the electron's charge.
            Add(section, $"dipole_{name}", convert(-1 * Matrix.From(integrals.Dipole, axis)));
        }
    }

    private void Add(string section, string field, object value)
    {
        string name = $"{section}_{field}";
        switch (value)
        {
            case Matrix matrix:
                tree.Add($"{section}/{name}", matrix.Values, shape: [(ulong)matrix.Rows, (ulong)matrix.Columns]);
                break;
            case Array:
                tree.Add($"{section}/{name}", value);
                break;
            default:
                tree.Group(section).Attributes[name] = value is string text ? AsciiStrings.Attribute(text) : value;
                break;
        }
    }
}
