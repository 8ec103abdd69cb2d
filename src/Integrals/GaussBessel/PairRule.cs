using StoScf.Integrals.Pairs;
using StoScf.Numerics;

namespace StoScf.Integrals.GaussBessel;

/// <summary>The ladders that serve a pair, and which of their members it is.</summary>
internal sealed record MemberRule(PairRule Shared, int Member);

/// <summary>
/// The Gauss-Bessel quadrature of a pair of centres at one or more distances: one ladder of rules for each azimuthal order, whose
/// nodes all shell pairs share. A fit is trusted only if it reaches its precision with several probes to spare for each node, and
/// without large cancelling weights; otherwise it is made again with more probes and more candidates.
/// </summary>
internal sealed class PairRule
{
    /// <summary>A bound on the rounding error of an integral, over the product of two rules' norms.</summary>
    public const double Rounding = 1e-15;

    /// <summary>
    /// A fit is unconstrained near its own centres, and large cancelling weights there can meet the other rule's error. Up to
    /// this norm that product is negligible; above it, a quick fit is made again and any other has its integrals checked.
    /// </summary>
    public const double SafeNorm = 150;

    /// <summary>No sound fit, even of h functions, has needed a larger norm.</summary>
    private const double WildNorm = 1e5;

    /// <summary>The rounding of the potentials, over the largest of them. A fit that went below it would gain only wild weights.</summary>
    private const double Noise = 8e-15;

    private const double ProbesPerNode = 3;
    private const double MostCrowded = 0.8;

    /// <summary>The probes grow by this factor where they cannot vouch for a fit, at most twice.</summary>
    private const double Growth = 1.7;

    /// <summary>The norm depends on chance among the pivots, so slightly different probes may cure a large one.</summary>
    private const double Nudge = 1.05;

    /// <summary>Shared nodes get fewer attempts, as each member can still have its own.</summary>
    private const int Attempts = 4, SharedAttempts = 2;

    /// <summary>A quick fit leaves out the candidates in this last share of its digits. They are seldom chosen, and each costs time.</summary>
    private const double UnofferedShare = 0.2;

    private readonly bool isTrusted;

