namespace StoScf.Basis;

/// <summary>The basis sets that come with StoScf. Names are matched in any letter case.</summary>
public static class BuiltInBasis
{
    private const string Ema = "I. Ema and co-workers, J. Comput. Chem. 24, 859 (2003), as distributed with QMCTorch";

    private const string Trained = "StoScf's own and unpublished, made by the rule in docs/basis-sets.md";

    /// <summary>The names of the sets.</summary>
    public static IReadOnlyList<string> Names => [.. Sets.Select(set => set.Name)];

    internal static IReadOnlyList<BasisSet> Sets { get; } =
    [
        new("slater", 1, 54, "Minimal, with the empty valence p shell",
            "Slater's rules: J. C. Slater, Phys. Rev. 36, 57 (1930)", SlaterRules.Shells),
        Tabulated("clementi-raimondi", 1, 54, "Minimal, optimised for atoms",
            "E. Clementi, D. L. Raimondi, J. Chem. Phys. 38, 2686 (1963); past Kr, E. Clementi, C. Roetti, At. Data Nucl. "
            + "Data Tables 14, 177 (1974)"),
        Tabulated("stoscf-nsto", 1, 18, "Minimal with non-integer n, optimised for atoms (ours)",
            "StoScf's own, from `stoscf optimize --vary zeta,n`"),
        new("stoscf-dzp", 1, 36, "Double zeta with polarisation, made by a rule (ours)",
            "StoScf's own, from clementi-raimondi by the rule in docs/basis-sets.md", PolarisedDoubleZeta.Shells),
        Tabulated("vb1", 1, 10, "Valence, one polarisation shell", Ema),
        Tabulated("vb2", 1, 10, "Valence, polarised up to f", Ema),
        Tabulated("vb3", 1, 10, "Valence, polarised up to g", Ema),
        Tabulated("cvb1", 1, 10, "vb1 with core functions", Ema),
        Tabulated("cvb2", 1, 10, "vb2 with core functions", Ema),
        Tabulated("cvb3", 1, 10, "vb3 with core functions", Ema),
        Tabulated("koga1999", 1, 54, "Atoms at the Hartree-Fock limit, unpolarised",
            "T. Koga, K. Kanayama, S. Watanabe, A. J. Thakkar, Int. J. Quantum Chem. 71, 491 (1999)"),
        Tabulated("koga2000-heavy", 55, 103, "Heavy atoms near the Hartree-Fock limit, unpolarised",
            "T. Koga, K. Kanayama, T. Watanabe, T. Imai, A. J. Thakkar, Theor. Chem. Acc. 104, 411 (2000)"),
        Joined("stoscf-2z", "For molecules; about cc-pVTZ in Hartree-Fock (ours)", "stoscf-2z-free"),
        Joined("stoscf-3z", "Near the Hartree-Fock limit; about cc-pVQZ (ours)", "stoscf-3z-free"),
        Joined("aug-stoscf-2z", "stoscf-2z with diffuse shells, for anions (ours)", "stoscf-2z-free", "stoscf-2z-diffuse"),
        Joined("aug-stoscf-3z", "stoscf-3z with diffuse shells, for anions and response (ours)", "stoscf-3z-free", "stoscf-3z-diffuse"),
        Tabulated("stoscf-nsto-2z", 1, 18, "Double zeta with polarisation and non-integer n, uncontracted (ours)", Trained),
    ];

    /// <summary>The shells of an element, or null if there is no such set or the set lacks the element.</summary>
    public static IReadOnlyList<Shell>? Find(string name, int atomicNumber) =>
        Named(name) is { } set && set.Has(atomicNumber) ? set.Shells(atomicNumber) : null;

    /// <summary>The names of the sets that have an element.</summary>
    public static IReadOnlyList<string> SetsHaving(int atomicNumber) =>
        [.. Sets.Where(set => set.Has(atomicNumber)).Select(set => set.Name)];

    /// <summary>The first set that gives an element just these shells, or null.</summary>
    internal static string? NameOf(int atomicNumber, IReadOnlyList<Shell> shells) =>
        Names.FirstOrDefault(name => Find(name, atomicNumber)?.SequenceEqual(shells) == true);

    internal static BasisSet? Named(string name) => Sets.FirstOrDefault(set => set.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static BasisSet Tabulated(string name, int first, int last, string description, string source) =>
        new(name, first, last, description, source, atomicNumber => BasisTable.Read(name, atomicNumber));

    /// <summary>The atom's Hartree-Fock orbitals and the shells of further tables, in the order of l.</summary>
    private static BasisSet Joined(string name, string description, params string[] tables) => new(
        name, 1, 36, description, Trained,
        atomicNumber =>
            [.. tables.Prepend("stoscf-orbitals").SelectMany(table => BasisTable.Read(table, atomicNumber)).OrderBy(shell => shell.L)]);
}

/// <summary>A built-in set, which has every element from <paramref name="First"/> to <paramref name="Last"/>.</summary>
internal sealed record BasisSet(string Name, int First, int Last, string Description, string Source, Func<int, IReadOnlyList<Shell>> Shells)
{
    /// <summary>The elements, such as <c>H-Xe</c>.</summary>
    public string Range => $"{Elements.Symbol(First)}-{Elements.Symbol(Last)}";

    public bool Has(int atomicNumber) => atomicNumber >= First && atomicNumber <= Last;
}
