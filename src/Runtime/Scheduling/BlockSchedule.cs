using StoScf.Integrals;
using StoScf.Integrals.Engine;
using StoScf.Integrals.Pairs;

namespace StoScf.Runtime.Scheduling;

/// <summary>A unit of work that needs no other: its numbers are the same wherever and whenever it runs.</summary>
/// <param name="Route">The route that its blocks try first.</param>
/// <param name="First">The index of its centre or hub; for Gauss-Bessel, that of the first bra pair.</param>
/// <param name="Count">The number of consecutive bra pairs, or 1.</param>
/// <param name="Cost">An estimate of its time, in no unit.</param>
internal sealed record Batch(IntegralRoute Route, int First, int Count, double Cost);

/// <summary>Divides the blocks that survive screening into batches. It depends on the input alone, never on the machine.</summary>
internal sealed class BlockSchedule
{
    /// <summary>Enough work to keep many threads busy, and little enough to lose. Speed only.</summary>
    private const double BatchCost = 3e6;

    /// <summary>The cost of a block in closed form and by series, over that by Gauss-Bessel. Speed only; empirical.</summary>
    private const double ClosedFormCost = 0.25, SeriesCost = 3;

    private readonly CentrePair[] oneCentre;

    public BlockSchedule(IntegralTask task, int mostRows = PairList.MostRows)
    {
        (Options, Pairs) = (task.Options, new PairList(task.Basis, task.Options.Tolerance, mostRows));
        oneCentre = Array.FindAll(Pairs.Pairs, pair => pair.OneCentre);
        var batches = new List<Batch>();
        foreach ((IntegralRoute route, double factor) in new[]
        {
            (IntegralRoute.ClosedForm, ClosedFormCost),
            (IntegralRoute.TwoRange, SeriesCost),
        })
        {
            foreach (Centre centre in Pairs.Centres)
            {
                if (Cost(BlocksAbout(centre, route)) is > 0 and double own)
                {
                    batches.Add(new Batch(route, centre.Index, 1, factor * own));
                }
            }
        }

        double cost = 0;
        for (int bra = 0, first = 0; bra < Pairs.Pairs.Length; bra++)
        {
            cost += Cost(QuadratureBlocks(bra, 1));
            if (cost > BatchCost || (cost > 0 && bra == Pairs.Pairs.Length - 1))
            {
                batches.Add(new Batch(IntegralRoute.GaussBessel, first, bra + 1 - first, cost));
                (first, cost) = (bra + 1, 0);
            }
        }

        Batches = [.. batches];
    }

    public IntegralOptions Options { get; }

    public PairList Pairs { get; }

    public Batch[] Batches { get; }

    public List<Block> Blocks(Batch batch) => batch.Route == IntegralRoute.GaussBessel
        ? QuadratureBlocks(batch.First, batch.Count)
        : BlocksAbout(Pairs.Centres[batch.First], batch.Route);

    private static double Cost(List<Block> blocks)
    {
        double cost = 0;
        blocks.ForEach(block => cost += block.Cost);
        return cost;
    }

    private bool Takes(CentrePair bra, CentrePair ket, IntegralRoute route) =>
        Pairs.Survives(bra, ket) && Routing.First(bra, ket, Options) == route;

    private List<Block> QuadratureBlocks(int firstBra, int count)
    {
        var blocks = new List<Block>();
        foreach (CentrePair bra in Pairs.Pairs.AsSpan(firstBra, count))
        {
            foreach (CentrePair ket in Pairs.Pairs.AsSpan(0, bra.Index + 1))
            {
                if (Takes(bra, ket, IntegralRoute.GaussBessel))
                {
                    blocks.Add(new Block(bra, ket));
                }
            }
        }

        return blocks;
    }

    /// <summary>The blocks that lie on a centre, or that have it as their hub.</summary>
    private List<Block> BlocksAbout(Centre centre, IntegralRoute route)
    {
        bool isSeries = route == IntegralRoute.TwoRange;
        CentrePair[] attached = Array.FindAll(isSeries ? Pairs.Pairs : oneCentre, pair => pair.Has(centre));
        var blocks = new List<Block>();
        for (int i = 0; i < attached.Length; i++)
        {
            CentrePair[] apart = isSeries ? Array.FindAll(oneCentre, pair => !pair.Touches(attached[i])) : [];
            foreach (CentrePair other in (CentrePair[])[.. attached.AsSpan(0, i + 1), .. apart])
            {
                var block = Block.Of(attached[i], other);
                if (Takes(block.Bra, block.Ket, route) && Routing.Hub(block.Bra, block.Ket).Index == centre.Index)
                {
                    blocks.Add(block);
                }
            }
        }

        return blocks;
    }
}
