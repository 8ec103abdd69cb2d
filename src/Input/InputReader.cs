using StoScf.Basis;
using StoScf.Integrals;
using StoScf.Scf;

namespace StoScf.Input;

/// <summary>
/// Reads the sections of an input and checks them against each other. Each goes on past a problem, so that all are found.
/// </summary>
internal static class InputReader
{
    public static CalculationInput Read(string text, Place file, string folder) =>
        Read(YamlTree.Parse(text, file), file, folder) with { Text = text };

    public static CalculationInput Read(YamlNode document, Place file, string folder)
    {
        if (document is ScalarNode scalar && Characters.IsDigits(scalar.Lines.FirstOrDefault()?.Text))
        {
            throw document.Place.Fatal(
                "This looks like an xyz file, which gives no basis.",
                "Add `--basis NAME`, or name it in a YAML input, as 'xyz' under 'molecule'; `stoscf init` writes one.");
        }

        var root = new Section(document, KeySet.Root);
        string title = ReadTitle(root["title"]);
        root.Require("molecule", document.Place, "Add it, with 'units' and 'atoms' indented below.");
        YamlNode? basisNode = root.Require(
            "basis", document.Place, "Name a built-in set, as in 'basis: stoscf-2z', or list each element's shells.");

        MoleculeSection? molecule = root.PlaceOf("molecule") is { } place ? new MoleculeSection(root["molecule"]!, place, folder) : null;
        IReadOnlyList<Shell>[]? shells = basisNode is null
            ? null
            : BasisSection.Read(basisNode, root.PlaceOf("basis")!, molecule?.Sites ?? [], folder);
        if (molecule?.State is { } state && shells is not null)
        {
            CheckCapacity(state, shells.Sum(list => list.Sum(shell => shell.Size)), root.PlaceOf("basis")!);
        }

        IntegralOptions integrals = IntegralsSection.Read(new Section(root["integrals"], KeySet.Integrals));
        ScfOptions scf = ScfSection.Read(new Section(root["scf"], KeySet.Scf), molecule?.State, shells);
        PropertyKinds properties = PropertiesKey.Read(root["properties"], molecule?.State, scf);
        var output = new Section(root["output"], KeySet.Output);
        bool storesRepulsion = output["eri"]?.AsFlag("'eri'") ?? true;
        YamlNode? moNode = output["mo_integrals"];
        bool moIntegrals = moNode?.AsFlag("'mo_integrals'") ?? false;
        if (moIntegrals && scf.Method == ScfMethod.None)
        {
            moNode!.Place.Error("'mo_integrals' needs orbitals, and the SCF method is none.", "Choose an SCF method, or remove this line.");
        }

        if (file.Findings.ErrorCount > 0)
        {
            throw file.Findings.ToException();
        }

        var basis = new MolecularBasis(molecule!.State!, shells!);
        if (scf.Method != ScfMethod.None)
        {
            if (molecule.Choice!.HasDefaultMultiplicity)
            {
                GroundMultiplicity.CheckDefault(basis.Molecule, root.PlaceOf("molecule")!);
            }

            BasisAdvice.Check(basis, root.PlaceOf("basis")!);
        }

        return new CalculationInput(basis)
        {
            Title = title,
            Integrals = integrals,
            Scf = scf,
            Properties = properties,
            MoIntegrals = moIntegrals,
            StoresRepulsion = storesRepulsion,
            ChecksUnits = molecule.ChecksUnits,
            StateOrigin = molecule.Choice!.Origin,
            Warnings = file.Findings.Warnings,
            Files = file.Findings.Files,
            BasisLine = root.PlaceOf("basis")!.Line,
        };
    }

    private static string ReadTitle(YamlNode? node)
    {
        string title = node is { IsEmpty: false } ? node.AsText("The title", "Put it in quotes.") ?? "" : "";
        if (title.Length > Limits.TitleLength)
        {
            node!.Place.Error($"The title is longer than the limit of {Limits.TitleLength} characters.", "Move the rest into comments.");
        }

        return Characters.Printable(title).Trim();
    }

    private static void CheckCapacity(Molecule molecule, int functions, Place place)
    {
        if (functions == 0)
        {
            place.Error("The basis has no functions.", "Give at least one atom a shell.");
        }
        else if (functions > Limits.Functions)
        {
            place.Error(
                $"The basis has {functions} functions, more than the limit of {Limits.Functions}; " +
                $"their integrals would need {Numbers.Show(Math.Round(Math.Pow(functions, 4) / 1e12))} TB.",
                "Use a smaller basis or molecule.");
        }
        else if (molecule.AlphaElectrons > functions)
        {
            place.Error(
                $"The basis cannot hold the electrons: {molecule.Electrons} with multiplicity {molecule.Multiplicity} " +
                $"need {molecule.AlphaElectrons} functions, and it has {functions}.",
                "Add shells, or check the charge and the multiplicity.");
        }
    }
}
