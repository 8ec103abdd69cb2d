using StoScf.Basis;
using StoScf.Integrals;
using StoScf.Scf;

namespace StoScf.Input;

/// <summary>Everything that defines a calculation. Read it from YAML, or build it from a basis.</summary>
/// <param name="Basis">The molecule and its functions.</param>
public sealed record CalculationInput(MolecularBasis Basis)
{
    /// <summary>The title, on one line.</summary>
    public string Title { get; init; } = "";

    /// <summary>The accuracy and route of the integrals.</summary>
    public IntegralOptions Integrals { get; init; } = new();

    /// <summary>The settings of the SCF.</summary>
    public ScfOptions Scf { get; init; } = new();

    /// <summary>What to compute from the SCF's solution.</summary>
    public PropertyKinds Properties { get; init; }

    /// <summary>Whether the result file also holds the integrals over molecular orbitals.</summary>
    public bool MoIntegrals { get; init; }

    /// <summary>Whether the result file holds the two-electron integrals or their Cholesky vectors: <c>output.eri</c>.</summary>
    public bool StoresRepulsion { get; init; } = true;

    /// <summary>
    /// The YAML as it was read. For an xyz file it is an input that stands alone, and it is empty for an input built in code.
    /// </summary>
    public string Text { get; internal init; } = "";

    /// <summary>What is allowed but doubtful, such as bonds that would suit the other unit.</summary>
    public IReadOnlyList<InputProblem> Warnings { get; internal init; } = [];

    /// <summary>
    /// A sentence that says which of the charge and the multiplicity came from an xyz file's comment; null if neither did.
    /// </summary>
    public string? StateOrigin { get; internal init; }

    /// <summary>The input file and those that it names.</summary>
    internal IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>Whether bonds that would suit the other unit draw a warning.</summary>
    internal bool ChecksUnits { get; init; } = true;

    /// <summary>The line of <c>basis</c>, for a problem that shows only in the overlap matrix.</summary>
    internal int BasisLine { get; init; }

    /// <summary>The SCF method that will run.</summary>
    internal ScfMethod Method => Scf.Method ?? (Basis.Molecule.Multiplicity == 1 ? ScfMethod.Rhf : ScfMethod.Uhf);

    /// <summary>The start of a message about the basis: the input's name, and the line if it has one.</summary>
    internal string BasisPlace(string path) => BasisLine > 0 ? $"{path}:{BasisLine}" : path;

    /// <summary>Reads and checks a YAML file. The files that it names are relative to it.</summary>
    /// <exception cref="InputException">The file is missing, wrong or ambiguous.</exception>
    public static CalculationInput Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        var file = new Place(new Findings(), path);
        string text = TextFile.Read(path, file) ?? throw file.Findings.ToException();
        return InputReader.Read(text, file, Path.GetDirectoryName(path) ?? "");
    }

    /// <summary>Reads and checks an xyz file, for a run in a built-in basis with the default settings.</summary>
    /// <param name="path">The file, in angstrom.</param>
    /// <param name="basis">The name of the set, such as <c>stoscf-2z</c>.</param>
    /// <param name="charge">By default that of the file's comment line, or 0.</param>
    /// <param name="multiplicity">2S + 1. By default that of the comment line, or the lowest that fits.</param>
    /// <exception cref="InputException">The file is missing, wrong or ambiguous, or the basis or the state does not fit it.</exception>
    public static CalculationInput ReadXyz(string path, string basis, int? charge = null, int? multiplicity = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(basis);
        return XyzInput.Read(path, basis, charge, multiplicity);
    }

    /// <summary>Checks YAML text.</summary>
    /// <param name="yaml">The input.</param>
    /// <param name="folder">What the files that it names are relative to; by default the current folder.</param>
    /// <exception cref="InputException">The text is wrong or ambiguous.</exception>
    public static CalculationInput Parse(string yaml, string folder = "")
    {
        ArgumentNullException.ThrowIfNull(yaml);
        ArgumentNullException.ThrowIfNull(folder);
        return InputReader.Read(yaml, new Place(new Findings(), "input"), folder);
    }
}
