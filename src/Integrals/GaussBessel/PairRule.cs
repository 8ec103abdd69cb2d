using StoScf.Integrals.Pairs;
using StoScf.Numerics;

namespace StoScf.Integrals.GaussBessel;

/// <summary>
/// The Gauss-Bessel quadrature of a pair of centres: one ladder of rules for each azimuthal order, whose nodes all shell
/// pairs share. A fit is trusted only if it reaches its precision with several probes to spare for each node, and without
/// large cancelling weights; otherwise it is made again with more probes and more candidates.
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

    private const double ProbesPerNode = 3;
    private const double MostCrowded = 0.8;

    /// <summary>The probes grow by this factor where they cannot vouch for a fit, at most twice.</summary>
    private const double Growth = 1.7;

    /// <summary>The norm depends on chance among the pivots, so slightly different probes may cure a large one.</summary>
    private const double Nudge = 1.05;

    private const int Attempts = 4;

    public PairRule(AxialLayout layout, double distance, Surroundings surroundings, double precision, Func<ShellSet, GaussianTransform> transform)
    {
        // Rules of high order have large norms, so they need a rung to spare for the check.
        precision /= layout.MaxOrder > 4 ? 4 : 1;

        // Dropped products add up. There are hundreds near the limit, and thousands where a partner sees into a centre.
        double negligible = precision * (surroundings.SharedCentres || distance == 0 ? 3e-4 : 3e-3);
        using Arena.Scope productScratch = Arena.Open();
        var products = new GaussianProducts(layout, distance, transform(layout.First), transform(layout.Second), negligible, kinetic: false, productScratch);
        HermiteExpansion[] expansions = HermiteExpansion.Of(layout);
        var fits = new Fit?[expansions.Length];
        double digits = -Math.Log10(precision), density = 0.8 * (20 + (digits * digits)) * (1 + (0.1 * layout.MaxOrder));

        // On one centre a distribution is even or odd along the axis, so two mirrored probes tell no more than one.
        int mirrored = distance == 0 ? 2 : 1;

        // From g functions on, the fewest probes are always too few.
        for (int attempt = 0, growths = layout.MaxOrder >= 8 ? 1 : 0; attempt < Attempts && growths <= 2; attempt++)
        {
            Probes probes = ProbeLayout.For(layout, distance, surroundings, precision, mirrored * density * Math.Pow(Growth, growths));
            using Arena.Scope scratch = Arena.Open();
            Span<double> potentials = AxialPotential.Of(products, probes, precision / 1000, scratch);
            void Try(int order, ReadOnlySpan<double> targets, bool quick)
            {
                using Arena.Scope fitScratch = Arena.Open();
                var candidates = new Candidates(products, expansions[order], precision / (1 << (4 * growths)), quick, fitScratch);
                var ladder = new RuleLadder(order, candidates, probes, targets, precision);
                Rule best = ladder.Best;
                bool vouched = mirrored * ProbesPerNode * ladder.Size <= probes.Count && ladder.Crowding <= MostCrowded && best.Error <= precision;
                bool small = best.Norm < (quick ? SafeNorm : WildNorm) && Rounding * best.Norm * best.Norm < (quick ? 1 : 10) * precision;
                Fit fit = fits[order] is { IsVouched: true } earlier && !(vouched && best.Norm < earlier.Ladder.Best.Norm) ? earlier : new Fit(ladder, vouched, false);
                fits[order] = fit with { IsTrusted = vouched && small };
            }

            for (int order = 0; order < fits.Length; order++)
            {
                Span<double> targets = potentials.Slice(expansions[order].FirstDistribution * probes.Count, expansions[order].Distributions.Length * probes.Count);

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

            if (Array.TrueForAll(fits, fit => fit!.IsTrusted))
            {
                break;
            }

            (growths, density) = Array.TrueForAll(fits, fit => fit!.IsVouched) ? (growths, density * Nudge) : (growths + 1, density);
        }

        Ladders = Array.ConvertAll(fits, fit => fit!.Ladder);
        foreach (Fit? fit in fits)
        {
            Doubt = Math.Max(Doubt, fit!.IsVouched ? 0 : 10 * fit.Ladder.Best.Error);
        }
    }

    /// <summary>The ladder of each order M.</summary>
    public RuleLadder[] Ladders { get; }

    /// <summary>An error to add to the rules' own, where a fit stalled or had too few probes to vouch for it.</summary>
    public double Doubt { get; }

    /// <summary>The best fit of an order so far: whether its probes vouch for it, and whether its norm needs no further try.</summary>
    private sealed record Fit(RuleLadder Ladder, bool IsVouched, bool IsTrusted);
}
