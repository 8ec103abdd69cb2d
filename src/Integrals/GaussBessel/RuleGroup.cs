using StoScf.Integrals.Pairs;

namespace StoScf.Integrals.GaussBessel;

/// <summary>A pair's place in a group.</summary>
/// <param name="Group">The group.</param>
/// <param name="Member">The index of its distance there.</param>
/// <param name="Origin">The end that holds the layout's first shells.</param>
internal sealed record Membership(RuleGroup Group, int Member, Centre Origin);

/// <summary>
/// Pairs with equal shells, and nearly equal distances and surroundings. Choosing nodes costs more than fitting their weights, so
/// these pairs share nodes. The groups depend on the molecule alone.
/// </summary>
internal sealed class RuleGroup
{
    /// <summary>The spread of a group's distances, as a share of the least length that matters. Wider groups need costlier nodes.</summary>
    private const double Spread = 0.04;

    /// <summary>The largest ratio of two clearances in a group. The least one serves all.</summary>
    private const double ClearanceRatio = 1.3;

    /// <summary>The probes treat the nearest centre as a little nearer, since its charge reaches inward.</summary>
    private const double ClearanceShare = 0.95;

    private const double FarAway = 1e3;

    /// <summary>Limits on the distances in a group, and on the distributions whose potentials are held at once.</summary>
    private const int MostDistances = 12, MostDistributions = 320;

    private readonly bool sharedCentres;
    private readonly Seen founder;
    private double near, far;

    private RuleGroup(Seen founder, bool sharedCentres) =>
        (this.founder, this.sharedCentres, near, far, Distances) = (founder, sharedCentres, founder.Near, founder.Far, [founder.Distance]);

    public AxialLayout Layout => founder.Layout;

    /// <summary>The distinct distances, rising.</summary>
    public List<double> Distances { get; }

    public Surroundings Surroundings => new(ClearanceShare * near, ClearanceShare * far, sharedCentres);

    /// <summary>The membership of every pair, for partners that do or do not share a centre with it.</summary>
    public static Membership[] Of(PairList pairs, bool sharedCentres)
    {
        Seen[] sorted = Array.ConvertAll(pairs.Pairs, pair => Seen.Of(pair, pairs));
        Array.Sort(sorted, (a, b) => a.Distance != b.Distance ? a.Distance.CompareTo(b.Distance) : a.Pair.Index - b.Pair.Index);
        var memberships = new Membership[sorted.Length];
        var open = new List<RuleGroup>();
        foreach (Seen seen in sorted)
        {
            open.RemoveAll(group => !group.Reaches(seen.Distance));
            RuleGroup? home = open.Find(group => group.Resembles(seen));
            if (home is null)
            {
                open.Add(home = new RuleGroup(seen, sharedCentres));
            }

            home.Add(seen);
            memberships[seen.Pair.Index] = new Membership(home, home.Distances.Count - 1, seen.Origin);
        }

        return memberships;
    }

    private static bool AreAlike(double a, double b) => Math.Max(a, b) <= ClearanceRatio * Math.Min(a, b);

    /// <summary>A partner that shares a centre sees the cusps, which no two distances have in the same place.</summary>
    private bool Reaches(double distance) =>
        distance == Distances[^1]
        || (!sharedCentres && Distances.Count < Math.Min(MostDistances, MostDistributions / Layout.Distributions.Length)
            && distance - founder.Distance <= Spread * Math.Min(Math.Min(founder.Near, founder.Far), Math.Min(founder.Distance, 3)));

    private bool Resembles(Seen seen) => seen.Layout == Layout && AreAlike(seen.Near, founder.Near) && AreAlike(seen.Far, founder.Far);

    private void Add(Seen seen)
    {
        (near, far) = (Math.Min(near, seen.Near), Math.Min(far, seen.Far));
        if (seen.Distance != Distances[^1])
        {
            Distances.Add(seen.Distance);
        }
    }

    /// <summary>A pair as its rule sees it: the clearances are the distances from each end to the nearest centre outside it.</summary>
    private sealed record Seen(CentrePair Pair, Centre Origin, AxialLayout Layout, double Distance, double Near, double Far)
    {
        public static Seen Of(CentrePair pair, PairList pairs)
        {
            Centre origin = pair.First, other = pair.Second;
            double near = Clearance(origin, pair, pairs), far = Clearance(other, pair, pairs);
            if (other.Set.Id > origin.Set.Id || (other.Set.Id == origin.Set.Id && far > near))
            {
                (origin, near, far) = (other, far, near);
            }

            return new Seen(pair, origin, pairs.Layout(pair, origin), Rounded(pair.Distance), near, far);
        }

        /// <summary>To 47 bits, so that distances which differ only by the rounding of coordinates are usually equal.</summary>
        private static double Rounded(double distance) => BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(distance) + 32) & -64);

        private static double Clearance(Centre centre, CentrePair pair, PairList pairs)
        {
            double nearest = FarAway;
            foreach (Centre other in pairs.Centres)
            {
                nearest = pair.Has(other) ? nearest : Math.Min(nearest, other.Position.DistanceTo(centre.Position));
            }

            return nearest;
        }
    }
}
