using System.Text.Json;
using System.Text.Json.Nodes;
using StoScf.Basis;
using StoScf.Integrals;
using StoScf.Output.Hdf5;
using StoScf.Scf;

namespace StoScf.Output.Exports;

/// <summary>A QCSchema AtomicResult, version 1. The schema has no Slater shells, so the basis and orbitals go in <c>extras</c>.</summary>
internal static class QcSchema
{
    public static void Write(string path, RunResult result)
    {
        ScfResult scf = RequestException.RequireScf(result, "A QCSchema result");
        string[] broken = [.. ResultWarnings.BrokenPromises(result)];
        double energy = scf.Energy.Total + (scf.Mp2Correlation ?? 0);
        var root = new JsonObject
        {
            ["schema_name"] = "qcschema_output",
            ["schema_version"] = 1,
            ["molecule"] = Molecule(result.Title, result.Integrals.Basis.Molecule),
            ["driver"] = "energy",
            ["model"] = new JsonObject { ["method"] = scf.Mp2Correlation is null ? "hf" : "mp2", ["basis"] = "slater-type" },
            ["keywords"] = new JsonObject
            {
                ["reference"] = ResultLayout.Name(scf.Method),
                ["integral_tolerance"] = result.Integrals.Options.RepulsionError,
                ["integral_method"] = ResultLayout.Name(result.Integrals.Options.Method),
            },
            ["provenance"] = new JsonObject
            {
                ["creator"] = "StoScf",
                ["version"] = ResultFile.CurrentVersion,
                ["routine"] = "stoscf export json",
            },
            ["success"] = broken.Length == 0,
            ["return_result"] = Number(energy),
            ["properties"] = Properties(result.Integrals.Basis, scf, energy),
            ["extras"] = new JsonObject { ["stoscf"] = Extras(result.Integrals, scf, result.Properties) },
        };
        if (scf.Field != default)
        {
            root["keywords"]!["field"] = Numbers(Components(scf.Field));
        }

        if (scf.CuspCost is not null)
        {
            root["keywords"]!["cusp"] = true;
        }

        if (result.Properties is { } properties)
        {
            AddProperties(root, properties, isScfOnly: scf.Mp2Correlation is null);
        }

        if (broken.Length > 0)
        {
            root["error"] = new JsonObject { ["error_type"] = "convergence_error", ["error_message"] = string.Join(' ', broken) };
        }

        AtomicFile.Write(path, stream =>
        {
            using (var writer = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
            {
                root.WriteTo(writer);
            }

            stream.WriteByte((byte)'\n');
        });
    }

    /// <summary>A warning if the file, though right, has centres that QCElemental calls too close.</summary>
    public static string? ValidationWarning(Molecule molecule) =>
        (from a in Enumerable.Range(0, molecule.Atoms.Count)
         from b in Enumerable.Range(0, a)
         where molecule.Atoms[a].Position.DistanceTo(molecule.Atoms[b].Position) < 0.1
         select $"QCElemental will refuse this molecule: {BasisLabels.OfAtom(molecule, b)} and {BasisLabels.OfAtom(molecule, a)} are "
             + "within 0.1 bohr.")
        .FirstOrDefault();

    /// <summary>The gradient is the SCF's, so it is the result unless the model is MP2.</summary>
    private static void AddProperties(JsonObject root, MolecularProperties properties, bool isScfOnly)
    {
        if (properties.Gradient is { } gradient)
        {
            JsonArray Flat() => Numbers(gradient.SelectMany(Components));
            root["properties"]!["scf_total_gradient"] = Flat();
            if (isScfOnly)
            {
                (root["driver"], root["return_result"], root["properties"]!["return_gradient"]) = ("gradient", Flat(), Flat());
            }
        }

        (string Name, IEnumerable<double>? Values)[] extras =
        [
            ("quadrupole", properties.Quadrupole?.Cast<double>()),
            ("polarizability", properties.Polarizability?.Cast<double>()),
            ("frequencies", properties.Modes?.Select(mode => mode.Frequency)),
            ("ir_intensities", properties.Modes?.Select(mode => mode.Intensity)),
        ];
        foreach ((string name, IEnumerable<double>? values) in extras.Where(extra => extra.Values is not null))
        {
            root["extras"]!["stoscf"]![name] = Numbers(values!);
        }
    }

    private static JsonObject Molecule(string title, Molecule molecule) => new()
    {
        ["schema_name"] = "qcschema_molecule",
        ["schema_version"] = 2,
        ["name"] = title,
        ["symbols"] = List(molecule.Atoms, atom => atom.Symbol),
        ["geometry"] = Numbers(molecule.Atoms.SelectMany(atom => Components(atom.Position))),
        ["real"] = List(molecule.Atoms, atom => !atom.IsGhost),
        ["molecular_charge"] = molecule.Charge,
        ["molecular_multiplicity"] = molecule.Multiplicity,
        ["fix_com"] = true,
        ["fix_orientation"] = true,
    };

    private static JsonObject Properties(MolecularBasis basis, ScfResult scf, double energy)
    {
        var properties = new JsonObject
        {
            ["calcinfo_natom"] = basis.Molecule.Atoms.Count,
            ["calcinfo_nbasis"] = basis.Count,
            ["calcinfo_nmo"] = new Orbitals(scf).Count,
            ["calcinfo_nalpha"] = basis.Molecule.AlphaElectrons,
            ["calcinfo_nbeta"] = basis.Molecule.BetaElectrons,
            ["nuclear_repulsion_energy"] = Number(scf.Energy.NuclearRepulsion),
            ["return_energy"] = Number(energy),
            ["scf_one_electron_energy"] = Number(scf.Energy.Kinetic + scf.Energy.NuclearAttraction),
            ["scf_two_electron_energy"] = Number(scf.Energy.ElectronRepulsion),
            ["scf_total_energy"] = Number(scf.Energy.Total),
            ["scf_dipole_moment"] = Numbers(Components(scf.Properties.DipoleMoment)),
            ["scf_iterations"] = scf.Iterations.Count,
        };
        if (scf.Mp2Correlation is { } correlation)
        {
            properties["mp2_correlation_energy"] = Number(correlation);
            properties["mp2_total_energy"] = Number(energy);
        }

        return properties;
    }

    private static JsonObject Extras(MolecularIntegrals integrals, ScfResult scf, MolecularProperties? properties)
    {
        var orbitals = new Orbitals(scf);
        JsonArray BySpinAndOrbital(Func<int, int, JsonNode?> value) =>
            List(Enumerable.Range(0, orbitals.Sets), spin => List(Enumerable.Range(0, orbitals.Count), orbital => value(spin, orbital)));
        return new JsonObject
        {
            ["atom_names"] = List(integrals.Basis.Molecule.Atoms, atom => atom.Name),
            ["basis"] = List(integrals.Basis.Functions, Function),
            ["orbital_energies"] = BySpinAndOrbital((spin, orbital) => Number(orbitals.Energy(spin, orbital))),
            ["occupations"] = BySpinAndOrbital((spin, orbital) => Number(orbitals.Occupation(spin, orbital))),
            ["orbitals"] = BySpinAndOrbital((spin, orbital) => Numbers(orbitals.Column(spin, orbital))),
            ["mulliken_charges"] = Numbers(scf.Properties.MullikenCharges),
            ["lowdin_charges"] = Numbers(scf.Properties.LowdinCharges),
            ["spin_squared"] = Number(scf.Properties.SpinSquared),
            ["converged"] = scf.Converged,
            ["tolerance_met"] = integrals.Report.ToleranceMet,
            ["count_two_range"] = integrals.Report.TwoRangeCount,
            ["count_gauss_bessel"] = integrals.Report.GaussBesselCount,
            ["notes"] = List(scf.Notes, note => note),
            ["warnings"] = List(scf.Warnings.Concat(properties?.Warnings ?? []), warning => warning),
        };
    }

    private static JsonObject Function(BasisFunction function)
    {
        (int atom, Shell shell, int m) = function;
        var entry = new JsonObject { ["atom"] = atom, ["n"] = Number(shell.N), ["l"] = shell.L, ["m"] = m, ["zeta"] = Number(shell.Zeta) };
        if (shell.IsContracted)
        {
            entry["primitives"] = List(
                shell.Terms,
                term => new JsonObject { ["n"] = term.Shell.N, ["zeta"] = term.Shell.Zeta, ["coefficient"] = term.Coefficient });
        }

        return entry;
    }

    private static double[] Components(Point point) => [point.X, point.Y, point.Z];

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];

    private static JsonArray Numbers(IEnumerable<double> values) => List(values, Number);

    /// <summary>JSON has no NaN or infinity.</summary>
    private static JsonNode? Number(double value) => double.IsFinite(value) ? value : null;
}
