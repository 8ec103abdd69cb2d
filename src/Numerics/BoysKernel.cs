using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static StoScf.Numerics.Lanes;

namespace StoScf.Numerics;

/// <summary>
/// K_n(d2, z) = F_n(d2 / z) / z^(n + 1/2), with F_n the Boys function: the n-th derivative in -d2 of the Coulomb energy
/// of two Gaussians whose widths (inverse exponents) sum to z, at squared distance d2, less a factor 2/sqrt(pi).
/// The highest order comes from <see cref="BoysPolynomial"/>, which needs no table look-up and no branch, and lower orders
/// follow by the stable downward recurrence.
/// </summary>
[SkipLocalsInit]
internal static unsafe class BoysKernel
{
    /// <summary>The relative precision at which rounding takes over.</summary>
    public const double FullPrecision = 2e-16;

    private const int Unroll = 8;
    private const int Strip = 32;

    /// <summary>
    /// Writes orders <paramref name="lowest"/> to <paramref name="highest"/>, one row each, for arguments that fill whole
    /// vectors. The relative error is <paramref name="precision"/> plus about 5e-15.
    /// </summary>
    [MethodImpl(Kernel)]
    public static void Evaluate(int lowest, int highest, double precision, ReadOnlySpan<double> d2, ReadOnlySpan<double> z, Span<double> values)
    {
        int length = d2.Length;
        ArgumentOutOfRangeException.ThrowIfNotEqual(length % Count, 0);
        ArgumentOutOfRangeException.ThrowIfLessThan(z.Length, length);
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Length, (highest - lowest + 1) * length);

        // The polynomials of orders 3 and 4 keep only thirteen digits.
        int direct = highest <= (precision < 1e-13 ? 2 : BoysPolynomial.HighestOrder) ? highest : 0;
        BoysPolynomial polynomial = BoysPolynomial.Of(direct);
        double[] coefficients = polynomial.Coefficients(direct == highest ? precision : precision / 10);
        fixed (double* pd = d2, pz = z, pv = values, pc = coefficients)
        {
            var top = (Vector512<double>*)(pv + ((highest - lowest) * length));
            Direct(direct, polynomial.Scale, pc, coefficients.Length, (Vector512<double>*)pd, (Vector512<double>*)pz, top, length / Count);
            if (direct < highest)
            {
                Ascend(highest, (Vector512<double>*)pd, (Vector512<double>*)pz, top, length / Count);
            }

            if (lowest < highest)
            {
                Descend(lowest, highest, (Vector512<double>*)pd, (Vector512<double>*)pz, top, length / Count);
            }
        }
    }

    [MethodImpl(Kernel)]
    private static void Direct(
        int order, double scale, double* coefficients, int terms, Vector512<double>* d2, Vector512<double>* z, Vector512<double>* values, int count)
    {
        // First every square root and division, with one division serving both x and the power; they pipeline well.
        Vector512<double>* x = stackalloc Vector512<double>[Strip];
        for (int start = 0; start < count; start += Strip, d2 += Strip, z += Strip, values += Strip)
        {
            int width = Math.Min(Strip, count - start);
            for (int i = 0; i < width; i++)
            {
                Vector512<double> scaled = z[i] * scale, sum = scaled + d2[i], softened = Fma(z[i], All(BoysPolynomial.Shift), d2[i]), power = Vector512.Sqrt(softened);
                for (int n = 0; n < order; n++)
                {
                    power *= softened;
                }

                Vector512<double> inverse = Vector512<double>.One / (sum * power);
                x[i] = (scaled - d2[i]) * (inverse * power);
                values[i] = inverse * sum;
            }

            for (int i = width; i % Unroll != 0; i++)
            {
                x[i] = default;
            }

            for (int i = 0; i < width; i += Unroll)
            {
                // Horner's rule in eight independent chains, which hides the latency of a fused multiply-add.
                Vector512<double>* h = x + i;
                Vector512<double> h0 = All(coefficients[terms - 1]), h1 = h0, h2 = h0, h3 = h0, h4 = h0, h5 = h0, h6 = h0, h7 = h0;
                Vector512<double> x0 = h[0], x1 = h[1], x2 = h[2], x3 = h[3], x4 = h[4], x5 = h[5], x6 = h[6], x7 = h[7];
                for (int k = terms - 2; k >= 0; k--)
                {
                    Vector512<double> c = All(coefficients[k]);
                    h0 = Fma(h0, x0, c);
                    h1 = Fma(h1, x1, c);
                    h2 = Fma(h2, x2, c);
                    h3 = Fma(h3, x3, c);
                    h4 = Fma(h4, x4, c);
                    h5 = Fma(h5, x5, c);
                    h6 = Fma(h6, x6, c);
                    h7 = Fma(h7, x7, c);
                }

                (h[0], h[1], h[2], h[3], h[4], h[5], h[6], h[7]) = (h0, h1, h2, h3, h4, h5, h6, h7);
            }

            for (int i = 0; i < width; i++)
            {
                values[i] *= x[i];
            }
        }
    }

    /// <summary>Replaces K_0 by K_n: by the upward recurrence where it is stable, above T = n + 1, and by Kummer's series below.</summary>
    [MethodImpl(Kernel)]
    private static void Ascend(int order, Vector512<double>* d2, Vector512<double>* z, Vector512<double>* values, int count)
    {
        int terms = 28 + (3 * order / 2);
        double* series = stackalloc double[terms];
        series[0] = 1.0 / ((2 * order) + 1);
        for (int k = 1; k < terms; k++)
        {
            series[k] = series[k - 1] / (order + k + 0.5);
        }

        for (int i = 0; i < count; i++)
        {
            Vector512<double> inverse = Vector512<double>.One / z[i], t = d2[i] * inverse, limit = All(order + 1);
            Vector512<double> gaussian = Exp(-t) * Vector512.Sqrt(inverse), small = Vector512.LessThan(t, limit);
            Vector512<double> half = All(0.5) / Max(d2[i], z[i]), value = values[i], sum = default;
            for (int n = 0; n < order; n++)
            {
                value = Fma(All((2 * n) + 1), value, -gaussian) * half;
                gaussian *= inverse;
            }

            if (small.ExtractMostSignificantBits() != 0)
            {
                t = Vector512.Min(t, limit);
                for (int k = terms - 1; k >= 0; k--)
                {
                    sum = Fma(sum, t, All(series[k]));
                }
            }

            values[i] = Vector512.ConditionalSelect(small, sum * gaussian, value);
        }
    }

    /// <summary>K_(n-1) = (2 d2 K_n + exp(-d2 / z) z^(1/2 - n)) / (2n - 1).</summary>
    [MethodImpl(Kernel)]
    private static void Descend(int lowest, int highest, Vector512<double>* d2, Vector512<double>* z, Vector512<double>* top, int count)
    {
        double* reciprocals = stackalloc double[highest + 1];
        for (int n = highest; n > lowest; n--)
        {
            reciprocals[n] = 1.0 / ((2 * n) - 1);
        }

        for (int i = 0; i < count; i++)
        {
            Vector512<double> inverse = Vector512<double>.One / z[i];
            Vector512<double> gaussian = Exp(-d2[i] * inverse) * Vector512.Sqrt(inverse);
            for (int n = 1; n < highest; n++)
            {
                gaussian *= inverse;
            }

            Vector512<double>* row = top + i;
            Vector512<double> value = *row, twice = d2[i] + d2[i];
            for (int n = highest; n > lowest; n--)
            {
                value = Fma(twice, value, gaussian) * reciprocals[n];
                gaussian *= z[i];
                row -= count;
                *row = value;
            }
        }
    }
}
