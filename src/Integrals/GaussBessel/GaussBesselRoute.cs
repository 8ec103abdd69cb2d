using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using StoScf.Integrals.Pairs;
using StoScf.Numerics;

namespace StoScf.Integrals.GaussBessel;

/// <summary>Computes any block of two-electron integrals by Gauss-Bessel quadrature. Rules are built on first use and shared.</summary>
internal sealed class GaussBesselRoute
{
    /// <summary>
    /// The shares of the tolerance given to each of a block's two rules, to the fine discretisation of each pair, and to the polynomials
    /// of the Boys functions. Accuracy; derived: they add up to 0.73, and leave the rest to rounding.
    /// </summary>
    private const double RuleShare = 0.25, TransformShare = 0.1, BoysShare = 0.03;

    /// <summary>How much less accurate a rule may be to check another. Accuracy; empirical.</summary>
    private const double CheckRatio = PairRule.SpareRung;

    private readonly PairList pairs;
    private readonly double tolerance, kernelWidth;
    private readonly ConcurrentDictionary<ShellSet, GaussianTransform> transforms = new();
    private readonly ConcurrentDictionary<RuleGroup, Lazy<MemberRule[]>> rules = new();
    private readonly Lazy<Membership[]> touchingGroups, separateGroups;
    private readonly ConcurrentDictionary<CentrePair, Prepared> touching = new(), separate = new();

    /// <param name="pairs">The molecule's pairs.</param>
    /// <param name="tolerance">The error allowed.</param>
    /// <param name="kernelWidth">See <see cref="IntegralOptions.KernelWidth"/>. It blurs a partner, so the rules of 1/r serve.</param>
    public GaussBesselRoute(PairList pairs, double tolerance, double kernelWidth = 0)
    {
        (this.pairs, this.tolerance, this.kernelWidth) = (pairs, tolerance, kernelWidth);
        touchingGroups = new(() => RuleGroup.Of(pairs, sharedCentres: true));
        separateGroups = new(() => RuleGroup.Of(pairs, sharedCentres: false));
    }

    /// <summary>About the size of the rules built so far.</summary>
    public long Bytes =>
        touching.Values.Concat(separate.Values).Sum(pair => pair.Oriented.Bytes)
        + rules.Values.Where(group => group.IsValueCreated).SelectMany(group => group.Value).DistinctBy(member => member.Shared)
            .Sum(member => member.Shared.Ladders.Sum(ladder => ladder.Bytes));

