using StoScf.Basis;
using StoScf.Integrals;
using StoScf.Output.Exports;
using StoScf.Output.Report;
using StoScf.Scf;

namespace StoScf.Output;

/// <summary>What an export wrote.</summary>
/// <param name="Summary">A line on what the options chose, or empty.</param>
/// <param name="Warnings">What a reader of the file should know: the format's own cautions, then the run's doubts.</param>
public sealed record ExportReport(string Summary, IReadOnlyList<string> Warnings)
{
    /// <summary>For a FCIDUMP file, a line that names its subgroup and the irrep behind each number; else empty.</summary>
    public string Symmetry { get; init; } = "";
}

/// <summary>
/// Writes a result in other programs' formats, as <c>stoscf export</c> and <c>stoscf report</c> do. An earlier file is replaced only by
/// a whole one. Each method throws a <see cref="RequestException"/> if the result cannot give what is asked, and an
/// <see cref="IOException"/> if the file cannot be written.
/// </summary>
public static class Export
{
    /// <summary>The Hamiltonian over orbitals, for CI, DMRG and FCIQMC programs.</summary>
    /// <param name="result">A run with an SCF.</param>
    /// <param name="path">The file to write.</param>
    /// <param name="active">The orbitals to keep; by default all.</param>
    /// <param name="execution">The threads, memory and cancellation.</param>
    public static ExportReport ToFcidump(RunResult result, string path, ActiveOrbitals? active = null, Execution? execution = null)
    {
        Check(result, path);
        var orbitals = new Orbitals(RequestException.RequireScf(result, "A FCIDUMP file"));
        RequestException.RequireRepulsion(result.Integrals, "A FCIDUMP file");
        active ??= ActiveOrbitals.AboveCore(0);
        ActiveSpace space = active.Choose(orbitals);
        LabelledOrbitals labelled = !active.UsesSymmetry
            ? LabelledOrbitals.InC1([.. Enumerable.Range(0, orbitals.Sets).Select(spin => orbitals.Columns(spin))], space)
            : LabelledOrbitals.Of(result.Integrals, result.Scf!, space);
        new Fcidump(labelled, active).Write(path, result, space, execution ?? new Execution());
        string? form = orbitals.Sets == 2 && !active.UsesSpinOrbitals ? Fcidump.UhfWarning : null;
        return Done(result, space.Summary(orbitals), space.SplitWarning(orbitals), form) with { Symmetry = labelled.Summary() };
    }

    /// <summary>
    /// The Hamiltonian as Cholesky vectors over orbitals, with the SCF determinant, for ipie's auxiliary-field Monte Carlo.
    /// </summary>
    /// <param name="result">A run with an SCF.</param>
    /// <param name="path">The file to write.</param>
    /// <param name="active">The orbitals to keep, by default all, and the vectors' threshold.</param>
    /// <param name="execution">The threads, memory and cancellation.</param>
    public static ExportReport ToAfqmc(RunResult result, string path, ActiveOrbitals? active = null, Execution? execution = null)
    {
        Check(result, path);
        var orbitals = new Orbitals(RequestException.RequireScf(result, "An AFQMC file"));
        RequestException.RequireRepulsion(result.Integrals, "An AFQMC file");
        ActiveSpace space = (active ?? ActiveOrbitals.AboveCore(0)).Choose(orbitals);
        (string vectors, string? warning) = Afqmc.Write(path, result, space, active?.Threshold, execution ?? new Execution());
        return Done(result, $"{space.Summary(orbitals)} {vectors}", space.SplitWarning(orbitals), warning);
    }

    /// <summary>The orbitals as stowfn.data, the trial function of CASINO and pycasino.</summary>
    /// <param name="result">A run with an SCF, whole n, and shells up to g.</param>
    /// <param name="path">The file to write.</param>
    public static ExportReport ToCasino(RunResult result, string path)
    {
        Check(result, path);
        Casino.Write(path, result);
        return Done(result, "", Casino.Warnings(result.Integrals.Basis.Molecule, result.Scf!));
    }

    /// <summary>The Slater basis, the orbitals and the integrals, in TREXIO's HDF5 form.</summary>
    /// <param name="result">A run with whole n.</param>
    /// <param name="path">The file to write.</param>
    /// <param name="moIntegrals">Whether to add the two-electron integrals over molecular orbitals.</param>
    /// <param name="execution">The threads, memory and cancellation.</param>
    public static ExportReport ToTrexio(RunResult result, string path, bool moIntegrals = false, Execution? execution = null) =>
        WriteTrexio(result, path, moIntegrals, isCartesian: false, execution);

