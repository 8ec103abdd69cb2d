using StoScf.Integrals;
using StoScf.Output;
using StoScf.Tables.Verification;
using static System.FormattableString;

namespace StoScf;

/// <summary>The check of one class of stored values, such as the overlaps between two centres.</summary>
public sealed class VerifiedClass
{
    private readonly Check check;

    internal VerifiedClass(Check check) => this.check = check;

    /// <summary>The class, such as <c>repulsion (ab|cd)</c>.</summary>
    public string Name => check.Name;

    /// <summary>How many values were recomputed.</summary>
    public int Count => check.Comparisons.Count;

    /// <summary>The largest difference, relative to max(1, |value|): among the values that fail, if any does.</summary>
    public double Difference => check.Worst.Difference;

    /// <summary>The difference that was allowed for that value.</summary>
    public double Allowed => check.Worst.Allowed;

    /// <summary>Whether every value agrees.</summary>
    public bool Holds => check.Holds;

    /// <summary>The routes that recomputed the values.</summary>
    public IReadOnlyList<string> Routes =>
        [.. check.Comparisons.SelectMany(comparison => comparison.Routes).Distinct().Order(StringComparer.OrdinalIgnoreCase)];

    /// <summary>A sentence that gives the worst value as stored and as recomputed; null if the check holds.</summary>
    public string? Failure => Holds ? null
        : Invariant(
            $"{Name}: the file has {check.Worst.Stored:R} for {check.Worst.Where}, but it comes out as {check.Worst.Recomputed:R}.");

    internal double LoosestAllowed => check.Comparisons.Max(comparison => comparison.Allowed);
}

/// <summary>A result file checked by routes that its run did not take, as <c>stoscf verify</c> does it.</summary>
public sealed class ResultVerification
{
    internal const int DefaultSamples = 8, MostSamples = 10_000;

    /// <summary>A check that allows more than both this multiple of the tolerance and this floor draws a warning.</summary>
    private const double LooseMultiple = 10, LooseFloor = 1e-9;

    private ResultVerification(IReadOnlyList<VerifiedClass> classes, RunResult result) =>
        (Classes, Warnings) = (classes, [.. Cautions(classes, result)]);

    /// <summary>Each class of integral that the molecule has, then the energy and the density if there was an SCF.</summary>
    public IReadOnlyList<VerifiedClass> Classes { get; }

    /// <summary>Whether every class holds.</summary>
    public bool Holds => Classes.All(verified => verified.Holds);

    /// <summary>What the checks do not show, such as an SCF that did not converge.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Recomputes a sample of each class of integral, and rebuilds the energy from the stored arrays.</summary>
    /// <param name="file">An open result.</param>
    /// <param name="samples">The integrals to recompute in each class, from 1 to 10000.</param>
    /// <param name="seed">Chooses the sample.</param>
    /// <param name="execution">The threads and cancellation.</param>
    /// <param name="onClass">Hears each class of integral as it is finished.</param>
    /// <exception cref="ResultFileException">The file is damaged.</exception>
    public static ResultVerification Run(
        ResultFile file, int samples = DefaultSamples, int seed = 1, Execution? execution = null, Action<VerifiedClass>? onClass = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        ArgumentOutOfRangeException.ThrowIfLessThan(samples, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(samples, MostSamples);
        execution ??= new Execution();
        MolecularIntegrals integrals = file.Result.Integrals;
        CheckRanges(file);
        List<VerifiedClass> classes = [];
        foreach (Check check in new Verifier(integrals).Run(samples, seed, execution))
        {
            classes.Add(new VerifiedClass(check));
            onClass?.Invoke(classes[^1]);
        }

        if (file.Result.Scf is { } scf)
        {
            IEnumerable<Check> energies = EnergyCheck.Run(integrals, scf, file.Datasets.Real("scf/energy"), execution.Cancellation);
            classes.AddRange(energies.Select(check => new VerifiedClass(check)));
        }

        return new ResultVerification(classes, file.Result);
    }

    /// <summary>No run writes a tolerance or a shell that the engine refuses.</summary>
    private static void CheckRanges(ResultFile file)
    {
        try
        {
            SupportedRange.Check(file.Result.Integrals.Basis, file.Result.Integrals.Options);
        }
        catch (ArgumentException error)
        {
            throw file.Datasets.Damaged("its tolerance or its basis is outside the range of any run", error);
        }
    }

    private static IEnumerable<string> Cautions(IReadOnlyList<VerifiedClass> classes, RunResult result)
    {
        double loose = Math.Max(
            LooseMultiple * Math.Max(result.Integrals.Options.Tolerance, result.Integrals.Options.RepulsionError), LooseFloor);
        foreach (VerifiedClass verified in classes.Where(verified => verified.LoosestAllowed > loose))
        {
            yield return Invariant($"{verified.Name} could be checked only to {verified.LoosestAllowed:0e+00}.");
        }

        if (!result.Integrals.Repulsion.IsAvailable)
        {
            yield return "The file has no two-electron integrals, so neither they nor the electrons' repulsion energy were checked.";
        }

        if (result.Integrals.LongRange is not null || result.Integrals.OneElectron.Operators.Count > 0)
        {
            yield return "The integrals of integrals.operators and integrals.omega were not checked.";
        }

        if (!result.Integrals.Report.ToleranceMet)
        {
            yield return "The run reported integrals that missed the tolerance. The sample may not include them.";
        }

        if (result.Scf is { Converged: false })
        {
            yield return "The SCF did not converge. Its energy is checked against its density, but is not the Hartree-Fock energy.";
        }
    }
}