    /// <summary>Builds the rules that these blocks need, on all threads and the largest first.</summary>
    public void Prepare(List<Block> blocks, Workers workers, Action afterEach)
    {
        var missing = new List<Prepared>();
        var listed = new HashSet<object>();
        foreach ((CentrePair bra, CentrePair ket) in blocks)
        {
            foreach (Prepared pair in (ReadOnlySpan<Prepared>)[Of(bra, bra.Touches(ket)), Of(ket, bra.Touches(ket))])
            {
                if (!pair.Rules.IsValueCreated && listed.Add(pair.Rules))
                {
                    missing.Add(pair);
                }
            }
        }

        missing.Sort((a, b) => b.Cost - a.Cost);
        workers.For(missing.Count, i =>
        {
            _ = missing[i].Rules.Value;
            afterEach();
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
        var interaction = new RuleInteraction(outer.Oriented, inner.Oriented, kernelWidth);
        double outerCharge = ProbeLayout.SensedCharge(inner.Oriented, inner.Surroundings, outer.Oriented.Pair);
        double innerCharge = ProbeLayout.SensedCharge(outer.Oriented, outer.Surroundings, inner.Oriented.Pair);
        double budget = RuleShare * tolerance, error = 0;
        Span<double> axial = scratch.Zeros(braPair.Rows * ketPair.Rows);
        (PairRule outerRule, int outerMember) = outer.Rules.Value[outer.Member];
        (PairRule innerRule, int innerMember) = inner.Rules.Value[inner.Member];
        foreach (RuleLadder outerLadder in outerRule.Ladders)
        {
            foreach (RuleLadder innerLadder in innerRule.Ladders)
            {
                Rule first = outerLadder.Within(budget / innerCharge, outerMember);
                Rule second = innerLadder.Within(budget / outerCharge, innerMember);
                double rounding = PairRule.Rounding * first.Norm * second.Norm;
                bool check = rounding > budget || Math.Max(first.Norm, second.Norm) > PairRule.SafeNorm;
                if (check)
                {
                    first = outerLadder.Within(budget / (CheckRatio * innerCharge), outerMember);
                    second = innerLadder.Within(budget / (CheckRatio * outerCharge), innerMember);
                }

                if (first.Groups.Length > 0 && second.Groups.Length > 0)
                {
                    using Arena.Scope partScratch = Arena.Open();
                    Span<double> parts = partScratch.Zeros(4 * first.Distributions * second.Distributions);
                    interaction.Accumulate(first, second, BoysShare * tolerance / (first.Norm * second.Norm), parts);
                    Scatter(parts, outer.Oriented.Layout.ByOrder[first.Order], outerStride, inner.Oriented.Layout.ByOrder[second.Order],
                        innerStride, axial);
                    if (check)
                    {
                        Rule shorterFirst = outerLadder.Within(CheckRatio * first.Error, outerMember);
                        Rule shorterSecond = innerLadder.Within(CheckRatio * second.Error, innerMember);
                        rounding = Disagreement(outer.Oriented, shorterFirst, inner.Oriented, shorterSecond, parts)
                            + PairRule.WeightError(first, inner.Oriented.Pair) + PairRule.WeightError(second, outer.Oriented.Pair);
                    }
                }

                error = Math.Max(error, (first.Error * innerCharge) + (second.Error * outerCharge) + rounding);
            }
        }

        OrientedPair.ToBlock(bra.Oriented, ket.Oriented, axial, block);
        error += (outerRule.UntestedError * innerCharge) + (innerRule.UntestedError * outerCharge);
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
    private double Disagreement(OrientedPair outer, Rule first, OrientedPair inner, Rule second, Span<double> parts)
    {
        double[] exchanged = new double[parts.Length];
        if (first.Groups.Length > 0 && second.Groups.Length > 0)
        {
            new RuleInteraction(inner, outer, kernelWidth).Accumulate(second, first, BoysKernel.FullPrecision, exchanged);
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
    private static void Scatter(
        Span<double> parts, Distribution[] outer, int outerStride, Distribution[] inner, int innerStride, Span<double> axial)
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
    private Prepared Of(CentrePair pair, bool sharedCentres)
    {
        ConcurrentDictionary<CentrePair, Prepared> known = sharedCentres ? touching : separate;
        return known.TryGetValue(pair, out Prepared? prepared) ? prepared : known.GetOrAdd(pair, Create(pair, sharedCentres));
    }

    private Prepared Create(CentrePair pair, bool sharedCentres)
    {
        (RuleGroup group, int member, Centre origin) = pair.Index < 0
            ? RuleGroup.Alone(pair, pairs, sharedCentres)
            : (sharedCentres ? touchingGroups : separateGroups).Value[pair.Index];
        Lazy<MemberRule[]> shared = rules.GetOrAdd(group, _ => new(() => RuleFitter.Fit(group, RuleShare * tolerance, Transform)));
        return new Prepared(pair.Orient(origin), group.Surroundings, shared, member, group.Distances.Count * pair.Rows);
    }

    private GaussianTransform Transform(ShellSet set) =>
        transforms.GetOrAdd(set, s => new GaussianTransform(s, TransformShare * tolerance, pairs.Closest));

    /// <summary>A pair with its surroundings, the rules of its group, its place among them, and a measure of their cost.</summary>
    private sealed record Prepared(OrientedPair Oriented, Surroundings Surroundings, Lazy<MemberRule[]> Rules, int Member, int Cost);
}