    private PairRule(AxialLayout layout, double[] distances, Surroundings surroundings, double precision, Func<ShellSet, GaussianTransform> transform)
    {
        // The probes surround the middle of the second centre's places, and a ball about that lies within every member's clearance.
        double distance = (distances[0] + distances[^1]) / 2;
        surroundings = surroundings with { SecondClearance = surroundings.SecondClearance - (distances[^1] - distance) };

        // Rules of high order have large norms, so they need a rung to spare for the check.
        precision /= layout.MaxOrder > 4 ? 4 : 1;

        // Dropped products add up. There are hundreds near the limit, and thousands where a partner sees into a centre.
        double negligible = precision * (surroundings.SharedCentres || distance == 0 ? 3e-4 : 3e-3);
        GaussianProducts Products(double length, Arena.Scope room) => new(layout, length, transform(layout.First), transform(layout.Second), negligible, kinetic: false, room);
        using Arena.Scope productScratch = Arena.Open();
        GaussianProducts longest = Products(distances[^1], productScratch);
        HermiteExpansion[] expansions = HermiteExpansion.Of(layout);
        double quickFloor = precision * Math.Pow(Math.Max(1, longest.Count > 0 ? longest.Size[0] / precision : 1), UnofferedShare);
        var fits = new Fit?[expansions.Length];
        double digits = -Math.Log10(precision), density = 0.8 * (20 + (digits * digits)) * (1 + (0.1 * layout.MaxOrder));

        // On one centre a distribution is even or odd along the axis, so two mirrored probes tell no more than one.
        int mirrored = distance == 0 ? 2 : 1;

        // From g functions on, the fewest probes are always too few.
        for (int attempt = 0, growths = layout.MaxOrder >= 8 ? 1 : 0; attempt < (distances.Length > 1 ? SharedAttempts : Attempts) && growths <= 2; attempt++)
        {
            Probes probes = ProbeLayout.For(layout, distance, surroundings, precision, mirrored * density * Math.Pow(Growth, growths));
            using Arena.Scope scratch = Arena.Open();
            int each = layout.Distributions.Length * probes.Count;
            Span<double> potentials = scratch.Take(distances.Length * each);
            for (int member = 0; member < distances.Length; member++)
            {
                using Arena.Scope memberScratch = Arena.Open();
                GaussianProducts products = member == distances.Length - 1 ? longest : Products(distances[member], memberScratch);
                AxialPotential.Fill(products, probes.WithSecondCentreMoved(distances[member] - distance), precision / 1000, potentials.Row(member, each));
            }

            void Try(int order, ReadOnlySpan<double> targets, bool quick)
            {
                using Arena.Scope fitScratch = Arena.Open();
                var candidates = new Candidates(longest, distances, expansions[order], quick ? quickFloor : precision / (1 << (4 * growths)), quick, fitScratch);
                double reachable = Math.Max(precision, Noise * Math.Abs(targets[Lanes.IndexOfLargest(targets)]));
                var ladder = new RuleLadder(order, distances.Length, candidates, probes, targets, reachable);
                double norm = ladder.BestNorm;
                bool vouched = mirrored * ProbesPerNode * ladder.Size <= probes.Count && ladder.Crowding <= MostCrowded && ladder.BestError <= reachable;
                bool small = norm < (quick ? SafeNorm : WildNorm) && Rounding * norm * norm < (quick ? 1 : 10) * reachable;
                Fit fit = fits[order] is { IsVouched: true } earlier && !(vouched && norm < earlier.Ladder.BestNorm) ? earlier : new Fit(ladder, vouched, false);
                fits[order] = fit with { IsTrusted = vouched && small };
            }

            for (int order = 0; order < fits.Length; order++)
            {
                using Arena.Scope orderScratch = Arena.Open();
                int start = expansions[order].FirstDistribution * probes.Count, length = expansions[order].Distributions.Length * probes.Count;
                Span<double> targets = orderScratch.Take(distances.Length * length);
                for (int member = 0; member < distances.Length; member++)
                {
                    potentials.Slice((member * each) + start, length).CopyTo(targets.Row(member, length));
                }

                // Plain Gaussians are quick, but stand in for no more than about four derivatives before digits cancel.
                if (attempt == 0 && distance > 0 && expansions[order].Distributions[0].Degree <= (precision > 2e-12 ? 4 : 2))
                {
                    Try(order, targets, quick: true);
                }

                if (fits[order] is not { IsTrusted: true })
                {
                    Try(order, targets, quick: false);
                }
            }

            isTrusted = Array.TrueForAll(fits, fit => fit!.IsTrusted);
            if (isTrusted)
            {
                break;
            }

            (growths, density) = Array.TrueForAll(fits, fit => fit!.IsVouched) ? (growths, density * Nudge) : (growths + 1, density);
        }

        Ladders = Array.ConvertAll(fits, fit => fit!.Ladder);
        foreach (Fit? fit in fits)
        {
            Doubt = Math.Max(Doubt, fit!.IsVouched ? 0 : 10 * fit.Ladder.BestError);
        }
    }

    /// <summary>The ladder of each order M.</summary>
    public RuleLadder[] Ladders { get; }

    /// <summary>An error to add to the rules' own, where a fit stalled or had too few probes to vouch for it.</summary>
    public double Doubt { get; }

    /// <summary>The rules of a group's members: on shared nodes, or each on its own if those are not trusted.</summary>
    public static MemberRule[] Of(RuleGroup group, double precision, Func<ShellSet, GaussianTransform> transform)
    {
        PairRule At(double[] distances) => new(group.Layout, distances, group.Surroundings, precision, transform);
        PairRule shared = At([.. group.Distances]);
        var rules = new MemberRule[group.Distances.Count];
        for (int member = 0; member < rules.Length; member++)
        {
            rules[member] = shared.isTrusted || rules.Length == 1 ? new MemberRule(shared, member) : new MemberRule(At([group.Distances[member]]), 0);
        }

        return rules;
    }

    /// <summary>What the rounding of wild weights can do to an integral with a partner. A second sum over them would not show it.</summary>
    public static double WeightError(Rule rule, CentrePair partner) => rule.Norm < WildNorm ? 0 : Rounding * rule.Norm * partner.Bounds.Schwarz;

    /// <summary>The best fit of an order so far: whether its probes vouch for it, and whether its norm needs no further try.</summary>
    private sealed record Fit(RuleLadder Ladder, bool IsVouched, bool IsTrusted);
}
