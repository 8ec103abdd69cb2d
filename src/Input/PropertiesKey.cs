using StoScf.Basis;
using StoScf.Scf;

namespace StoScf.Input;

/// <summary>Reads <c>properties</c>, and says which inputs cannot have them.</summary>
internal static class PropertiesKey
{
    /// <summary>The spellings of each of <see cref="PropertyKinds"/>, in the order of their bits.</summary>
    private static readonly string[] Spellings =
        ["gradient|gradients", "frequencies|frequency|freq|vibrations", "quadrupole", "polarizability|polarisability"];

    public static PropertyKinds Read(YamlNode? node, Molecule? molecule, ScfOptions scf)
    {
        PropertyKinds kinds = (node?.AsItems() ?? []).Aggregate(
            PropertyKinds.None, (sum, item) => item.AsChoice("A property", Spellings) is int bit ? sum | (PropertyKinds)(1 << bit) : sum);
        if (molecule is not null && Obstacle(kinds, molecule, scf) is var (cause, cure))
        {
            node!.Place.Error(cause, cure);
        }
        else if (kinds != PropertyKinds.None && scf.Mp2)
        {
            node!.Place.Warn("The properties are those of the SCF, and not of MP2.", "Only the energy has MP2's correction.");
        }

        return kinds;
    }

    public static string Text(PropertyKinds kinds) =>
        string.Join(", ", Spellings.Where((_, bit) => kinds.HasFlag((PropertyKinds)(1 << bit))).Select(names => names.Split('|')[0]));

    public static (string Cause, string Cure)? Obstacle(PropertyKinds kinds, Molecule molecule, ScfOptions scf) =>
        kinds != PropertyKinds.None && scf.Method == ScfMethod.None
            ? ("The properties need orbitals, and the SCF method is none.", "Choose an SCF method, or remove 'properties'.")
        : kinds.HasFlag(PropertyKinds.Frequencies) ? ObstacleToMotion("Frequencies", molecule, scf)
        : kinds.HasFlag(PropertyKinds.Gradient) ? ObstacleToDerivatives("Gradients", scf)
        : null;

    /// <summary>Why the derivatives by positions or exponents are not those of the energy.</summary>
    public static (string Cause, string Cure)? ObstacleToDerivatives(string subject, ScfOptions scf) => !scf.Cusp ? null
        : ($"{subject} cannot be had with scf.cusp: the condition changes with the atoms and the exponents, and the derivatives lack that.",
            "Remove scf.cusp, and add it to a last run at the final geometry and basis.");

    /// <summary>Why the atoms cannot move freely, as a vibration or an optimisation needs.</summary>
    public static (string Cause, string Cure)? ObstacleToMotion(string subject, Molecule molecule, ScfOptions scf) =>
        molecule.Atoms.Any(atom => atom.IsGhost) ? ($"{subject} need a nucleus on every centre, and there are ghosts.", "Remove them.")
        : scf.Field != default ? ($"{subject} need a molecule that is free to turn, and there is a field.", "Remove scf.field.")
        : ObstacleToDerivatives(subject, scf);
}
