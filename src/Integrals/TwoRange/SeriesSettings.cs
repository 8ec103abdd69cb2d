using StoScf.Numerics;

namespace StoScf.Integrals.TwoRange;

/// <summary>The orders of the two-range expansion for a tolerance.</summary>
/// <param name="Tolerance">The error allowed in an integral.</param>
/// <param name="Terms">The most Legendre terms, a multiple of the vector length.</param>
/// <param name="Degree">The polynomial degree of the radial elements.</param>
internal sealed record SeriesSettings(double Tolerance, int Terms, int Degree)
{
    /// <summary>A contribution that may be dropped, even if dozens like it are.</summary>
    public double Negligible => Tolerance * 1e-3;

    /// <summary>The number of vectors of terms.</summary>
    public int Chunks => Terms / Lanes.Count;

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
