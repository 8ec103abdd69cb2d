using StoScf.Integrals.Engine;
using StoScf.Integrals.Pairs;
using StoScf.Numerics;

namespace StoScf.Integrals.Derivatives;

/// <summary>Writes the factor of each integral [bra row, ket row] in the energy. A row that repeats another has none.</summary>
internal delegate void BlockWeights(CentrePair bra, CentrePair ket, Span<double> weights);

/// <summary>A block with the derivatives of its bra: one term of the derivative of a plain block.</summary>
/// <param name="Bra">The differentiated side.</param>
/// <param name="Ket">The other.</param>
/// <param name="Hub">The centre of the series, if it has one.</param>
/// <param name="Opposite">The centre whose derivative follows from the others', since a translation changes no integral.</param>
internal sealed record DerivativeBlock(VariedPair Bra, CentrePair Ket, Centre? Hub, Centre? Opposite)
{
    /// <summary>The terms of a plain block. A diagonal block has one, and its weights count both sides.</summary>
    public static IEnumerable<DerivativeBlock> Of(Block block, VariedPairs pairs, IntegralOptions options)
    {
        Centre? hub = Routing.First(block, options) == IntegralRoute.TwoRange ? Routing.Hub(block) : null;
        Centre? opposite = pairs.Variation.IsTranslation ? Spared(block, hub) : null;
        foreach ((CentrePair bra, CentrePair ket) in block.IsDiagonal ? [block] : (Block[])[block, new(block.Ket, block.Bra)])
        {
            Ends ends = (bra.First.Index == opposite?.Index ? 0 : Ends.First) | (bra.Second.Index == opposite?.Index ? 0 : Ends.Second);
            if (pairs[bra, ends] is { } varied)
            {
                yield return new DerivativeBlock(varied, ket, hub, opposite);
            }
        }
    }

    /// <summary>Contracts each block as it comes, and adds the results in the order of the list, whatever the threads.</summary>
    public static void AddAll(
        List<DerivativeBlock> terms, RepulsionEngine engine, BlockWeights weights, IBlockSink observer, double[][] sums)
    {
        List<Block> blocks = terms.ConvertAll(term => new Block(term.Bra.Pair, term.Ket) { Hub = term.Hub });
        var sink = new Sink(terms, blocks.Index().ToDictionary(entry => entry.Item, entry => entry.Index), weights, observer);
        engine.Compute(blocks, sink);
        foreach ((DerivativeBlock term, double[][] byEnd) in terms.Zip(sink.Results))
        {
            VariedPairs.Add(sums, term.Bra.Plain, byEnd, term.Opposite is null ? null : sums[term.Opposite.Index]);
        }
    }

    /// <summary>
    /// The centre whose derivatives would cost most. Speed only: a pair on one centre is spared a whole block; an exchange block keeps
    /// its derivatives on the hub, where they do not slow the series; and a shared centre has derivatives on both sides.
    /// </summary>
    private static Centre Spared(Block block, Centre? hub)
    {
        (CentrePair bra, CentrePair ket) = block;
        return bra.OneCentre && ket.OneCentre ? (hub?.Index == bra.First.Index ? ket.First : bra.First)
            : bra.OneCentre ? bra.First
            : ket.OneCentre ? ket.First
            : bra.HasCentresOf(ket) ? bra.Other(hub ?? bra.First)
            : bra.Touches(ket) ? (ket.Has(bra.First) ? bra.First : bra.Second)
            : new[] { bra.First, bra.Second, ket.First, ket.Second }.MaxBy(centre => centre.Set.Count)!;
    }

    private sealed class Sink(List<DerivativeBlock> terms, Dictionary<Block, int> places, BlockWeights weigh, IBlockSink observer)
        : IBlockSink
    {
        public double[][][] Results { get; } = new double[terms.Count][][];

        public void Store(Block block, ReadOnlySpan<double> values, BlockOutcome outcome)
        {
            using Arena.Scope scratch = Arena.Open();
            (VariedPair bra, CentrePair ket, _, _) = terms[places[block]];
            Span<double> weights = scratch.Take(bra.Plain.Rows * ket.Rows);
            weigh(bra.Plain, ket, weights);
            Results[places[block]] = bra.Contract(values, weights, ket.Rows);
            observer.Store(block, values, outcome);
        }
    }
}
