using StoScf.Basis;
using StoScf.Integrals;
using StoScf.Integrals.Operators;
using StoScf.Numerics;
using StoScf.Runtime.Ranks;
using StoScf.Runtime.Scheduling;

namespace StoScf.Runtime.Runs;

/// <summary>The integrals that no energy needs: the further one-electron operators, and those of erf(omega r)/r.</summary>
internal static class FurtherIntegrals
{
    /// <exception cref="ArgumentException">An operator is unknown.</exception>
    public static OneElectronOperator[] Operators(IntegralOptions options) =>
    [
        .. options.Operators.Select(name => OneElectronOperator.Named(name) ?? throw new ArgumentException(
            $"There is no operator '{name}'. Choose from {string.Join(", ", OneElectronOperator.All.Select(known => known.Name))}.",
            nameof(options))),
    ];

    /// <summary>
    /// The integrals with just those further ones that the options ask for. Long-range integrals at the same omega are kept.
    /// </summary>
    public static MolecularIntegrals AddTo(
        MolecularIntegrals integrals, IntegralOptions wanted, Execution execution, RunEnvironment environment)
    {
        IntegralOptions options = integrals.Options with { Operators = wanted.Operators, Omega = wanted.Omega };
        MolecularIntegrals result = integrals with
        {
            Options = options,
            OneElectron = WithOperators(integrals.OneElectron, integrals.Basis, options, execution),
            LongRange = integrals.Options.Omega == options.Omega ? integrals.LongRange : null,
        };
        if (result.LongRange is not null || options.ForLongRange is not { } longRange)
        {
            return result;
        }

        // Ranks that hold Cholesky vectors serve those alone, until the run ends.
        RankLeader? ranks = options.Cholesky is null ? environment.Ranks : null;
        (RepulsionIntegrals packed, IntegralReport report) = RepulsionRun.Compute(
            new IntegralTask(integrals.Basis, longRange),
            execution with { MemoryLimit = execution.MemoryLimit - integrals.Repulsion.BytesInMemory },
            environment with { Checkpoint = environment.Checkpoint?.LongRange, Ranks = ranks },
            firstWork: _ => { });
        return result with
        {
            LongRange = packed,
            Report = integrals.Report with
            {
                MissedCount = integrals.Report.MissedCount + report.MissedCount,
                LargestError = Math.Max(integrals.Report.LargestError, report.LargestError),
                MissedBlocks = [.. integrals.Report.MissedBlocks, .. report.MissedBlocks.Select(block => $"long range {block}")],
            },
        };
    }

    public static OneElectronIntegrals WithOperators(
        OneElectronIntegrals matrices, MolecularBasis basis, IntegralOptions options, Execution execution)
    {
        if (options.Operators.Count == 0)
        {
            return new OneElectronIntegrals(matrices.Overlap, matrices.Kinetic, matrices.Nuclear, matrices.Dipole);
        }

        using var scratch = new ArenaPool();
        var parts = new OperatorParts(basis, OperatorParts.ToleranceFor(basis, options.Tolerance), execution.Workers(scratch));
        return matrices with { Operators = Operators(options).ToDictionary(wanted => wanted.Name, wanted => wanted.Matrices(parts)) };
    }
}
