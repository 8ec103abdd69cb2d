using StoScf.Basis;
using StoScf.Scf;

namespace StoScf.Input;

/// <summary>Reads the <c>scf</c> section, and checks it against the molecule and its basis.</summary>
internal static class ScfSection
{
    /// <param name="section">The keys.</param>
    /// <param name="molecule">The molecule, or null if it could not be read.</param>
    /// <param name="shells">Each atom's shells, or null if they could not be read.</param>
    public static ScfOptions Read(Section section, Molecule? molecule, IReadOnlyList<Shell>[]? shells)
    {
        var defaults = new ScfOptions();
        string iterationsCure = $"Give a whole number from 1 to {Limits.Iterations}.";
        var options = new ScfOptions
        {
            Method = section["method"]?.AsChoice("The SCF method", "rhf", "uhf", "rohf", "none") switch
            {
                0 => ScfMethod.Rhf,
                1 => ScfMethod.Uhf,
                2 => ScfMethod.Rohf,
                3 => ScfMethod.None,
                _ => null,
            },
            MaxIterations = section["max_iterations"]?.AsWhole("'max_iterations'", iterationsCure) ?? defaults.MaxIterations,
            Stability = section["stability"]?.AsFlag("'stability'") ?? defaults.Stability,
            Mp2 = section["mp2"]?.AsFlag("'mp2'") ?? defaults.Mp2,
            FrozenCore = section["frozen_core"]?.AsFlag("'frozen_core'") ?? defaults.FrozenCore,
            Field = ReadField(section["field"]),
            Cusp = section["cusp"]?.AsFlag("'cusp'") ?? defaults.Cusp,
        };
        if (options.MaxIterations is < 1 or > Limits.Iterations)
        {
            section["max_iterations"]!.Place.Error($"'max_iterations' is {options.MaxIterations}.", iterationsCure);
        }

        bool isOpenShell = molecule?.Multiplicity > 1;
        if (options.Method == ScfMethod.Rhf && isOpenShell)
        {
            section["method"]!.Place.Error(
                $"RHF needs a singlet, and the multiplicity of these {molecule!.Electrons} electrons is {molecule.Multiplicity}.",
                "Use uhf or rohf, or check the charge.");
        }

        if (options.Mp2 && (isOpenShell || options.Method is not (null or ScfMethod.Rhf)))
        {
            section["mp2"]!.Place.Error("MP2 needs a closed shell and the method rhf.", "Remove this line, or run RHF on a singlet.");
        }

        if (options.FrozenCore && !options.Mp2)
        {
            section["frozen_core"]!.Place.Warn("'frozen_core' affects only MP2, which is off.", "Add 'mp2: true', or remove this line.");
        }

        MolecularBasis? basis =
            molecule is not null && shells?.Length == molecule.Atoms.Count ? new MolecularBasis(molecule, shells) : null;
        if (options.Cusp && options.Method == ScfMethod.None)
        {
            section["cusp"]!.Place.Warn("'cusp' has no effect, since the SCF method is none.", "Choose an SCF method, or remove it.");
        }
        else if (options.Cusp && basis is not null && CuspConditions.Obstacle(basis) is var (cause, cure))
        {
            section["cusp"]!.Place.Error(cause, cure);
        }

        if (section.PlaceOf("occupations") is { } place)
        {
            bool restricted = options.Method is ScfMethod.Rhf or ScfMethod.Rohf || (options.Method is null && !isOpenShell);
            options = options with { Occupations = OccupationsKey.Read(section["occupations"]!, place, basis, restricted, options.Field) };
            if (options.Method == ScfMethod.None)
            {
                place.Warn("'occupations' has no effect, since the SCF method is none.", "Choose an SCF method, or remove this key.");
            }
        }

        if (options.Method == ScfMethod.None && options.Field != default)
        {
            section["field"]!.Place.Warn("'field' has no effect, since the SCF method is none.", "Choose an SCF method, or remove it.");
        }

        return options;
    }

    private static Point ReadField(YamlNode? node)
    {
        const string Cure = "Give x, y and z in atomic units, as in [0, 0, 0.001]. One atomic unit is 51.4 volts an angstrom.";
        if (node is not ListNode { Items: [_, _, _] components })
        {
            node?.Place.Error("'field' needs three numbers in brackets.", Cure);
            return default;
        }

        var field = Point.Of(axis => components[axis].AsNumber("A component of the field") ?? 0);
        if (field.Length > Limits.Field)
        {
            node.Place.Error($"The field is stronger than the limit of {Numbers.Show(Limits.Field)}.", Cure);
        }

        return field;
    }
}
