using StoScf.Integrals.Pairs;

namespace StoScf.Integrals.TwoRange;

/// <summary>Another centre as the hub sees it.</summary>
internal sealed record Neighbour(ShellSet Set, double Distance);

/// <summary>
/// The radial elements about a hub, in t = ln r. They end at each neighbour's distance, where the expansion changes from its
/// inner to its outer form, and shrink toward it as far as the hub's functions are alive there. Element e lies between
/// breaks e - 1 and e; the first and the last reach to infinity.
/// </summary>
internal sealed class RadialMesh
{
    private const double Grading = 1.1;

    /// <param name="hub">The hub's shells.</param>
    /// <param name="neighbours">The other centres of the pairs to be expanded.</param>
    /// <param name="settings">The orders.</param>
    public RadialMesh(ShellSet hub, IReadOnlyList<Neighbour> neighbours, SeriesSettings settings)
    {
        double nearest = double.MaxValue;
        foreach (Neighbour neighbour in neighbours)
        {
            nearest = Math.Min(nearest, neighbour.Distance);
        }

        // Within r lies about (2 zeta r)^(2n+1) of a function's charge, and at most (r / R)^3 of a neighbour's.
        double inner = nearest * Math.Cbrt(settings.Negligible), outer = hub.Reach(Math.Sqrt(settings.Negligible)), highestN = hub.MaxN;
        foreach (Basis.Shell shell in hub.Shells)
        {
            inner = Math.Min(inner, Math.Pow(settings.Negligible, 1 / ((2 * Math.Min(shell.N, 1)) + 1)) / (2 * shell.Zeta));
        }

        var cusps = new List<Cusp>();
        foreach ((ShellSet set, double distance) in neighbours)
        {
            highestN = Math.Max(highestN, set.MaxN);
            outer = Math.Max(outer, distance + (1 / set.MinZeta));
            while (hub.Envelope(outer) * set.Envelope(outer - distance) * outer * outer * outer > settings.Negligible)
            {
                outer *= 1.1;
            }

            double amplitude = Math.Min(1, hub.Envelope(distance) * Math.Pow(distance, 1.5));
            if (amplitude * amplitude > settings.Negligible)
            {
                // The elements beside a cusp resolve the last term and the tightest shell, less finely where the cusp is weak.
                double size = Math.Min(5.0 / settings.Terms, 1.5 / (set.MaxZeta * distance));
                cusps.Add(new Cusp(Math.Log(distance), size * Math.Pow(amplitude, -0.2)));
            }
        }

        // A function of high n is narrow in ln r. Well inside the tightest shell all are powers, and elements may grow.
        Step = 0.8 * Math.Min(1, Math.Sqrt(5 / ((2 * highestN) + 1)));
        double knee = Math.Log(Math.Min(nearest, 0.5 / hub.MaxZeta));
        double Size(double t)
        {
            double size = Step * (1 + (0.5 * Math.Max(0, knee - t)));
            foreach ((double place, double smallest) in cusps)
            {
                size = Math.Min(size, smallest + (Grading * Math.Abs(t - place)));
            }

            return size;
        }

        List<double> breaks = [Math.Log(inner)];
        cusps.Sort((a, b) => a.Place != b.Place ? a.Place.CompareTo(b.Place) : a.Size.CompareTo(b.Size));
        foreach ((double place, double size) in cusps)
        {
            // A cusp this close to a break shares it.
            if (place - breaks[^1] > 0.01 * Math.Min(size, Step))
            {
                Divide(breaks, place, Size);
            }
        }

        Divide(breaks, Math.Log(outer), Size);
        Breaks = [.. breaks];
    }

    public double[] Breaks { get; }

    /// <summary>The length of an element away from cusps.</summary>
    public double Step { get; }

    /// <summary>The number of elements that carry unknowns: all but the last.</summary>
    public int Elements => Breaks.Length;

    /// <summary>The ends of any element but the first.</summary>
    public (double Start, double End) Ends(int element) => (Breaks[element - 1], element < Elements ? Breaks[element] : double.PositiveInfinity);

    /// <summary>Adds breaks up to <paramref name="end"/> that share the integral of 1 / size equally.</summary>
    private static void Divide(List<double> breaks, double end, Func<double, double> size)
    {
        const int Steps = 8;
        List<double> march = [breaks[^1]];
        double total = 0;
        while (march[^1] < end)
        {
            double step = size(march[^1]) / Steps;
            total += Math.Min(1, (end - march[^1]) / step);
            march.Add(march[^1] + step);
        }

        int count = (int)Math.Ceiling((total / Steps) - 0.1);
        for (int i = 1; i < count; i++)
        {
            double place = total * i / count;
            int before = (int)place;
            breaks.Add(march[before] + ((march[before + 1] - march[before]) * (place - before)));
        }

        breaks.Add(end);
    }

    private sealed record Cusp(double Place, double Size);
}
