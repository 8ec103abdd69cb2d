using StoScf.Basis;
using StoScf.Integrals.Pairs;

namespace StoScf.Integrals;

/// <summary>How an integral is computed.</summary>
public enum IntegralRoute
{
    /// <summary>Gamma and incomplete beta functions, on one centre.</summary>
    ClosedForm,

    /// <summary>The one-centre two-range expansion.</summary>
    TwoRange,

    /// <summary>Gauss-Bessel quadrature.</summary>
    GaussBessel,

    /// <summary>Quadrature in ellipsoidal coordinates, for single one-electron integrals.</summary>
    Ellipsoidal,
}

/// <summary>The one place that decides the route of a block of two-electron integrals.</summary>
internal static class Routing
{
    /// <summary>A series that misses the tolerance by more than this factor goes to Gauss-Bessel without a longer try.</summary>
    public const double WorthLongerSeries = 1000;

    /// <summary>The route that is tried first. What a series leaves outside the tolerance then goes by Gauss-Bessel.</summary>
    public static IntegralRoute First(CentrePair bra, CentrePair ket, IntegralMethod method)
    {
        if (bra.OneCentre && bra.Index == ket.Index)
        {
            return IntegralRoute.ClosedForm;
        }

        bool fourCentres = !bra.OneCentre && !ket.OneCentre && !bra.Touches(ket);
        return fourCentres || method == IntegralMethod.GaussBessel ? IntegralRoute.GaussBessel : IntegralRoute.TwoRange;
    }

    /// <summary>The centre about which a block on two or three centres is expanded.</summary>
    public static Centre Hub(CentrePair bra, CentrePair ket)
    {
        if (bra.Index == ket.Index)
        {
            return Cusp(bra.First, bra.Second) <= Cusp(bra.Second, bra.First) ? bra.First : bra.Second;
        }

        if (bra.Touches(ket))
        {
            return ket.Has(bra.First) ? bra.First : bra.Second;
        }

        if (bra.OneCentre && ket.OneCentre)
        {
            // Only the pair off the hub has to be projected.
            return ket.Rows > bra.Rows ? ket.First : bra.First;
        }

        (CentrePair pair, Centre third) = ket.OneCentre ? (bra, ket.First) : (ket, bra.First);
        return Difficulty(pair.First, pair.Second, third) <= Difficulty(pair.Second, pair.First, third) ? pair.First : pair.Second;
    }

    /// <summary>A second centre to try: each end of an exchange block suits the products whose tight function it holds.</summary>
    public static Centre? SecondHub(CentrePair bra, CentrePair ket) => bra.Index == ket.Index ? bra.Other(Hub(bra, ket)) : null;

    /// <summary>The strength of the cusp that the expansion has to describe, which sets the size of its late terms.</summary>
    private static double Cusp(Centre hub, Centre other) => hub.Set.Envelope(hub.Position.DistanceTo(other.Position)) * other.Set.Peak * other.Set.MaxZeta;

    /// <summary>The cusp's strength, damped by its separation from the third centre's in radius and in angle.</summary>
    private static double Difficulty(Centre hub, Centre other, Centre third)
    {
        Point b = other.Position - hub.Position, c = third.Position - hub.Position;
        double angle = Math.Atan2(b.Cross(c).Length, b.Dot(c));
        return Math.Log(Cusp(hub, other)) - (50 * Math.Abs(Math.Log(b.Length / c.Length))) - Math.Min(10, 12 * angle * angle);
    }
}
