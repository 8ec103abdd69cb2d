using StoScf.Integrals.GaussBessel;
using StoScf.Integrals.OneCentre;
using StoScf.Integrals.Pairs;
using StoScf.Integrals.TwoRange;
using StoScf.Numerics;

namespace StoScf.Integrals.Engine;

/// <summary>
/// Computes any blocks of a molecule's two-electron integrals into a sink. For chosen rows or columns, make the block from a
/// <see cref="CentrePair.Select"/>. The engine keeps its quadrature rules and projection tables from call to call, and shares
/// nothing with another. Calls may overlap. A number depends on the blocks of its call, within the tolerance, and never on the
/// threads or the limits.
/// </summary>
internal sealed class RepulsionEngine : IDisposable
{
    private readonly IntegralOptions options;
    private readonly SeriesSettings settings;
    private readonly WorkSpace space;
    private readonly PolarRules polarRules = new();
    private GaussBesselRoute quadrature;

    public RepulsionEngine(PairList pairs, IntegralOptions options, int threads, EngineLimits limits, CancellationToken cancellation)
    {
        (Pairs, this.options, space) = (pairs, options, new WorkSpace(threads, limits, cancellation));
        settings = SeriesSettings.For(options.Tolerance, pairs.Centres.Select(centre => centre.Set.MaxL).DefaultIfEmpty().Max());
        quadrature = new GaussBesselRoute(pairs, options.Tolerance, options.KernelWidth);
    }

    public PairList Pairs { get; }

    /// <summary>The engine's threads, which may do the caller's work too.</summary>
    public Workers Workers => space.Workers;

    /// <summary>Sends each block to the sink once. Blocks that share a hub cost least in one call.</summary>
    public void Compute(IReadOnlyList<Block> blocks, IBlockSink sink)
    {
        List<Block> closed = [], byQuadrature = [];
        var byHub = new List<Block>?[Pairs.Centres.Length];
        foreach (Block block in blocks)
        {
            List<Block> group = Routing.First(block, options) switch
            {
                IntegralRoute.ClosedForm => closed,
                IntegralRoute.TwoRange => byHub[Routing.Hub(block).Index] ??= [],
                _ => byQuadrature,
            };
            group.Add(block);
        }

        // Going through the workers gives this thread one of the engine's arenas.
        Workers.For(1, _ =>
        {
            Workers.For(closed.Count, i => ByClosedForm(closed[i], sink));
            foreach (Centre hub in Pairs.Centres)
            {
                BySeries(hub, byHub[hub.Index] ?? [], sink);
            }

            ByQuadrature(byQuadrature, sink);
        });
    }

    /// <summary>Gives idle work space back to the system. Rules and tables stay.</summary>
    public void FreeIdle() => space.FreeIdle();

    public void Dispose() => space.Dispose();

    private void ByClosedForm(Block block, IBlockSink sink)
    {
        using Arena.Scope scratch = Arena.Open();
        Span<double> values = scratch.Take(block.Length);
        double error = OneCentreRepulsion.Compute(block, values);
        sink.Store(block, values, new BlockOutcome(block.UniqueIntegrals, 0, Missed(block, error), error));
    }

    private void BySeries(Centre hub, List<Block> blocks, IBlockSink sink)
    {
        if (blocks.Count > 0)
        {
            void DropTables() => DropTablesAbove(space.Limits.TableBytesInSeries);
            DropTables();
            new SeriesPasses(hub, blocks, settings, polarRules, space)
                .Run((expansion, block, bra, ket) => Converge(expansion, block, bra, ket, sink), DropTables);
        }
    }

    private void ByQuadrature(List<Block> blocks, IBlockSink sink)
    {
        foreach (List<Block> group in GroupsWhoseRulesFit(blocks))
        {
            DropTablesAbove(space.Limits.TableBytesInQuadrature);
            GaussBesselRoute route = quadrature;
            route.Prepare(group, Workers, space.Trim);
            Workers.For(group.Count, i =>
            {
                using Arena.Scope scratch = Arena.Open();
                Span<double> values = scratch.Take(group[i].Length);
                double error = route.Compute(group[i].Bra, group[i].Ket, values);
                sink.Store(group[i], values, new BlockOutcome(0, group[i].UniqueIntegrals, Missed(group[i], error), error));
            });
        }
    }

