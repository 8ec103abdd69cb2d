using StoScf.Basis;
using StoScf.Integrals;
using StoScf.Scf;
using static StoScf.Output.Hdf5.DatasetReader;

namespace StoScf.Output.Hdf5;

/// <summary>Rebuilds the records of a run from the datasets of <see cref="ResultLayout"/>.</summary>
internal static class ResultReader
{
    public static RunResult Read(DatasetReader file)
    {
        MolecularBasis basis = BasisReader.Read(file, ReadMolecule(file));
        return new RunResult(
            file.TextAttribute("title"), file.Text("input"), ReadIntegrals(file, basis), file.Has("scf") ? ReadScf(file, basis) : null)
        {
            Properties = PropertyDatasets.Read(file, basis.Molecule.Atoms.Count),
            Path = PropertyDatasets.ReadPath(file, basis.Molecule.Atoms.Count),
        };
    }

    private static Molecule ReadMolecule(DatasetReader file)
    {
        string[] symbols = file.Texts("molecule/symbols", Any);
        string[] labels = file.Texts("molecule/labels", symbols.Length);
        double[] charges = file.Reals<double[]>("molecule/charges", symbols.Length);
        double[,] xyz = file.Reals<double[,]>("molecule/coordinates", symbols.Length, 3);
        var atoms = new Atom[symbols.Length];
        for (int a = 0; a < atoms.Length; a++)
        {
            int element = Elements.Find(symbols[a]) ?? throw file.Damaged($"atom {a} of /molecule/symbols is not an element");
            atoms[a] = new Atom(element, new Point(xyz[a, 0], xyz[a, 1], xyz[a, 2]))
            {
                IsGhost = charges[a] == 0,
                Label = labels[a].Length > 0 ? labels[a] : null,
            };
            if (atoms[a].Charge != charges[a] || !double.IsFinite(atoms[a].Position.Length))
            {
                throw file.Damaged($"atom {a} has an impossible charge or position");
            }
        }

        var molecule = new Molecule(
            atoms, checked((int)file.Integer("molecule/charge")), checked((int)file.Integer("molecule/multiplicity")));
        bool possible = molecule is { Multiplicity: >= 1, BetaElectrons: >= 0 }
            && molecule.AlphaElectrons - molecule.BetaElectrons == molecule.Multiplicity - 1;
        return possible ? molecule : throw file.Damaged("the charge and multiplicity are impossible");
    }

    private static MolecularIntegrals ReadIntegrals(DatasetReader file, MolecularBasis basis)
    {
        int n = basis.Count;
        var options = new IntegralOptions
        {
            Tolerance = file.Real("integrals/tolerance"),
            Method = Choose(file, "integrals/method", Enum.GetValues<IntegralMethod>(), ResultLayout.Name),
            Cholesky = file.Has("integrals/cholesky_threshold") ? file.Real("integrals/cholesky_threshold") : null,
            CholeskyTolerance = file.Has("integrals/cholesky_tolerance") ? file.Real("integrals/cholesky_tolerance") : null,
        };
        var oneElectron = new OneElectronIntegrals(
            file.Reals<double[,]>("integrals/overlap", n, n),
            file.Reals<double[,]>("integrals/kinetic", n, n),
            file.Reals<double[,]>("integrals/nuclear", n, n),
            file.Reals<double[,,]>("integrals/dipole", 3, n, n));
        var report = new IntegralReport(
            file.Integer("integrals/count_two_range"),
            file.Integer("integrals/count_gauss_bessel"),
            file.Integer("integrals/count_missed"),
            file.Real("integrals/largest_error"))
        {
            MissedBlocks = file.Lines("integrals/missed_blocks"),
        };
        RepulsionIntegrals repulsion =
            file.IntegerAttribute("format_version") == 1 || file.Has("integrals/eri") ? new FileRepulsionIntegrals(file, "integrals/eri", n)
            : !file.Has(FileCholeskyVectors.Name) ? new AbsentRepulsionIntegrals(n)
            : options.Cholesky is not null ? new FileCholeskyVectors(file, n)
            : throw file.Damaged("/integrals/cholesky_threshold is missing");
        return FurtherDatasets.Read(file, new MolecularIntegrals(basis, options, oneElectron, repulsion, report));
    }

