using StoScf.Integrals.Pairs;

namespace StoScf.Integrals.Scheduling;

/// <summary>All integrals between two pairs of centres. The bra is never the earlier pair.</summary>
internal sealed record Block(CentrePair Bra, CentrePair Ket)
{
    public static Block Of(CentrePair a, CentrePair b) => a.Index >= b.Index ? new Block(a, b) : new Block(b, a);

    public long UniqueIntegrals => Bra.Index == Ket.Index ? Packing.Triangle(Bra.UniqueRows) : (long)Bra.UniqueRows * Ket.UniqueRows;
}

/// <summary>A unit of work that needs no other: its numbers are the same wherever and whenever it runs.</summary>
/// <param name="Route">The route that its blocks try first.</param>
/// <param name="First">The hub's index for the two-range route; otherwise the first bra pair.</param>
/// <param name="Count">The number of consecutive bra pairs, or 1.</param>
/// <param name="Cost">An estimate of its time, in no unit.</param>
internal sealed record Batch(IntegralRoute Route, int First, int Count, double Cost);

/// <summary>Divides the blocks that survive screening into batches. It depends on the input alone, never on the machine.</summary>
internal sealed class BlockSchedule
{
    /// <summary>Enough work to keep many threads busy, and little enough to lose.</summary>
    private const double BatchCost = 3e6;

    private readonly PairList pairs;
    private readonly IntegralMethod method;
    private readonly CentrePair[] oneCentre;

    public BlockSchedule(PairList pairs, IntegralMethod method)
    {
        (this.pairs, this.method) = (pairs, method);
        oneCentre = Array.FindAll(pairs.Pairs, pair => pair.OneCentre);
        var batches = new List<Batch>();
        foreach (CentrePair pair in oneCentre)
        {
            batches.Add(new Batch(IntegralRoute.ClosedForm, pair.Index, 1, Cost(new Block(pair, pair)) / 4));
        }

        foreach (Centre centre in pairs.Centres)
        {
            List<Block> blocks = HubBlocks(centre);
            if (blocks.Count > 0)
            {
                batches.Add(new Batch(IntegralRoute.TwoRange, centre.Index, 1, 3 * Cost(blocks)));
            }
        }

        double cost = 0;
        for (int bra = 0, first = 0; bra < pairs.Pairs.Length; bra++)
        {
            cost += Cost(QuadratureBlocks(bra, 1));
            if (cost > BatchCost || (cost > 0 && bra == pairs.Pairs.Length - 1))
            {
                batches.Add(new Batch(IntegralRoute.GaussBessel, first, bra + 1 - first, cost));
                (first, cost) = (bra + 1, 0);
            }
        }

        Batches = [.. batches];
    }

    public Batch[] Batches { get; }

    /// <summary>Time goes with the integrals, and with a fixed cost for the nodes or terms that they share.</summary>
    public static double Cost(Block block) => (block.Bra.Rows + 10.0) * (block.Ket.Rows + 10.0);

    public List<Block> Blocks(Batch batch) => batch.Route switch
    {
        IntegralRoute.ClosedForm => [new Block(pairs.Pairs[batch.First], pairs.Pairs[batch.First])],
        IntegralRoute.TwoRange => HubBlocks(pairs.Centres[batch.First]),
        _ => QuadratureBlocks(batch.First, batch.Count),
    };

    private static double Cost(List<Block> blocks)
    {
        double cost = 0;
        blocks.ForEach(block => cost += Cost(block));
        return cost;
    }

    private List<Block> QuadratureBlocks(int firstBra, int count)
    {
        var blocks = new List<Block>();
        foreach (CentrePair bra in pairs.Pairs.AsSpan(firstBra, count))
        {
            foreach (CentrePair ket in pairs.Pairs.AsSpan(0, bra.Index + 1))
            {
                if (pairs.Survives(bra, ket) && Routing.First(bra, ket, method) == IntegralRoute.GaussBessel)
                {
                    blocks.Add(new Block(bra, ket));
                }
            }
        }

        return blocks;
    }

    private List<Block> HubBlocks(Centre hub)
    {
        CentrePair[] attached = Array.FindAll(pairs.Pairs, pair => pair.Has(hub));
        var blocks = new List<Block>();
        for (int i = 0; i < attached.Length; i++)
        {
            foreach (CentrePair other in (CentrePair[])[.. attached.AsSpan(0, i + 1), .. Array.FindAll(oneCentre, pair => !pair.Touches(attached[i]))])
            {
                var block = Block.Of(attached[i], other);
                if (pairs.Survives(block.Bra, block.Ket) && Routing.First(block.Bra, block.Ket, method) == IntegralRoute.TwoRange && Routing.Hub(block.Bra, block.Ket).Index == hub.Index)
                {
                    blocks.Add(block);
                }
            }
        }

        return blocks;
    }
}
