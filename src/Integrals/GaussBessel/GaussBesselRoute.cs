using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using StoScf.Integrals.Pairs;
using StoScf.Numerics;

namespace StoScf.Integrals.GaussBessel;

/// <summary>Computes any block of two-electron integrals by Gauss-Bessel quadrature. Rules are built on first use and shared.</summary>
internal sealed class GaussBesselRoute
{
    /// <summary>The share of the tolerance given to each of a block's two rules.</summary>
    private const double RuleShare = 0.25;

    /// <summary>The share given to the fine discretisation of each function.</summary>
    private const double TransformShare = 0.1;

    /// <summary>The share given to the polynomials of the Boys functions.</summary>
    private const double BoysShare = 0.03;

    /// <summary>How much less accurate a rule may be to check another.</summary>
    private const double CheckRatio = 4;

    private readonly PairList pairs;
    private readonly double tolerance;
    private readonly ConcurrentDictionary<ShellSet, GaussianTransform> transforms = new();
    private readonly ConcurrentDictionary<RuleKey, Lazy<PairRule>> rules = new();
    private readonly Prepared?[] prepared;

    public GaussBesselRoute(PairList pairs, double tolerance)
    {
        (this.pairs, this.tolerance) = (pairs, tolerance);
        prepared = new Prepared[2 * pairs.Pairs.Length];
    }

    /// <summary>Builds the rules that these blocks need, on all threads and the largest first.</summary>
    public void Prepare(List<Scheduling.Block> blocks, Workers workers, Action? afterEach = null)
    {
        var wanted = new HashSet<Prepared>(ReferenceEqualityComparer.Instance);
        foreach ((CentrePair bra, CentrePair ket) in blocks)
        {
            wanted.Add(Of(bra, bra.Touches(ket)));
            wanted.Add(Of(ket, bra.Touches(ket)));
        }

        Lazy<PairRule>[] missing = [.. wanted.Where(pair => !pair.Rule.IsValueCreated).OrderByDescending(pair => pair.Oriented.Pair.Rows).Select(pair => pair.Rule).Distinct()];
        workers.For(missing.Length, i =>
        {
            _ = missing[i].Value;
            afterEach?.Invoke();
        });
    }

    /// <summary>Writes the block [bra row, ket row], and returns an estimate of its largest error over max(1, |value|).</summary>
    [MethodImpl(Lanes.Kernel)]
    public double Compute(CentrePair braPair, CentrePair ketPair, Span<double> block)
    {
        using Arena.Scope scratch = Arena.Open();
        bool shared = braPair.Touches(ketPair);
        Prepared bra = Of(braPair, shared), ket = Of(ketPair, shared);
        AxialLayout braLayout = bra.Oriented.Layout, ketLayout = ket.Oriented.Layout;

        // The inner sum costs in proportion to its distributions, so it runs over the pair with fewer.
        bool swap = ketLayout.Components > braLayout.Components;
        (Prepared outer, Prepared inner) = swap ? (ket, bra) : (bra, ket);
        (int outerStride, int innerStride) = swap ? (braLayout.Components, 1) : (1, braLayout.Components);
        var interaction = new RuleInteraction(outer.Oriented, inner.Oriented);
        double outerCharge = outer.Oriented.Pair.Bounds.Charge, innerCharge = inner.Oriented.Pair.Bounds.Charge, budget = RuleShare * tolerance, error = 0;
        Span<double> axial = scratch.Zeros(braPair.Rows * ketPair.Rows);
        foreach (RuleLadder outerLadder in outer.Rule.Value.Ladders)
        {
            foreach (RuleLadder innerLadder in inner.Rule.Value.Ladders)
            {
                Rule first = outerLadder.Within(budget / innerCharge), second = innerLadder.Within(budget / outerCharge);
                double rounding = PairRule.Rounding * first.Norm * second.Norm;
                bool check = rounding > budget || Math.Max(first.Norm, second.Norm) > PairRule.SafeNorm;
                if (check)
                {
                    (first, second) = (outerLadder.Within(budget / (CheckRatio * innerCharge)), innerLadder.Within(budget / (CheckRatio * outerCharge)));
                }

                if (first.Groups.Length > 0 && second.Groups.Length > 0)
                {
                    using Arena.Scope partScratch = Arena.Open();
                    Span<double> parts = partScratch.Zeros(4 * first.Distributions * second.Distributions);
                    interaction.Accumulate(first, second, BoysShare * tolerance / (first.Norm * second.Norm), parts);
                    Scatter(parts, outer.Oriented.Layout.ByOrder[first.Order], outerStride, inner.Oriented.Layout.ByOrder[second.Order], innerStride, axial);
                    rounding = check
                        ? Disagreement(outer.Oriented, outerLadder.Within(CheckRatio * first.Error), inner.Oriented, innerLadder.Within(CheckRatio * second.Error), parts)
                        : rounding;
                }

                error = Math.Max(error, (first.Error * innerCharge) + (second.Error * outerCharge) + rounding);
            }
        }

        OrientedPair.ToBlock(bra.Oriented, ket.Oriented, axial, block);
        error += (outer.Rule.Value.Doubt * innerCharge) + (inner.Rule.Value.Doubt * outerCharge);
        return (error / Scale(block[..(braPair.Rows * ketPair.Rows)])) + (((2 * TransformShare) + BoysShare) * tolerance);
    }