    private static ScfResult ReadScf(DatasetReader file, MolecularBasis basis)
    {
        ScfMethod method = Choose(file, "scf/method", [ScfMethod.Rhf, ScfMethod.Uhf, ScfMethod.Rohf], ResultLayout.Name);
        int spins = method == ScfMethod.Uhf ? 2 : 1, n = basis.Count;
        double[,,] coefficients = file.Reals<double[,,]>("scf/coefficients", spins, n, Any);
        int orbitals = coefficients.GetLength(2);
        return new ScfResult
        {
            Method = method,
            Converged = file.Integer("scf/converged") == 1,
            Energy = new EnergyParts(
                file.Real("scf/kinetic_energy"), file.Real("scf/nuclear_attraction"), file.Real("scf/electron_repulsion"),
                file.Real("scf/nuclear_repulsion"))
            {
                Field = file.Has("scf/field") ? file.Real("scf/field_energy") : 0,
            },
            Field = file.Has("scf/field") ? RigidMotions.Points(file.Reals<double[]>("scf/field", 3))[0] : default,
            Coefficients = coefficients,
            OrbitalEnergies = file.Reals<double[,]>("scf/orbital_energies", spins, orbitals),
            Occupations = file.Reals<double[,]>("scf/occupations", spins, orbitals),
            Density = file.Reals<double[,,]>("scf/density", 2, n, n),
            Iterations = file.Has("scf/iterations") ? ReadIterations(file) : [],
            Properties = ReadProperties(file, basis.Molecule.Atoms.Count),
            CuspCost = file.Has("scf/cusp_cost") ? file.Real("scf/cusp_cost") : null,
            Mp2Correlation = file.Has("scf/mp2_correlation") ? file.Real("scf/mp2_correlation") : null,
            Mp2FrozenOrbitals = file.Has("scf/mp2_frozen_orbitals") ? checked((int)file.Integer("scf/mp2_frozen_orbitals")) : 0,
            Symmetry = file.Has("scf/orbital_irreps") ? ReadSymmetry(file, basis.Molecule, spins, orbitals) : null,
            HeldOccupations = file.Has("scf/held_occupations") ? file.Text("scf/held_occupations") : null,
            Notes = file.Lines("scf/notes"),
            Warnings = file.Lines("scf/warnings"),
        };
    }

    private static StateSymmetry ReadSymmetry(DatasetReader file, Molecule molecule, int spins, int orbitals)
    {
        CharacterTable table = Choose(file, "scf/subgroup", CharacterTable.All, choice => choice.Name);
        int[] irreps = Array.ConvertAll(file.Texts("scf/orbital_irreps", spins, orbitals), table.IndexOf);
        if (irreps.Length == 0 || irreps.Contains(-1))
        {
            throw file.Damaged($"/scf/orbital_irreps does not hold irreps of {table.Name}");
        }

        double[,] axes = file.Reals<double[,]>("scf/subgroup_axes", 3, 3);
        Point Axis(int row) => new(axes[row, 0], axes[row, 1], axes[row, 2]);
        var subgroup = new Subgroup(table, new SymmetryOperation(Axis(0), Axis(1), Axis(2)))
        {
            Setting = checked((int)file.Integer("scf/subgroup_setting")),
        };
        double[,] weights = file.Reals<double[,]>("scf/orbital_irrep_weights", spins, orbitals);
        return StateSymmetry.Of(subgroup, file.Integer("scf/symmetry_broken") == 1, [.. irreps.Chunk(orbitals)], weights, molecule);
    }

    private static ScfIteration[] ReadIterations(DatasetReader file)
    {
        long[] numbers = file.Integers("scf/iterations/number", Any);
        double[] energies = file.Reals<double[]>("scf/iterations/energy", numbers.Length);
        double[] gradients = file.Reals<double[]>("scf/iterations/gradient", numbers.Length);
        return [.. numbers.Select((number, step) => new ScfIteration((int)number, energies[step], gradients[step]))];
    }

    private static ScfProperties ReadProperties(DatasetReader file, int atoms)
    {
        double[] dipole = file.Reals<double[]>("scf/dipole_moment", 3);
        return new ScfProperties
        {
            DipoleMoment = new Point(dipole[0], dipole[1], dipole[2]),
            MullikenCharges = file.Reals<double[]>("scf/mulliken_charges", atoms),
            LowdinCharges = file.Reals<double[]>("scf/lowdin_charges", atoms),
            ShellPopulations =
                file.Has("scf/shell_populations") ? file.Reals<double[,]>("scf/shell_populations", atoms, Shell.MaxL + 1) : null,
            SpinSquared = file.Real("scf/spin_squared"),
            DensityAtNuclei = file.Reals<double[]>("scf/density_at_nuclei", atoms),
            CuspRatios = file.Reals<double[]>("scf/cusp_ratios", atoms),
        };
    }

    private static T Choose<T>(DatasetReader file, string name, T[] choices, Func<T, string> spell) =>
        Array.IndexOf(Array.ConvertAll(choices, choice => spell(choice)), file.Text(name)) is >= 0 and int index
            ? choices[index]
            : throw file.Damaged($"/{name} is none of {string.Join(", ", choices.Select(spell))}");
}
