using StoScf.Basis;

namespace StoScf.Input;

/// <summary>Warns where a basis is known to give the wrong state of a molecule, and names the shells that mend it.</summary>
internal static class BasisAdvice
{
    /// <summary>
    /// A shell is diffuse if its mean radius is this many times that of the atom's valence shell by Slater's rules. For C to F the widest
    /// p shell has 1.5 to 1.7 in vb1 and 2.5 to 2.7 in vb2; docs/basis-sets.md gives fluoride's energy in each. Bears on the warning alone.
    /// </summary>
    private const double DiffuseRadius = 2.25;

    /// <summary>
    /// The exponent of an added shell over that of the minimal shell. docs/basis-sets.md gives the energies that it leads to.
    /// </summary>
    private const double AddedExponent = 1.0 / 3;

    private const string DoubleZeta = "stoscf-dzp";
    private const int Scandium = 21, Zinc = 30, Xenon = 54;

    /// <summary>The elements between one past Xe and the one above it in its group.</summary>
    private const int LongPeriod = 32;

    private static readonly string[] DiffuseSets = ["aug-stoscf-2z", "aug-stoscf-3z"];

    public static void Check(MolecularBasis basis, Place place)
    {
        Centre[] centres =
        [
            .. basis.Molecule.Atoms.Zip(basis.Shells, (atom, shells) => new Centre(atom, shells)).DistinctBy(centre => centre.Atom.Name),
        ];
        Centre[] nuclei = Array.FindAll(centres, centre => !centre.Atom.IsGhost && centre.Shells.Count > 0);
        foreach (Centre metal in nuclei.Where(LacksLoose3d))
        {
            place.Warn(
                $"The 3d shells of {DoubleZeta} are too tight for {metal.Atom.Symbol}: it often gives the wrong ground state of Sc to Zn.",
                $"Use stoscf-2z, or add a looser one, as in '{Entry(metal, [Loosened(Minimal3d(metal.Atom.AtomicNumber))])}'.");
        }

        if (basis.Molecule.Charge < 0 && !Array.Exists(centres, centre => centre.Atom.IsGhost && IsDiffuse(centre)))
        {
            CheckAnion(nuclei, place);
        }
    }

    /// <summary>Hydrogen needs diffuse functions only where it may hold the charge: alone, or among metals.</summary>
    private static void CheckAnion(Centre[] nuclei, Place place)
    {
        bool hasAcceptor = Array.Exists(nuclei, centre => Valence(centre.Atom.AtomicNumber).L > 0);
        Centre[] lacking = Array.FindAll(nuclei, centre => !(hasAcceptor && centre.Atom.AtomicNumber == 1) && !IsDiffuse(centre));
        if (lacking.Length > 0)
        {
            string entries = string.Join(" and ", lacking.Select(centre => $"'{Entry(centre, DiffuseShells(centre.Atom.AtomicNumber))}'"));
            bool hasSet = Array.TrueForAll(lacking, centre => BuiltInBasis.Named(DiffuseSets[0])!.Has(centre.Atom.AtomicNumber));
            place.Warn(
                $"The basis of {string.Join(", ", lacking.Select(centre => centre.Atom.Name))} has no diffuse functions, so " +
                "it does not suit an anion: the energy is too high, and may lie above the neutral's.",
                (hasSet ? $"Use {DiffuseSets[0]}, or add" : "Add") + $" them under 'basis', as in {entries}.");
        }
    }

    /// <summary>Slater's rules make the outer shell of a 3d metal too wide, so the reach of the diffuse sets is always enough.</summary>
    private static bool IsDiffuse(Centre centre)
    {
        Shell valence = Valence(centre.Atom.AtomicNumber);
        double Reach(IEnumerable<Shell> shells) =>
            shells.Where(shell => shell.L == valence.L).Select(shell => shell.MeanRadius).DefaultIfEmpty().Max();
        IEnumerable<double> ofSets = DiffuseSets.Select(name => BuiltInBasis.Find(name, centre.Atom.AtomicNumber))
            .OfType<IReadOnlyList<Shell>>().Select(Reach);
        return Reach(centre.Shells) >= ofSets.Append(DiffuseRadius * valence.MeanRadius).Min();
    }

    private static Shell[] DiffuseShells(int atomicNumber)
    {
        Shell loose = Loosened(Valence(atomicNumber));
        return loose.L == 0 ? [loose] : [loose with { L = 0 }, loose];
    }

    /// <summary>
    /// The outermost occupied shell by Slater's rules, with a whole n. Those rules end at Xe, so a lighter relative stands in.
    /// </summary>
    private static Shell Valence(int atomicNumber)
    {
        int element = atomicNumber;
        while (element > Xenon)
        {
            element -= LongPeriod;
        }

        int period = ElectronConfiguration.Period(element);
        int l = ElectronConfiguration.Ground(element).Exists(subshell => subshell.N == period && subshell.L == 1) ? 1 : 0;
        Shell outermost = SlaterRules.Shells(element).MaxBy(shell => shell.MeanRadius);
        return new Shell(period, l, (period + 0.5) / outermost.MeanRadius);
    }

    /// <summary>Whether the loosest d shell is that of the built-in set.</summary>
    private static bool LacksLoose3d(Centre centre)
    {
        static Shell? Loosest(IEnumerable<Shell> shells) =>
            shells.Where(shell => shell.L == 2).Cast<Shell?>().MaxBy(shell => shell!.Value.MeanRadius);
        return centre.Atom.AtomicNumber is >= Scandium and <= Zinc &&
            Loosest(centre.Shells) == Loosest(BuiltInBasis.Find(DoubleZeta, centre.Atom.AtomicNumber)!);
    }

    private static Shell Minimal3d(int atomicNumber) => BuiltInBasis.Find("clementi-raimondi", atomicNumber)!.Single(shell => shell.L == 2);

    private static Shell Loosened(Shell shell) => shell with { Zeta = Math.Round(AddedExponent * shell.Zeta, 2) };

    /// <summary>A line of <c>basis</c>: the centre's set, if its shells are one, and the added shells.</summary>
    private static string Entry(Centre centre, Shell[] added) =>
        $"{centre.Atom.Name}: [{BuiltInBasis.NameOf(centre.Atom.AtomicNumber, centre.Shells) ?? "..."}, {string.Join(", ", added)}]";

    private sealed record Centre(Atom Atom, IReadOnlyList<Shell> Shells);
}
