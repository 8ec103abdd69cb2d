using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static StoScf.Numerics.Lanes;

namespace StoScf.Integrals.TwoRange;

/// <summary>The Cholesky factors of -d^2/dt^2 + kappa^2 on a mesh, which all pairs about the hub share. Each is made on first use.</summary>
internal sealed class RadialStiffness(RadialMesh mesh, SeriesSettings settings)
{
    private readonly Vector512<double>[]?[] factors = new Vector512<double>[mesh.Elements * settings.Chunks][];

    public int Elements => mesh.Elements;

    /// <summary>
    /// The decay across the element and the scale of its outer end; then inverse_k and coupling_k for each polynomial from k = 2
    /// on, with which y_k = inverse_k load_k + coupling_k y_(k-2). A race makes equal factors twice, which is harmless.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Vector512<double>> Factors(int element, int chunk) => factors[(element * settings.Chunks) + chunk] ??= Factorise(element, chunk);

    /// <summary>The polynomials' stiffness is 2/h, and their mass couples k only with k - 2 (Szabo and Babuska, Finite Element Analysis, chapter 3).</summary>
    [MethodImpl(Kernel | MethodImplOptions.NoInlining)]
    private Vector512<double>[] Factorise(int element, int chunk)
    {
        var result = new Vector512<double>[2 * settings.Degree];
        double length = element > 0 ? mesh.Breaks[element] - mesh.Breaks[element - 1] : double.PositiveInfinity, root = Math.Sqrt(4 * Math.PI);
        Vector512<double> kappa = ShapeFunctions.Kappa(chunk), decay = Exp(kappa * -length), mass = kappa * kappa * (length / 2);
        (result[0], result[1]) = (decay, Vector512.Sqrt((Vector512<double>.One - (decay * decay)) * (2 * Math.PI) / kappa));
        for (int k = 2; k <= settings.Degree && element > 0; k++)
        {
            Vector512<double> below = k < 4 ? default : mass * result[(2 * k) - 6] * (-1 / (root * ((2 * k) - 3) * Math.Sqrt(((2 * k) - 5) * ((2 * k) - 1))));
            Vector512<double> inverse = Vector512<double>.One / Vector512.Sqrt(All(2 / length) + (mass * (2.0 / (((2 * k) + 1) * ((2 * k) - 3)))) - (below * below));
            (result[(2 * k) - 2], result[(2 * k) - 1]) = (inverse * root, -below * inverse);
        }

        return result;
    }
}