    /// <summary>The same over Cartesian shells, which QMCkl needs. It has no integrals over atomic orbitals.</summary>
    /// <inheritdoc cref="ToTrexio"/>
    public static ExportReport ToCartesianTrexio(RunResult result, string path, bool moIntegrals = false, Execution? execution = null) =>
        WriteTrexio(result, path, moIntegrals, isCartesian: true, execution);

    /// <summary>The orbitals in Molden's format, for viewers.</summary>
    /// <param name="result">A run with an SCF and whole n.</param>
    /// <param name="path">The file to write.</param>
    /// <param name="angstrom">Whether the basis is in angstrom, as the specification says. Jmol and critic2 need bohr.</param>
    public static ExportReport ToMolden(RunResult result, string path, bool angstrom = false)
    {
        Check(result, path);
        Molden.Write(path, result, angstrom);
        return Done(result, "", angstrom ? Molden.AngstromWarning : null, Molden.JmolWarning(result.Integrals.Basis));
    }

    /// <summary>The molecule, the energies and the orbitals as a QCSchema AtomicResult.</summary>
    public static ExportReport ToJson(RunResult result, string path)
    {
        Check(result, path);
        QcSchema.Write(path, result);
        return Done(result, "", QcSchema.ValidationWarning(result.Integrals.Basis.Molecule));
    }

    /// <summary>An orbital, a density or the electrostatic potential on a grid.</summary>
    /// <param name="result">A run with an SCF.</param>
    /// <param name="path">The file to write.</param>
    /// <param name="options">The quantity and the grid; by default the electron density.</param>
    /// <param name="execution">The threads, cancellation and progress.</param>
    public static ExportReport ToCube(RunResult result, string path, CubeOptions? options = null, Execution? execution = null)
    {
        Check(result, path);
        (options, execution) = (options ?? new CubeOptions(), execution ?? new Execution());
        ScfResult scf = RequestException.RequireScf(result, "A cube file");
        MolecularBasis basis = result.Integrals.Basis;
        var grid = CubeGrid.Around(basis.Molecule, options.Spacing, options.Margin);
        var orbitals = new Orbitals(scf);
        int spin = options.Beta ? 1 : 0;
        CubeQuantity quantity = options.Content switch
        {
            CubeContent.Orbital =>
                CubeQuantity.Orbital(basis, orbitals, spin, Selection.Orbital(options.Orbital ?? "homo", orbitals, spin)),
            _ when options.Orbital is not null || options.Beta =>
                throw new RequestException($"An orbital is named, and the content is {options.Content}. Choose CubeContent.Orbital."),
            CubeContent.SpinDensity => CubeQuantity.SpinDensity(basis, scf),
            CubeContent.Potential => CubeQuantity.Potential(result.Integrals, scf, execution with { IntegralProgress = null }),
            _ => CubeQuantity.Density(basis, scf),
        };
        Cube.Write(path, result, grid, quantity, execution);
        return Done(result, $"{quantity.Description}, on {grid.CountX} x {grid.CountY} x {grid.CountZ} points");
    }

    /// <summary>One self-contained HTML page about the result, with pictures of its orbitals.</summary>
    /// <param name="result">The run.</param>
    /// <param name="path">The file to write.</param>
    /// <param name="programVersion">The release that made the run, such as <see cref="ResultFile.ProgramVersion"/>; by default this
    /// one.</param>
    /// <param name="execution">The cancellation.</param>
    public static ExportReport ToHtml(RunResult result, string path, string? programVersion = null, Execution? execution = null)
    {
        Check(result, path);
        string page = HtmlReport.Render(result, programVersion ?? ResultFile.CurrentVersion);
        execution?.Cancellation.ThrowIfCancellationRequested();
        AtomicFile.WriteText(path, writer => writer.Write(page));
        return Done(result, "");
    }

    private static ExportReport WriteTrexio(RunResult result, string path, bool moIntegrals, bool isCartesian, Execution? execution)
    {
        Check(result, path);
        var functions = new TrexioFunctions(result.Integrals.Basis, isCartesian);
        Trexio.Write(path, result, moIntegrals, functions, execution ?? new Execution());
        string? field = result.Scf is null || result.Scf.Field == default
            ? null
            : "TREXIO has no place for the field. The orbitals and the energy are those in it, and the core Hamiltonian lacks it.";
        string shells = isCartesian
            ? "The shells are Cartesian, and there are no integrals over them."
            : "The shells are spherical. QMCkl silently misreads those, and needs --cartesian.";
        return Done(result, $"{shells} CHAMP takes Slater functions for Gaussians.", Trexio.Omission(result.Integrals, functions), field);
    }

    private static void Check(RunResult result, string path)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentException.ThrowIfNullOrEmpty(path);
    }

    private static ExportReport Done(RunResult result, string summary, params string?[] warnings) =>
        new(summary, [.. warnings.OfType<string>(), .. ResultWarnings.All(result)]);
}
