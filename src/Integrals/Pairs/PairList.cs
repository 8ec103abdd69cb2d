using System.Collections.Concurrent;
using StoScf.Basis;

namespace StoScf.Integrals.Pairs;

/// <summary>The centres of a molecule, and the pairs of them that survive Schwarz screening.</summary>
internal sealed class PairList
{
    /// <summary>The share of the tolerance below which a bound on an integral lets it stay zero.</summary>
    private const double ScreeningShare = 0.5;

    private readonly ConcurrentDictionary<LayoutKey, AxialLayout> layouts = new();
    private readonly double threshold;

    /// <summary>A tolerance of 0 keeps every pair.</summary>
    public PairList(MolecularBasis basis, double tolerance)
    {
        Centres = Centre.Of(basis);
        threshold = ScreeningShare * tolerance;
        var known = new Dictionary<BoundsKey, PairBounds>();
        PairBounds Bounds(Centre a, Centre b)
        {
            // Bounds change slowly, so distances are rounded down by up to 0.4% and share them.
            double distance = a.Position.DistanceTo(b.Position), rounded = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(distance) & (-1L << 44));
            var key = a.Set.Id >= b.Set.Id ? new BoundsKey(a.Set, b.Set, rounded) : new BoundsKey(b.Set, a.Set, rounded);
            return known.TryGetValue(key, out PairBounds? bounds) ? bounds : known[key] = PairBounds.Of(key.First, key.Second, rounded);
        }

        double largest = Centres.Select(centre => Bounds(centre, centre).Schwarz).DefaultIfEmpty().Max();
        double[] reach = Array.ConvertAll(Centres, centre => threshold > 0 ? centre.Set.Reach(1e-3 * threshold) : double.PositiveInfinity);
        var kept = new List<CentrePair>();
        foreach (Centre a in Centres)
        {
            foreach (Centre b in Centres.AsSpan(0, a.Index + 1))
            {
                double distance = a.Position.DistanceTo(b.Position);
                Closest = a == b ? Closest : Math.Min(Closest, distance);
                if (distance < reach[a.Index] + reach[b.Index] && Bounds(a, b) is var bounds && bounds.Schwarz * largest >= threshold)
                {
                    kept.Add(new CentrePair(kept.Count, a, b, bounds));
                }
            }
        }

        Pairs = [.. kept];
    }

    public Centre[] Centres { get; }

    /// <summary>The least distance between two centres.</summary>
    public double Closest { get; } = double.PositiveInfinity;

    /// <summary>Ordered by the first centre, then the second, which is never the later one.</summary>
    public CentrePair[] Pairs { get; }

    /// <summary>Whether any integral of the block can matter.</summary>
    public bool Survives(CentrePair bra, CentrePair ket) => bra.Bounds.Schwarz * ket.Bounds.Schwarz >= threshold;

    public AxialLayout Layout(CentrePair pair, Centre origin) =>
        layouts.GetOrAdd(new LayoutKey(origin.Set, pair.Other(origin).Set, pair.OneCentre), key => new AxialLayout(key.First, key.Second, key.OneCentre));

    /// <summary>The pair with its axis from <paramref name="origin"/> to its other end.</summary>
    public OrientedPair Orient(CentrePair pair, Centre origin) =>
        new(pair, origin, Layout(pair, origin), Frame.Along(pair.Other(origin).Position - origin.Position));

    private sealed record BoundsKey(ShellSet First, ShellSet Second, double Distance);

    private sealed record LayoutKey(ShellSet First, ShellSet Second, bool OneCentre);
}