    /// <summary>The tolerance is relative above 1. This is the least that it is relative to anywhere in a block.</summary>
    private static double Scale(ReadOnlySpan<double> block)
    {
        double smallest = double.MaxValue;
        for (int i = 0; i < block.Length && smallest > 1; i++)
        {
            smallest = Math.Min(smallest, Math.Abs(block[i]));
        }

        return Math.Max(1, smallest);
    }

    /// <summary>
    /// Where the weights are large, bounds say little. So the sums are made again on shorter rules, and with the pairs exchanged,
    /// which rounds every step differently. Returns the largest difference from <paramref name="parts"/>.
    /// </summary>
    private static double Disagreement(OrientedPair outer, Rule first, OrientedPair inner, Rule second, Span<double> parts)
    {
        double[] exchanged = new double[parts.Length];
        if (first.Groups.Length > 0 && second.Groups.Length > 0)
        {
            new RuleInteraction(inner, outer).Accumulate(second, first, BoysKernel.FullPrecision, exchanged);
        }

        int outerParts = first.Order > 0 ? 2 : 1, innerParts = second.Order > 0 ? 2 : 1, size = first.Distributions * second.Distributions;
        double largest = 0;
        for (int place = 0; place < outerParts * innerParts * size; place++)
        {
            (int innerSine, int outerSine) = Math.DivRem(place / size, outerParts);
            (int row, int column) = Math.DivRem(place % size, first.Distributions);
            double other = exchanged[(((outerSine * innerParts) + innerSine) * size) + (column * second.Distributions) + row];
            largest = Math.Max(largest, Math.Abs(parts[place] - other));
        }

        return largest;
    }

    [MethodImpl(Lanes.Kernel)]
    private static void Scatter(Span<double> parts, Distribution[] outer, int outerStride, Distribution[] inner, int innerStride, Span<double> axial)
    {
        int place = 0;
        for (int innerSine = 0; innerSine <= Math.Min(1, inner[0].M); innerSine++)
        {
            for (int outerSine = 0; outerSine <= Math.Min(1, outer[0].M); outerSine++)
            {
                foreach (Distribution row in inner)
                {
                    int start = ((row.Component + innerSine) * innerStride) + (outerSine * outerStride);
                    foreach (Distribution column in outer)
                    {
                        axial[start + (column.Component * outerStride)] = parts[place++];
                    }
                }
            }
        }
    }

    // A race prepares equal objects twice, which is harmless.
    private Prepared Of(CentrePair pair, bool sharedCentres) => prepared[(2 * pair.Index) + (sharedCentres ? 1 : 0)] ??= Create(pair, sharedCentres);

    private Prepared Create(CentrePair pair, bool sharedCentres)
    {
        Centre origin = pair.First, other = pair.Second;
        double near = Clearance(origin, pair), far = Clearance(other, pair);
        if (other.Set.Id > origin.Set.Id || (other.Set.Id == origin.Set.Id && far > near))
        {
            (origin, near, far) = (other, far, near);
        }

        OrientedPair oriented = pairs.Orient(pair, origin);
        var key = new RuleKey(oriented.Layout, PairList.Rounded(pair.Distance), new Surroundings(near, far, sharedCentres));
        return new Prepared(oriented, rules.GetOrAdd(key, k => new Lazy<PairRule>(() => new PairRule(k.Layout, k.Distance, k.Surroundings, RuleShare * tolerance, Transform))));
    }

    /// <summary>The distance to the nearest centre outside the pair, rounded down so that like pairs share a rule.</summary>
    private double Clearance(Centre centre, CentrePair pair)
    {
        double nearest = 1e3;
        foreach (Centre other in pairs.Centres)
        {
            nearest = pair.Has(other) ? nearest : Math.Min(nearest, other.Position.DistanceTo(centre.Position));
        }

        return Math.Pow(2, Math.Floor(3 * Math.Log2(nearest)) / 3);
    }

    private GaussianTransform Transform(ShellSet set) => transforms.GetOrAdd(set, s => new GaussianTransform(s, TransformShare * tolerance, pairs.Closest));

    private sealed record Prepared(OrientedPair Oriented, Lazy<PairRule> Rule);

    private sealed record RuleKey(AxialLayout Layout, double Distance, Surroundings Surroundings);
}
