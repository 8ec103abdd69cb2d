using StoScf.Integrals;
using StoScf.Integrals.Cholesky;
using StoScf.Integrals.Derivatives;
using StoScf.Integrals.Engine;
using StoScf.Integrals.Pairs;
using StoScf.Numerics;
using StoScf.Runtime.Computing;
using StoScf.Runtime.Scheduling;

namespace StoScf.Runtime.Runs;

/// <summary>
/// The derivatives of a determinant's repulsion energy, [centre][parameter]. Each block is contracted as it is made, and none is kept.
/// </summary>
internal sealed class DerivativeRun(MolecularIntegrals integrals, Variation variation, SpinDensities densities, Execution execution)
{
    /// <summary>
    /// The tolerance of derivative integrals over that of the plain ones, up to neon; past it, less in proportion to the charge. Accuracy;
    /// empirical: a force errs by about their tolerance, times a tenth of the largest charge.
    /// </summary>
    private const double Looser = 10, Neon = 10;

    /// <summary>The same over a Cholesky threshold. Accuracy; empirical: the fit itself errs by as much.</summary>
    private const double ThresholdShare = 0.1;

    /// <summary>
    /// The energy that a fit may lack, over the threshold and for each atom, if it is to give the gradient. Accuracy; empirical: that
    /// energy changes over about a bohr.
    /// </summary>
    private const double UnfittedShare = 0.3;

    private readonly Tally tally = new();

    /// <summary>Hears how many bytes may be taken outside the managed heap from now on.</summary>
    public Action<long>? Reserve { get; init; }

    public IntegralReport Report => tally.Report();

    /// <summary>The tolerance of derivative integrals.</summary>
    public double Tolerance { get; } = Math.Min(
        IntegralOptions.LoosestTolerance,
        ((ThresholdShare * integrals.Options.Cholesky) ?? (Looser * integrals.Options.Tolerance))
            * Neon / Math.Max(Neon, integrals.Basis.Molecule.Atoms.Max(atom => atom.Charge)));

    public double[][] Compute()
    {
        if (variation.IsTranslation && integrals.Repulsion is CholeskyVectors { Fit: { } fit } vectors)
        {
            using var scratch = new ArenaPool();
            var fitted = new FittedDensities(
                fit, densities, vectors.Layout, vectors.SlabSizes.Length, vectors.ReadSlab, execution.Workers(scratch));
            if (fitted.UnfittedEnergy <= UnfittedShare * integrals.Options.Cholesky * integrals.Basis.Molecule.Atoms.Count)
            {
                return Fitted(fit, fitted);
            }
        }

        return Exact();
    }

    private double[][] Exact()
    {
        var schedule = new BlockSchedule(Task(Tolerance), DerivativePlan.MostRows);
        VariedPairs pairs = Vary(schedule.Pairs);
        using RepulsionEngine engine = Engine(pairs.All, Tolerance);
        double[][] sums = pairs.NewSums();
        double done = 0, cost = schedule.Batches.Sum(batch => batch.Cost);
        foreach (Batch batch in schedule.Batches)
        {
            List<DerivativeBlock> terms =
                [.. schedule.Blocks(batch).SelectMany(block => DerivativeBlock.Of(block, pairs, integrals.Options))];
            DerivativeBlock.AddAll(terms, engine, densities.Weigh, tally, sums);
            execution.IntegralProgress?.Invoke((done += batch.Cost) / cost);
        }

        return sums;
    }

    private double[][] Fitted(AuxiliaryFit fit, FittedDensities fitted)
    {
        VariedPairs pairs = Vary(new PairList(integrals.Basis, Tolerance, DerivativePlan.MostRows));
        double[][] sums = pairs.NewSums();
        using (RepulsionEngine tighter = Engine(pairs.All, CholeskyBudget.FirstMetricShare * Tolerance))
        {
            FittedGradient.AddMetric(fit, fitted, tighter, tally, sums);
        }

        using RepulsionEngine engine = Engine(pairs.All, Tolerance);
        Panel[] panels = Panel.Of(pairs.Plain, integrals.Basis.Count);
        double done = 0, products = panels.Sum(panel => panel.Products);
        foreach (Panel panel in panels)
        {
            FittedGradient.AddProducts(panel, pairs, fit, fitted, engine, tally, sums);
            execution.IntegralProgress?.Invoke((done += panel.Products) / products);
        }

        return sums;
    }

    private VariedPairs Vary(PairList pairs) =>
        variation.IsTranslation ? new(pairs, variation, Ends.First, Ends.Second, Ends.Both) : new(pairs, variation, Ends.Both);

    private IntegralTask Task(double tolerance) => new(
        integrals.Basis,
        new IntegralOptions { Tolerance = Math.Max(IntegralOptions.TightestTolerance, tolerance), Method = integrals.Options.Method });

    private RepulsionEngine Engine(PairList pairs, double tolerance)
    {
        MemoryPlan plan = DerivativePlan.Of(integrals, execution);
        long vectors = integrals.Repulsion is CholeskyVectors ? integrals.Repulsion.BytesInMemory : 0;

        // The plan overstates the arenas of wide pairs, and understates their rules, which lie on the heap. Empirical.
        Reserve?.Invoke(vectors + (plan.ArenaBytes(IntegralRoute.TwoRange) / 2));
        return new RepulsionEngine(pairs, Task(tolerance).Options, plan.Threads, plan.Limits, execution.Cancellation);
    }
}
