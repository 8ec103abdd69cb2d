using StoScf.Basis;
using StoScf.Integrals.OneElectron;
using StoScf.Numerics;
using StoScf.Runtime.Runs;
using StoScf.Runtime.Scheduling;

namespace StoScf.Integrals;

/// <summary>Computes the integrals of a molecule over Slater-type orbitals.</summary>
public static class IntegralEngine
{
    /// <summary>
    /// Computes every one- and two-electron integral. The numbers do not depend on the threads or the memory. Whether the
    /// tolerance was met is in the result's <see cref="MolecularIntegrals.Report"/>.
    /// </summary>
    /// <exception cref="ArgumentException">A shell, a position or the tolerance is outside its range.</exception>
    /// <exception cref="IOException">The integrals do not fit in memory, and the temporary folder cannot hold them.</exception>
    public static MolecularIntegrals Compute(MolecularBasis basis, IntegralOptions? options = null, Execution? execution = null) =>
        Compute(basis, options ?? new IntegralOptions(), execution ?? new Execution(), new RunEnvironment());

    /// <summary>Computes the overlap, kinetic, nuclear attraction and dipole matrices alone, with any further operators.</summary>
    /// <exception cref="ArgumentException">A shell, a position or the tolerance is outside its range.</exception>
    public static OneElectronIntegrals ComputeOneElectron(
        MolecularBasis basis, IntegralOptions? options = null, Execution? execution = null)
    {
        (options, execution) = (options ?? new IntegralOptions(), execution ?? new Execution());
        SupportedRange.Check(basis, options.Tolerance);
        using var scratch = new ArenaPool();
        return FurtherIntegrals.WithOperators(OneElectron(basis, options.Tolerance, execution.Workers(scratch)), basis, options, execution);
    }

    internal static MolecularIntegrals Compute(
        MolecularBasis basis, IntegralOptions options, Execution execution, RunEnvironment environment)
    {
        SupportedRange.Check(basis, options);
        _ = FurtherIntegrals.Operators(options);
        Execution Stage(int number) => options.Omega is null || execution.IntegralProgress is not { } progress
            ? execution
            : execution with { IntegralProgress = fraction => progress((number + fraction) / 2) };
        var task = new IntegralTask(basis, options.ForEnergy);
        OneElectronIntegrals? oneElectron = null;
        void ComputeOneElectron(Workers workers) => oneElectron = OneElectron(basis, options.Tolerance, workers);
        (RepulsionIntegrals repulsion, IntegralReport report) = options.Cholesky is null
            ? RepulsionRun.Compute(task, Stage(0), environment, ComputeOneElectron)
            : CholeskyRun.Compute(task, Stage(0), environment, ComputeOneElectron);
        try
        {
            return FurtherIntegrals.AddTo(new(basis, task.Options, oneElectron!, repulsion, report), options, Stage(1), environment);
        }
        catch
        {
            repulsion.Dispose();
            throw;
        }
    }

    /// <summary>
    /// The integral of the density over the distance to each point: positive, so the electrons' potential is its negative.
    /// </summary>
    internal static double[] ElectronicPotential(
        MolecularBasis basis, double[,] density, IReadOnlyList<Point> points, IntegralOptions options, Execution execution)
    {
        SupportedRange.Check(basis, options.Tolerance);
        using var scratch = new ArenaPool();
        using ArenaPool.Loan loan = scratch.LendToThread();
        return new OneElectronEngine(basis, options.Tolerance / 10).Potential(density, [.. points], execution.Workers(scratch));
    }

    private static OneElectronIntegrals OneElectron(MolecularBasis basis, double tolerance, Workers workers) =>
        new OneElectronEngine(basis, OneElectronEngine.PrecisionFor(basis, tolerance)).Matrices(workers);
}
