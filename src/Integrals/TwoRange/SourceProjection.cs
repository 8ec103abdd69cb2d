using System.Runtime.CompilerServices;
using StoScf.Basis;
using StoScf.Integrals.Pairs;
using StoScf.Numerics;
using static StoScf.Numerics.Lanes;

namespace StoScf.Integrals.TwoRange;

/// <summary>
/// Expands the distributions of one pair about the hub and integrates them against the shape functions of the radial mesh.
/// The second set of shells lies at a distance along the axis, and the first on the hub or, for a one-centre pair, with the
/// second. The quadrature has panels of its own, graded toward that distance as far as the shells need.
/// </summary>
internal sealed class SourceProjection
{
    /// <summary>A panel ends at most this many times as far from the cusp as it starts.</summary>
    private const double PanelRatio = 3;

    private readonly AxialLayout layout;
    private readonly Distribution[] distributions;
    private readonly HubCoupling[] couplings = [];
    private readonly double[]? negligibleLoads;
    private readonly double distance;
    private readonly RadialMesh mesh;
    private readonly SeriesSettings settings;
    private readonly GaussLegendre radialRule;
    private readonly int polarDegree;
    private readonly int digits;
    private readonly double reach;
    private readonly double innermost;

    public SourceProjection(AxialLayout layout, Distribution[] distributions, double distance, RadialMesh mesh, SeriesSettings settings, double[]? negligibleLoads)
    {
        this.negligibleLoads = negligibleLoads;
        (this.layout, this.distributions, this.distance, this.mesh, this.settings) = (layout, distributions, distance, mesh, settings);
        int steepness = (int)((layout.First.MaxN + layout.Second.MaxN) / 5);
        radialRule = GaussLegendre.Of((settings.Degree + 3 + steepness) / 2 * 2);
        polarDegree = 4 * (int)Math.Ceiling(Math.Max(layout.MaxOrder, layout.Second.MaxN * (layout.OneCentre ? 1 : 0.5)) / 4);

        // The rule's error goes with the function's size at complex angles, which for a tight one of high n far exceeds its charge.
        digits = (int)Math.Ceiling(1 - Math.Log10(settings.Tolerance) + (0.2 * Math.Max(5, layout.Second.MaxN * (layout.OneCentre ? 2 : 1))) - 1e-9);
        reach = layout.Second.Reach(layout.OneCentre ? Math.Sqrt(settings.Negligible) : settings.Negligible);
        innermost = distance > 0 ? InnermostPanel() : 0;
        if (!layout.OneCentre || distance == 0)
        {
            int terms = distance > 0 ? settings.Terms : Arena.Padded(layout.MaxOrder + 1);
            couplings = Array.ConvertAll(distributions, d => HubCoupling.Of(layout.First.Shells[d.A].L, d.MA, d.MB, d.M, terms));
        }
    }

    /// <summary>Adds the loads of one element.</summary>
    public void Load(int element, ElementLoads loads)
    {
        (double start, double end) = mesh.Ends(element);
        if (distance == 0)
        {
            if (double.IsFinite(end))
            {
                Panel(start, end, element, loads);
            }

            return;
        }

        double centre = Math.Log(distance), low = Math.Max(start, Math.Log(Math.Max(0, distance - reach))), high = Math.Min(end, Math.Log(distance + reach));
        for (int side = -1; side <= 1; side += 2)
        {
            // Distances from the cusp, shifted so that a geometric division starts with the innermost panel.
            double near = Math.Max(0, side < 0 ? centre - high : low - centre) + (innermost / 2), far = (side < 0 ? centre - low : high - centre) + (innermost / 2);
            int panels = far - near > 1e-14 ? (int)Math.Ceiling(Math.Log(far / near) / Math.Log(PanelRatio)) : 0;
            for (int i = 0; i < panels; i++)
            {
                double from = centre + (side * ((near * Math.Pow(far / near, (double)i / panels)) - (innermost / 2)));
                double to = centre + (side * ((near * Math.Pow(far / near, (i + 1.0) / panels)) - (innermost / 2)));
                int pieces = double.IsFinite(end) ? 1 : (int)Math.Ceiling(Math.Abs(to - from) / mesh.Step);
                for (int piece = 0; piece < pieces; piece++)
                {
                    double a = from + ((to - from) * piece / pieces), b = from + ((to - from) * (piece + 1) / pieces);
                    Panel(Math.Min(a, b), Math.Max(a, b), element, loads);
                }
            }
        }
    }