    /// <summary>Sums a block's series, and follows <see cref="Routing"/> until every quartet of shells meets the tolerance.</summary>
    private void Converge(HubExpansion expansion, Block block, ExpandedPair bra, ExpandedPair ket, IBlockSink sink)
    {
        using Arena.Scope scratch = Arena.Open();
        var best = new BlockEstimate(block, scratch);
        expansion.Compute(bra, ket, best.Values, best.Errors);
        foreach (SeriesRetry retry in best.Meets(options.Tolerance) ? [] : Routing.Retries(block, expansion.Hub))
        {
            if (!best.Meets(options.Tolerance) && best.Meets(retry.LargestMiss * options.Tolerance))
            {
                Retry(best, retry);
            }
        }

        long fallen = 0;
        if (!best.Meets(options.Tolerance))
        {
            Block part = Routing.FallsBackInPart(block) ? best.PartThatMisses(options.Tolerance) : block;
            var attempt = new BlockEstimate(part, scratch);
            attempt.Errors.Fill(quadrature.Compute(part.Bra, part.Ket, attempt.Values));
            fallen = best.Improve(attempt, options.Tolerance);
        }

        sink.Store(block, best.Values, best.Outcome(fallen, options.Tolerance));
    }

    /// <summary>Expands the shell pairs at fault again, on a mesh of their own.</summary>
    private void Retry(BlockEstimate best, SeriesRetry retry)
    {
        using (Arena.Scope scratch = Arena.Open())
        using (ExpansionStore store = space.OpenPassingStore())
        {
            Block faulty = best.PartThatMisses(options.Tolerance);
            SeriesSettings orders = Enumerable.Range(0, retry.Doublings).Aggregate(settings, (shorter, _) => shorter.Longer());
            HubExpansion expansion = store.Keep(room => new HubExpansion(retry.Hub, [faulty.Bra, faulty.Ket], orders, polarRules, room));
            ExpandedPair bra = store.Keep(room => expansion.Expand(faulty.Bra, room));
            ExpandedPair ket = faulty.IsDiagonal ? bra : store.Keep(room => expansion.Expand(faulty.Ket, room));
            var attempt = new BlockEstimate(faulty, scratch);
            expansion.Compute(bra, ket, attempt.Values, attempt.Errors);
            best.Improve(attempt, options.Tolerance);
        }

        space.TrimPassing();
    }

    private long Missed(Block block, double error) => error <= options.Tolerance ? 0 : block.UniqueIntegrals;

    /// <summary>Cuts the table of bras against kets into squares.</summary>
    private List<List<Block>> GroupsWhoseRulesFit(List<Block> blocks)
    {
        var places = new Dictionary<CentrePair, int>();
        foreach ((CentrePair bra, CentrePair ket) in blocks)
        {
            places.TryAdd(ket, places.Count);
            places.TryAdd(bra, places.Count);
        }

        int side = space.Limits.RulesAtOnce / 2;
        return blocks.Count == 0 ? []
            : places.Count <= space.Limits.RulesAtOnce ? [blocks]
            : [.. blocks.GroupBy(block => (places[block.Bra] / side, places[block.Ket] / side)).Select(group => group.ToList())];
    }

    /// <summary>Drops what can be built again: first the projection tables, which cost less.</summary>
    private void DropTablesAbove(long bytes)
    {
        if (bytes < long.MaxValue && quadrature.Bytes is var ruleBytes && ruleBytes + polarRules.Bytes > bytes)
        {
            polarRules.Clear();
            quadrature = ruleBytes > bytes ? new GaussBesselRoute(Pairs, options.Tolerance, options.KernelWidth) : quadrature;
        }
    }
}
