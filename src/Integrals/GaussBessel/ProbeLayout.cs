using StoScf.Basis;
using StoScf.Integrals.Pairs;

namespace StoScf.Integrals.GaussBessel;

/// <summary>What a pair's rule must be accurate for.</summary>
/// <param name="FirstClearance">No other centre is closer to the first than this.</param>
/// <param name="SecondClearance">No other centre is closer to the second than this.</param>
/// <param name="SharedCentres">Whether the partner distribution may have functions on the pair's own centres.</param>
internal sealed record Surroundings(double FirstClearance, double SecondClearance, bool SharedCentres);

/// <summary>
/// Places probes that stand for every partner of a pair. A partner is a sum of Gaussians, so its integral is right if the
/// potential is right at each of them. Outside the clearance d of a centre they may be points. At a distance r inside it,
/// one of width z has a weight below exp(-(d - r)^2 / z), unless the partner shares the centre; then the weight bounds the
/// share of its charge that can lie within r.
/// </summary>
internal static class ProbeLayout
{
    // Irrational steps spread the probes evenly in angle and in width, on no grid.
    private const double AngleStep = 0.6180339887498949;
    private const double WidthStep = 0.7548776662466927;

    /// <summary>The number of probes grows with <paramref name="density"/>, which is about the count for each factor e in radius.</summary>
    public static Probes For(AxialLayout layout, double distance, Surroundings surroundings, double precision, double density)
    {
        var probes = new Probes(Lay(layout, distance, surroundings, precision, density, null));
        Lay(layout, distance, surroundings, precision, density, probes);
        return probes;
    }

    /// <summary>
    /// The charge by which a rule's error at the probes is multiplied for this partner. If the partner's axis passes through a clearance,
    /// most of its charge may lie where the probes have little weight, and counts for that much more. Its Gaussians there have a width
    /// of about sqrt(x y) / zeta, at distances x and y from its ends.
    /// </summary>
    public static double SensedCharge(OrientedPair pair, Surroundings surroundings, CentrePair partner)
    {
        double length = partner.Distance, zeta = Math.Min(partner.First.Set.MinZeta, partner.Second.Set.MinZeta), exponent = 1;
        for (int side = 0; side < 2 && length > 0 && !surroundings.SharedCentres; side++)
        {
            Point centre = (side == 0 ? pair.Origin : pair.Pair.Other(pair.Origin)).Position - partner.First.Position;
            Point axis = (partner.Second.Position - partner.First.Position).Normalised();
            double x = centre.Dot(axis), depth = (side == 0 ? surroundings.FirstClearance : surroundings.SecondClearance) - centre.Cross(axis).Length;
            exponent = x > 0 && x < length && depth > 0 ? Math.Max(exponent, depth * depth * zeta / Math.Sqrt(x * (length - x))) : exponent;
        }

        return Math.Min(1, partner.Bounds.Charge * Math.Exp(Math.Min(exponent - 1, 100)));
    }

    /// <summary>Counts the probes, and writes them if there is a place for them.</summary>
    private static int Lay(AxialLayout layout, double distance, Surroundings surroundings, double precision, double density, Probes? probes)
    {
        int total = 0;
        double reach = distance + Math.Max(layout.First.Reach(Math.Sqrt(precision)), layout.Second.Reach(Math.Sqrt(precision)));
        for (int side = 0; side < 2; side++)
        {
            int placed = 0;
            void Place(double r, double width, double weight)
            {
                (double sine, double cosine) = Math.SinCos(Math.PI * Fraction((placed++ + 0.5) * AngleStep));
                double along = r * cosine;
                if (along > distance / 2)
                {
                    return;
                }

                if (probes is not null)
                {
                    // Errors near a shared centre add up over many radii, so they count double.
                    (probes.Rho[total], probes.Width[total], probes.Weight[total]) = (r * sine, width, weight * (surroundings.SharedCentres ? 2 : 1));
                    (probes.FromFirst[total], probes.FromSecond[total]) = side == 1 ? (distance - along, -along) : (along, along - distance);
                }

                total++;
            }

            ShellSet set = side == 0 ? layout.First : layout.Second;
            double edge = Math.Min(side == 0 ? surroundings.FirstClearance : surroundings.SecondClearance, reach / 4);
            if (surroundings.SharedCentres)
            {
                // The partner's charge within r falls faster than r^2, which leaves room for the errors of its own rule there.
                // The cusp's part of the potential falls as r^2, or r^(n+1) for n below 1.
                double otherEnd = Math.Max(distance, 1 / (side == 0 ? layout.Second : layout.First).MaxZeta);
                edge = Math.Min(Math.Min(edge, otherEnd), 1 / set.MaxZeta) / 2;
                double depth = 1 - (Math.Log(precision) / (2 + Math.Min(2, set.MinN + 1)));
                for (int i = 0, count = (int)(0.6 * density * depth); i < count; i++)
                {
                    double fraction = (i + 0.5) / count, r = Math.Exp(-depth * fraction * (1 + fraction) / 2);
                    Place(edge * r, 0, r * r);
                }
            }
            else
            {
                for (int i = 0, count = (int)(2.5 * density); i < count; i++)
                {
                    double r = edge * Math.Sqrt((i + 0.5) / count), spread = Fraction(i * WidthStep);
                    double exponent = 1 - (0.2 * spread * spread * Math.Log(precision));
                    Place(r, (edge - r) * (edge - r) / exponent, Math.Exp(1 - exponent));
                }

                // A wide Gaussian on this side reaches into the other centre's clearance, where points do not test the fit.
                double ratio = Math.Log(Math.Min(side == 0 ? surroundings.SecondClearance : surroundings.FirstClearance, reach / 4) / edge);
                for (int i = 0, count = (int)(0.5 * density * Math.Min(2, ratio)); i < count; i++)
                {
                    double size = edge * Math.Exp(ratio * Math.Sqrt((i + 0.5) / count));
                    Place(size * Fraction(i * WidthStep), size * size / 2, 1);
                }
            }

            // The potential is smooth far away. It is hardest to fit from the edge out to the other centre, a long way if the edge is near.
            double span = Math.Log(2 * reach / edge), crowding = surroundings.SharedCentres ? 0.3 : 0.85;
            double share = distance == 0 ? 0.7 : Math.Clamp(0.7 + (0.3 * (span - 3.7)), 0.7, 1.3);

            // The tails of polarised pairs take most of the probes some way out, so those get more.
            if (layout.MaxOrder >= 3 && !surroundings.SharedCentres)
            {
                (crowding, share) = (0.75, 1.15 * share);
            }

            for (int i = 0, count = (int)(share * density * span); i < count; i++)
            {
                double fraction = (i + 0.5) / count;
                Place(edge * Math.Exp(span * fraction * (1 - crowding + (crowding * fraction))), 0, 1);
            }
        }

        return total;
    }

    private static double Fraction(double value) => value - Math.Floor(value);
}
