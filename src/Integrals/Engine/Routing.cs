using StoScf.Basis;
using StoScf.Integrals.Pairs;

namespace StoScf.Integrals.Engine;

/// <summary>Another try at the shell pairs whose series missed the tolerance.</summary>
/// <param name="Hub">The centre of the expansion.</param>
/// <param name="Doublings">How often its terms are doubled, each time with a higher degree.</param>
/// <param name="LargestMiss">It is worth trying only if no estimate exceeds the tolerance by more than this factor.</param>
internal sealed record SeriesRetry(Centre Hub, int Doublings, double LargestMiss);

/// <summary>
/// The one place that decides how a block is computed: its first route, the hub and the retries of a series, and then Gauss-Bessel
/// for what still misses. Every attempt has its own error estimate, so nothing here bears on accuracy.
/// </summary>
internal static class Routing
{
    /// <summary>Speed only; derived: twice the terms gain about 2^8 in the plain sum, and more under the window.</summary>
    private const double WorthLongerSeries = 1000;

    /// <summary>The same with several doublings still to come, and for the last one, which gains about 15. Empirical, on I2.</summary>
    private const double WorthLongestSeries = 100_000, WorthLastSeries = 15;

    /// <summary>
    /// How the late terms of a three-centre series are damped, in powers of e. Speed only. Derived: terms fall as exp(-l gap) with the
    /// gap in ln r between two cusps, and l is about 50 at the end. Empirical: the window gains with the squared angle, up to a limit.
    /// </summary>
    private const double DampingByGap = 50, DampingByAngle = 12, MostDampingByAngle = 10;

    /// <summary>The route that is tried first.</summary>
    public static IntegralRoute First(Block block, IntegralOptions options) => First(block.Bra, block.Ket, options);

    /// <summary>The same for two pairs.</summary>
    public static IntegralRoute First(CentrePair bra, CentrePair ket, IntegralOptions options)
    {
        if (options.KernelWidth > 0)
        {
            // The closed forms and the series are those of 1/r.
            return IntegralRoute.GaussBessel;
        }

        if (bra.OneCentre && bra.HasCentresOf(ket))
        {
            return IntegralRoute.ClosedForm;
        }

        bool fourCentres = !bra.OneCentre && !ket.OneCentre && !bra.Touches(ket);
        return fourCentres || options.Method == IntegralMethod.GaussBessel ? IntegralRoute.GaussBessel : IntegralRoute.TwoRange;
    }

    /// <summary>The centre about which a block on two or three centres is expanded first.</summary>
    public static Centre Hub(Block block) => block.Hub ?? Hub(block.Bra, block.Ket);

    /// <summary>The same for a block without preferences.</summary>
    public static Centre Hub(CentrePair bra, CentrePair ket)
    {
        if (bra.HasCentresOf(ket))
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
            return ket.First.Set.Count > bra.First.Set.Count ? ket.First : bra.First;
        }

        (CentrePair pair, Centre third) = ket.OneCentre ? (bra, ket.First) : (ket, bra.First);
        return Difficulty(pair.First, pair.Second, third) <= Difficulty(pair.Second, pair.First, third) ? pair.First : pair.Second;
    }

    /// <summary>
    /// The further series to try, in order. Each end of an exchange block suits the products whose tight function it holds.
    /// </summary>
    public static SeriesRetry[] Retries(Block block, Centre hub) => block.Bra.HasCentresOf(block.Ket)
        ? [
            new(block.Bra.Other(hub), Doublings: 0, double.PositiveInfinity),
            new(hub, Doublings: 1, WorthLongerSeries),
            new(block.Bra.Other(hub), Doublings: 1, WorthLongerSeries),
            .. IsContractedExchange(block) ? Longest(hub) : [],
        ]
        : block.Hub is not null && Hub(block.Bra, block.Ket) is var usual && usual.Index != hub.Index
            ? [new(usual, Doublings: 0, double.PositiveInfinity), new(usual, Doublings: 1, WorthLongerSeries)]
        : [new(hub, Doublings: 1, WorthLongerSeries)];

    /// <summary>
    /// Whether Gauss-Bessel takes only the shell pairs that still miss. They then need a rule of their own, where the whole pair's
    /// would serve its other blocks too.
    /// </summary>
    public static bool FallsBackInPart(Block block) => IsContractedExchange(block);

    private static SeriesRetry[] Longest(Centre hub) =>
        [new(hub, Doublings: 2, WorthLongestSeries), new(hub, Doublings: 3, WorthLongerSeries), new(hub, Doublings: 4, WorthLastSeries)];

    /// <summary>Contracted valence shells have tight cusps at both ends, so neither hub suits them, and their rules are costly.</summary>
    private static bool IsContractedExchange(Block block) =>
        block.Bra.HasCentresOf(block.Ket) && block.Bra.First.BasisSet.IsContracted && block.Bra.Second.BasisSet.IsContracted;

    /// <summary>The strength of the cusp that the expansion has to describe, which sets the size of its late terms.</summary>
    private static double Cusp(Centre hub, Centre other) =>
        hub.Set.Envelope(hub.Position.DistanceTo(other.Position)) * other.Set.Peak * other.Set.MaxZeta;

    /// <summary>The cusp's strength, damped by its separation from the third centre's in radius and in angle.</summary>
    private static double Difficulty(Centre hub, Centre other, Centre third)
    {
        Point b = other.Position - hub.Position, c = third.Position - hub.Position;
        double angle = Math.Atan2(b.Cross(c).Length, b.Dot(c)), gap = Math.Abs(Math.Log(b.Length / c.Length));
        return Math.Log(Cusp(hub, other)) - (DampingByGap * gap) - Math.Min(MostDampingByAngle, DampingByAngle * angle * angle);
    }
}