    /// <summary>
    /// The panels next to the cusp resolve the exponentials and the highest term. Where n is not whole, or is below l + 1,
    /// the coefficients go as |r - R|^(n+1), and the panels shrink until a Gauss rule's error on that power is negligible.
    /// </summary>
    private double InnermostPanel()
    {
        int shared = layout.OneCentre ? 2 : 1;
        double size = Math.Min(10.0 / settings.Terms, 4 / (shared * layout.Second.MaxZeta * distance));
        foreach (Shell shell in layout.Second.Shells)
        {
            if (!double.IsInteger(shell.N) || shell.N < shell.L + 1)
            {
                double power = layout.OneCentre ? shell.N + layout.Second.MinN + 1 : shell.N + 2;
                double amplitude = layout.OneCentre ? 1 : Math.Min(1, layout.First.Envelope(distance) * Math.Pow(shell.Zeta, -1.5));
                double scaled = Math.Pow(settings.Negligible * 10 / amplitude, 1 / power) * radialRule.Nodes.Length * radialRule.Nodes.Length / 2;
                size = Math.Min(size, scaled / (shared * shell.Zeta * distance));
            }
        }

        return Math.Min(size, mesh.Step);
    }

    [MethodImpl(Kernel)]
    private void Panel(double low, double high, int element, ElementLoads loads)
    {
        (double start, double end) = mesh.Ends(element);
        double inner = Math.Exp(low), outer = Math.Exp(high), nearest = Math.Max(0, Math.Max(inner - distance, distance - outer));
        using Arena.Scope scratch = Arena.Open();
        int points = radialRule.Nodes.Length;
        Span<double> places = scratch.Take(points), radii = scratch.Take(points), weights = scratch.Take(points);
        for (int i = 0; i < points; i++)
        {
            places[i] = low + ((high - low) * radialRule.Nodes[i]);
            radii[i] = Math.Exp(places[i]);
            weights[i] = (high - low) * radialRule.Weights[i] * radii[i] * radii[i] * Math.Sqrt(radii[i]);
        }

        // A load adds to an integral about sqrt(r) times the partner's potential, which is at most 1/r, and at most about zeta.
        double negligible = 2 * settings.Negligible / Math.Min(1 / Math.Sqrt(inner), Math.Max(30, layout.First.MaxZeta) * Math.Sqrt(outer));
        if (distance == 0)
        {
            int few = (layout.MaxOrder / Count) + 1;
            new PanelProjection(radii, weights, new ShapeFunctions(settings.Degree, few, start, end, places, weights, scratch), few, negligible)
                .AddCentralProducts(distributions, couplings, layout.First, loads);
            return;
        }

        // The coefficients fall as exp(-l gap) from at most the size that the distribution has at the cusp.
        double centre = Math.Log(distance), gap = Math.Max(Math.Max(low - centre, centre - high), 0.04 * (high - low));
        double volume = 4 * Math.PI * outer * outer * outer * (high - low);
        double partner = layout.OneCentre ? layout.First.Peak : Math.Max(layout.First.Envelope(inner), layout.First.Envelope(outer));
        double decades = Math.Log(Math.Max(1, volume * partner * layout.Second.Peak / (settings.Negligible * 10)));

        // The last terms of a product take later ones of the displaced function.
        int terms = Arena.Padded((int)Math.Min(settings.Terms + (layout.OneCentre ? 0 : layout.First.MaxL), layout.MaxOrder + 1 + (decades / gap)));
        Span<double> dropped = scratch.Take(settings.Chunks);
        for (int chunk = 0; chunk < dropped.Length; chunk++)
        {
            dropped[chunk] = Math.Max(negligible, negligibleLoads?[(element * dropped.Length) + chunk] ?? 0);
        }

        while (negligibleLoads is not null && terms > Count && (terms - Count - layout.MaxOrder - 1) * gap > decades - Math.Log(dropped[(terms / Count) - 1] / negligible))
        {
            terms -= Count;
        }

        // Orders are rounded up, so that few tables serve all panels.
        PolarRule rule = PolarRule.For(gap, Math.Min((terms + 15) / 16 * 16, settings.Terms + Count), polarDegree, digits);
        int angles = Count, chunks = Math.Min(settings.Chunks, terms / Count);
        while (angles < rule.Count && (nearest * nearest) + (2 * inner * distance * rule.Versine[angles]) < reach * reach)
        {
            angles += Count;
        }

        var values = new ShellValues(layout.Second, distance, radii, rule, angles, scratch);
        var panel = new PanelProjection(radii, weights, new ShapeFunctions(settings.Degree, chunks, start, end, places, weights, scratch), chunks, negligible);
        if (layout.OneCentre)
        {
            panel.AddDisplacedProducts(distributions, values, rule, dropped, loads);
        }
        else
        {
            panel.AddHubProducts(distributions, couplings, layout.First, layout.Second, values, rule, terms / Count, loads);
        }
    }
}
