using StoScf.Integrals.GaussBessel;
using StoScf.Integrals.OneCentre;
using StoScf.Integrals.Pairs;
using StoScf.Integrals.TwoRange;
using StoScf.Numerics;

namespace StoScf.Integrals.Scheduling;

/// <summary>Computes batches, each on all the threads that are free. Several may be under way at once.</summary>
internal sealed class BatchRunner(PairList pairs, IntegralOptions options, Workers workers, WorkingMemory memory)
{
    private readonly SeriesSettings settings = SeriesSettings.For(options.Tolerance, pairs.Centres.Select(centre => centre.Set.MaxL).DefaultIfEmpty().Max());
    private GaussBesselRoute quadrature = new(pairs, options.Tolerance);

    /// <summary>Sends the integrals of a batch's blocks to the sink, and each finished block to <paramref name="finished"/>.</summary>
    public void Run(Batch batch, List<Block> blocks, IBlockSink sink, Action<Block, BlockOutcome> finished)
    {
        Relieve(batch.Route);
        memory.Enter(batch.Route);
        switch (batch.Route)
        {
            case IntegralRoute.ClosedForm:
                ClosedForm(blocks[0].Bra, sink);
                finished(blocks[0], new BlockOutcome(blocks[0].UniqueIntegrals, 0, 0, OneCentreRepulsion.Error));
                break;
            case IntegralRoute.TwoRange:
                new HubPasses(pairs, settings, workers, memory).Run(
                    pairs.Centres[batch.First], blocks, (hub, block, bra, ket) => finished(block, Converge(hub, block, bra, ket, sink)), () => Relieve(batch.Route));
                break;
            default:
                foreach (List<Block> tile in Tiles(blocks))
                {
                    quadrature.Prepare(tile, workers, memory.Trim);
                    workers.For(tile.Count, i => finished(tile[i], Quadrature(tile[i], sink)));
                    Relieve(batch.Route);
                }

                break;
        }
    }

    private void ClosedForm(CentrePair pair, IBlockSink sink)
    {
        RadialProduct[] products = RadialProduct.Of(pair.First.Set);
        workers.For(products.Length, i =>
        {
            using Arena.Scope scratch = Arena.Open();
            int shellPair = products.Length - 1 - i;
            Span<double> strip = scratch.Take((pair.FirstRow[shellPair + 1] - pair.FirstRow[shellPair]) * pair.Rows);
            OneCentreRepulsion.Strip(pair, products, shellPair, strip);
            sink.Store(pair, pair.FirstRow[shellPair], pair, strip);
        });
    }

    /// <summary>Divides blocks into groups whose rules fit in memory together.</summary>
    private List<List<Block>> Tiles(List<Block> blocks)
    {
        int side = memory.RulesAtOnce / 2;
        return memory.RulesAtOnce >= pairs.Pairs.Length
            ? [blocks]
            : [.. blocks.GroupBy(block => (block.Bra.Index / side, block.Ket.Index / side)).Select(tile => tile.ToList())];
    }

    private BlockOutcome Quadrature(Block block, IBlockSink sink)
    {
        using Arena.Scope scratch = Arena.Open();
        Span<double> values = scratch.Take(block.Bra.Rows * block.Ket.Rows);
        double error = quadrature.Compute(block.Bra, block.Ket, values);
        sink.Store(block.Bra, 0, block.Ket, values);
        return new BlockOutcome(0, block.UniqueIntegrals, error <= options.Tolerance ? 0 : block.UniqueIntegrals, error);
    }

    private BlockOutcome Converge(Hub hub, Block block, Spoke bra, Spoke ket, IBlockSink sink)
    {
        using Arena.Scope scratch = Arena.Open();
        var best = new BlockEstimate(block, scratch);
        hub.Compute(bra, ket, best.Values, best.Errors);
        Centre? otherEnd = Routing.SecondHub(block.Bra, block.Ket);
        Retry(best, block, otherEnd, settings, double.PositiveInfinity);
        Retry(best, block, hub.Centre, settings.Longer(), Routing.WorthLongerSeries);
        Retry(best, block, otherEnd, settings.Longer(), Routing.WorthLongerSeries);
        long fallen = 0;
        if (!best.Meets(options.Tolerance))
        {
            var attempt = new BlockEstimate(block, scratch);
            attempt.Errors.Fill(quadrature.Compute(block.Bra, block.Ket, attempt.Values));
            fallen = best.Improve(attempt, options.Tolerance);
        }

        sink.Store(block.Bra, 0, block.Ket, best.Values);
        return best.Outcome(fallen, options.Tolerance);
    }

    /// <summary>If the block misses the tolerance, by no more than a factor, expands the shell pairs at fault again, on a mesh of their own.</summary>
    private void Retry(BlockEstimate best, Block block, Centre? centre, SeriesSettings orders, double factor)
    {
        if (centre is null || best.Meets(options.Tolerance) || !best.Meets(factor * options.Tolerance))
        {
            return;
        }

        using Arena.Scope scratch = Arena.Open();
        Arena storage = memory.Borrow();
        var hub = new Hub(pairs, centre, [block.Bra, block.Ket], orders, storage);
        var attempt = new BlockEstimate(block, scratch);
        (bool[] braMisses, bool[] ketMisses) = best.ShellPairsThatMiss(options.Tolerance);
        Spoke bra = hub.Expand(block.Bra, storage, braMisses);
        hub.Compute(bra, block.Ket == block.Bra ? bra : hub.Expand(block.Ket, storage, ketMisses), attempt.Values, attempt.Errors);
        best.Improve(attempt, options.Tolerance);
        memory.ReturnLarge(storage);
    }

    /// <summary>Drops what can be built again, if the memory is needed.</summary>
    private void Relieve(IntegralRoute route)
    {
        if (memory.IsHeapFull(route))
        {
            PolarRule.Forget();
            quadrature = memory.IsHeapFull(route) ? new GaussBesselRoute(pairs, options.Tolerance) : quadrature;
        }
    }
}
