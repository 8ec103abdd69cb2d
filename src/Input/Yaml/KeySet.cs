namespace StoScf.Input;

/// <summary>The keys of one section of the input, and advice on those that are not among them.</summary>
internal sealed record KeySet(string Name, params string[] Keys)
{
    public static readonly KeySet Root = new("the input", "title", "molecule", "basis", "integrals", "scf", "properties", "output");
    public static readonly KeySet Molecule = new("'molecule'", "units", "charge", "multiplicity", "atoms", "xyz", "check_units");
    public static readonly KeySet Integrals = new("'integrals'", "tolerance", "method", "cholesky", "operators", "omega");
    public static readonly KeySet Scf =
        new("'scf'", "method", "max_iterations", "stability", "occupations", "mp2", "frozen_core", "field", "cusp");
    public static readonly KeySet Output = new("'output'", "eri", "mo_integrals");
    public static readonly KeySet Shell = new("a shell", "n", "l", "zeta");
    public static readonly KeySet Contraction = new("a contraction", "shells", "coefficients");
    public static readonly KeySet BasisFile = new("a basis file's entry", "file");

    /// <summary>The cure for an unknown key, and the key of this section that was probably meant.</summary>
    public string Advise(string unknown, out string? meant)
    {
        string usual = UsualName(unknown);
        meant = Keys.Contains(usual) ? usual : null;
        if (meant is null && new[] { Root, Molecule, Scf, Integrals, Output }.FirstOrDefault(
            other => other.Keys.Contains(usual)) is { } home)
        {
            return home == Root
                ? $"'{usual}' belongs at the top level, without indentation."
                : $"'{usual}' belongs under {home.Name}, indented.";
        }

        meant ??= Spelling.Nearest(unknown, Keys);
        return meant is null ? $"The keys are {this}."
            : unknown == "spin" ? "Did you mean 'multiplicity'? It is 2S + 1: 1 for a singlet, 3 for a triplet."
            : $"Did you mean '{meant}'?";
    }

    public override string ToString() => string.Join(", ", Keys);

    /// <summary>Our name for what other programs call otherwise.</summary>
    private static string UsualName(string key) => key switch
    {
        "spin" or "mult" or "spin_multiplicity" => "multiplicity",
        "geometry" or "coordinates" or "coords" or "zmatrix" or "z-matrix" or "z_matrix" or "zmat" => "atoms",
        "name" or "comment" or "description" => "title",
        "maxiter" or "max_iter" or "max_cycle" or "max_cycles" or "maxcycle" or "iterations" => "max_iterations",
        "reference" or "type" => "method",
        "accuracy" or "precision" or "threshold" => "tolerance",
        "exponent" or "alpha" or "z" => "zeta",
        "occupation" or "occ" or "docc" or "socc" or "irrep_nelec" or "configuration" => "occupations",
        "freeze_core" or "frozen" or "frozencore" or "frozen-core" => "frozen_core",
        "cholesky_tolerance" or "cholesky_threshold" or "cd" or "df" or "density_fit" or "density_fitting" => "cholesky",
        "efield" or "electric_field" or "perturb_dipole" => "field",
        "cusp_correction" or "cusps" or "kato" => "cusp",
        "mu" or "range_separation" or "erf" => "omega",
        "path" => "file",
        _ => key,
    };
}
