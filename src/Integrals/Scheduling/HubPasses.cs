using StoScf.Integrals.Pairs;
using StoScf.Integrals.TwoRange;
using StoScf.Numerics;

namespace StoScf.Integrals.Scheduling;

/// <summary>Computes a block from its expanded pairs, on any thread.</summary>
internal delegate void BlockWork(Hub hub, Block block, Spoke bra, Spoke ket);

/// <summary>
/// Expands the pairs of one hub's blocks. Those that include the hub stay expanded, as many in a pass as fit; their partners come and go.
/// The mesh is that of the whole batch, however it is divided.
/// </summary>
internal sealed class HubPasses(PairList pairs, SeriesSettings settings, Workers workers, WorkingMemory memory)
{
    public void Run(Centre centre, List<Block> blocks, BlockWork work, Action afterPass)
    {
        CentrePair[] served = Served(blocks);
        double[]? negligibleLoads = null;
        for (List<Block> left = blocks; left.Count > 0;)
        {
            CentrePair[] attached = Array.FindAll(Served(left), pair => pair.Has(centre));
            var kept = new Spoke?[pairs.Pairs.Length];
            bool IsReady(Block block) => kept[block.Bra.Index] is not null || kept[block.Ket.Index] is not null;
            using (Shelf shelf = memory.OpenShelf())
            {
                Hub hub = shelf.KeepSmall(storage => new Hub(pairs, centre, served, settings, storage));
                PartnerSizes? sizes = left == blocks && attached.Length < served.Length ? new PartnerSizes(hub.Mesh, hub.Settings) : null;
                workers.For(attached.Length, i => kept[attached[i].Index] = Keep(hub, attached[i], shelf, sizes));
                negligibleLoads ??= sizes?.NegligibleLoads();
                Visit(hub, left.FindAll(IsReady), kept, negligibleLoads, work);
            }

            left = left.FindAll(block => !IsReady(block));
            afterPass();
        }
    }

    /// <summary>Keeps a pair's expansion if there is room. It is measured in any case, so that no number depends on the room.</summary>
    private Spoke? Keep(Hub hub, CentrePair pair, Shelf shelf, PartnerSizes? sizes)
    {
        if (shelf.HasRoom)
        {
            Spoke spoke = shelf.Keep(storage => hub.Expand(pair, storage));
            sizes?.Add(spoke.Source);
            return spoke;
        }

        Arena passing = memory.Borrow();
        sizes?.Add(hub.Expand(pair, passing).Source);
        memory.Return(passing);
        return null;
    }

    /// <summary>The pairs of some blocks, the largest first. Here and below loops stand in for LINQ, whose first use is slow.</summary>
    private CentrePair[] Served(List<Block> blocks)
    {
        bool[] isServed = new bool[pairs.Pairs.Length];
        foreach ((CentrePair bra, CentrePair ket) in blocks)
        {
            isServed[bra.Index] = isServed[ket.Index] = true;
        }

        CentrePair[] served = Array.FindAll(pairs.Pairs, pair => isServed[pair.Index]);
        Array.Sort(served, (a, b) => a.Rows != b.Rows ? b.Rows - a.Rows : a.Index - b.Index);
        return served;
    }

    /// <summary>Serves blocks of which one pair or both are kept. The other is expanded once for all its blocks.</summary>
    private void Visit(Hub hub, List<Block> blocks, Spoke?[] kept, double[]? negligibleLoads, BlockWork work)
    {
        var tasks = new List<Visitor>();
        var visitors = new Visitor?[kept.Length];
        foreach (Block block in blocks)
        {
            CentrePair? pair = kept[block.Bra.Index] is null ? block.Bra : kept[block.Ket.Index] is null ? block.Ket : null;
            Visitor task = pair is null ? new Visitor(null) : visitors[pair.Index] ??= new Visitor(pair);
            if (task.Blocks.Count == 0)
            {
                tasks.Add(task);
            }

            task.Blocks.Add(block);
            task.Cost += BlockSchedule.Cost(block);
        }

        tasks.Sort((a, b) => b.Cost.CompareTo(a.Cost));
        workers.For(tasks.Count, i =>
        {
            Arena storage = memory.Borrow();
            Spoke? visitor = tasks[i].Pair is { } pair ? hub.Expand(pair, storage, negligibleLoads: pair.Has(hub.Centre) ? null : negligibleLoads) : null;
            foreach (Block block in tasks[i].Blocks)
            {
                work(hub, block, kept[block.Bra.Index] ?? visitor!, kept[block.Ket.Index] ?? visitor!);
            }

            memory.Return(storage);
            memory.Trim();
        });
    }

    /// <summary>The blocks of a pair that is not kept; or, without one, a single block of two kept pairs.</summary>
    private sealed class Visitor(CentrePair? pair)
    {
        public CentrePair? Pair => pair;

        public List<Block> Blocks { get; } = [];

        public double Cost { get; set; }
    }
}
