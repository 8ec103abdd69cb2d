using StoScf.Numerics;

namespace StoScf.Integrals.TwoRange;

/// <summary>The orders of the two-range expansion for a tolerance.</summary>
/// <param name="Tolerance">The error allowed in an integral.</param>
/// <param name="Terms">The most Legendre terms, a multiple of the vector length.</param>
/// <param name="Degree">The polynomial degree of the radial elements.</param>
internal sealed record SeriesSettings(double Tolerance, int Terms, int Degree)
{
    /// <summary>The largest zeta R among the pairs that include the hub: about how many terms pass before the series has to fall.</summary>
    public double Onset { get; init; }

    /// <summary>A contribution that may be dropped, even if dozens like it are, or all those before the onset.</summary>
    public double Negligible => Tolerance * 1e-3 / Math.Max(1, TermsBefore(Onset) / 100);

    /// <summary>The number of vectors of terms.</summary>
    public int Chunks => Terms / Lanes.Count;

    /// <summary>
    /// How many times the last term those up to an onset may amount to. Between two tight charges they stay level; between two tight
    /// multipoles they rise as l, to a quarter of the onset or so.
    /// </summary>
    public double TermsBefore(double onset) => onset * Math.Max(1, onset / (4 * Terms));

    /// <summary>The orders for a second try at a block that fell a little short.</summary>
    public SeriesSettings Longer() => this with { Terms = 2 * Terms, Degree = Degree + 1 };

    /// <summary>
    /// The terms fall as about l^-8 and an element's error by about 20 with each degree. The estimates of each block decide
    /// whether these orders sufficed. Loose tolerances keep more terms than that law asks, as second tries would cost more.
    /// </summary>
    public static SeriesSettings For(double tolerance, int highestL)
    {
        double digits = -Math.Log10(tolerance);
        int terms = Arena.Padded((int)(64 * Math.Pow(10, (digits - 10) / (digits < 10 ? 14 : 9))) + Math.Max(0, (2 * highestL) - 4));
        return new SeriesSettings(tolerance, terms, (int)Math.Ceiling((0.75 * digits) + 1 + (highestL / 3)));
    }
}
