using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static StoScf.Numerics.Lanes;

namespace StoScf.Numerics;

/// <summary>
/// A smooth function on [0, 1] as Chebyshev interpolants on sixteen equal pieces. Sixteen doubles fill two AVX-512 registers, so
/// one shuffle gives every lane the coefficient of its own piece. The degree follows from the precision.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class PiecewisePolynomial
{
    /// <summary>Pieces in a unit of the argument: a little short of sixteen, so that 1 lies inside the last.</summary>
    private const double Density = Pieces - 1e-9;

    /// <summary>Adding this rounds a number to an integer, and leaves that in the lowest bits.</summary>
    private const double Rounder = 6755399441055744;

    private const int Pieces = 16;
    private const int Nodes = 24;
    private const int Digits = 16;

    private readonly double[] chebyshev = new double[Nodes * Pieces], relativeSizes = new double[Nodes];
    private readonly double[]?[] byDigits = new double[Digits + 1][];

    /// <param name="function">The function.</param>
    /// <param name="scale">What its error is measured against.</param>
    public PiecewisePolynomial(Func<double, double> function, Func<double, double> scale)
    {
        double[] cosines = new double[4 * Nodes];
        for (int i = 0; i < cosines.Length; i++)
        {
            cosines[i] = double.CosPi(i / (2.0 * Nodes));
        }

        for (int piece = 0; piece < Pieces; piece++)
        {
            // Differences from the middle value keep the rounding of the sums small.
            double middle = chebyshev[piece] = function((piece + 0.5) / Density), smallest = double.MaxValue;
            for (int node = 0; node < Nodes; node++)
            {
                double u = (piece + 0.5 + (cosines[(2 * node) + 1] / 2)) / Density, value = function(u) - middle;
                smallest = node is 0 or Nodes - 1 ? Math.Min(smallest, scale(u)) : smallest;
                for (int k = 1; k < Nodes; k++)
                {
                    chebyshev[(k * Pieces) + piece] += 2 * value * cosines[k * ((2 * node) + 1) % cosines.Length] / Nodes;
                }

                chebyshev[piece] += value / Nodes;
            }

            for (int k = 0; k < Nodes; k++)
            {
                // What lies below the rounding of the samples is noise.
                double size = Math.Abs(chebyshev[(k * Pieces) + piece]);
                relativeSizes[k] = Math.Max(relativeSizes[k], size > 1e-15 * Math.Abs(middle) ? size / smallest : 0);
            }
        }
    }

    /// <summary>Where arguments from 0 to 1 lie, in the form that <see cref="Evaluate"/> takes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Place(Vector512<double> u) => Fma(u, All(Density), All(-0.5));

    /// <summary>Writes the values at some places, each times a factor.</summary>
    [MethodImpl(Kernel)]
    public static void Evaluate(double[] coefficients, Vector512<double>* places, Vector512<double>* factors, Vector512<double>* values, nint count)
    {
        fixed (double* first = coefficients)
        {
            double* last = first + coefficients.Length - Pieces;
            if (!Avx512F.IsSupported)
            {
                EvaluateSingly(first, last, (double*)places, (double*)factors, (double*)values, count * Count);
                return;
            }

            // Four independent sums hide the latency of a multiply-add. Past the end they repeat the last vector.
            for (nint i0 = 0, end = count - 1; i0 < count; i0 += 4)
            {
                nint i1 = i0 + (i0 < end ? 1 : 0), i2 = i1 + (i1 < end ? 1 : 0), i3 = i2 + (i2 < end ? 1 : 0);
                Vector512<double> rounder = All(Rounder), p0 = places[i0] + rounder, p1 = places[i1] + rounder, p2 = places[i2] + rounder, p3 = places[i3] + rounder;
                Vector512<double> x0 = places[i0] - (p0 - rounder), x1 = places[i1] - (p1 - rounder), x2 = places[i2] - (p2 - rounder), x3 = places[i3] - (p3 - rounder);
                Vector512<double> low = Vector512.Load(last), high = Vector512.Load(last + Count);
                Vector512<double> h0 = Pick(low, high, p0), h1 = Pick(low, high, p1), h2 = Pick(low, high, p2), h3 = Pick(low, high, p3);
                for (double* c = last - Pieces; c >= first; c -= Pieces)
                {
                    (low, high) = (Vector512.Load(c), Vector512.Load(c + Count));
                    (h0, h1) = (Fma(h0, x0, Pick(low, high, p0)), Fma(h1, x1, Pick(low, high, p1)));
                    (h2, h3) = (Fma(h2, x2, Pick(low, high, p2)), Fma(h3, x3, Pick(low, high, p3)));
                }

                (values[i0], values[i1], values[i2], values[i3]) = (h0 * factors[i0], h1 * factors[i1], h2 * factors[i2], h3 * factors[i3]);
            }
        }
    }

    /// <summary>[power, piece]: the coefficients that keep the error within this share of the scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double[] Coefficients(double precision)
    {
        // A race builds equal tables twice, which is harmless.
        int digits = Math.Clamp(((1023 - (int)(BitConverter.DoubleToInt64Bits(precision) >> 52)) * 30103 / 100000) + 1, 1, Digits);
        return byDigits[digits] ??= Truncate(Math.Max(Math.Pow(10, -digits) / 2, 6e-16));
    }

    /// <summary>The same with each coefficient loaded by itself, for processors without the shuffle.</summary>
    [MethodImpl(Kernel)]
    internal static void EvaluateSingly(double* first, double* last, double* places, double* factors, double* values, nint count)
    {
        for (double* y = places, end = places + count; y < end; y += 4, factors += 4, values += 4)
        {
            Vector256<double> shifted = Vector256.Load(y) + Vector256.Create(Rounder), x = Vector256.Load(y) - (shifted - Vector256.Create(Rounder)), sum = default;
            Vector256<long> piece = shifted.AsInt64() & Vector256.Create(Pieces - 1L);
            long p0 = piece[0], p1 = piece[1], p2 = piece[2], p3 = piece[3];
            for (double* c = last; c >= first; c -= Pieces)
            {
                sum = Vector256.MultiplyAddEstimate(sum, x, Vector256.Create(c[p0], c[p1], c[p2], c[p3]));
            }

            (sum * Vector256.Load(factors)).Store(values);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Pick(Vector512<double> low, Vector512<double> high, Vector512<double> piece) => Avx512F.PermuteVar8x64x2(low, piece.AsInt64(), high);

    private double[] Truncate(double error)
    {
        int terms = 2;
        while (terms < Nodes - 2 && relativeSizes[terms] + relativeSizes[terms + 1] > error)
        {
            terms++;
        }

        // The Chebyshev polynomials of 2x, as x runs from -1/2 to 1/2 in a piece.
        double[] powers = new double[terms * Pieces], previous = new double[terms + 1], current = new double[terms + 1];
        current[0] = 1;
        for (int k = 0; k < terms; k++)
        {
            for (int place = 0; place < (k + 1) * Pieces; place++)
            {
                powers[place] += chebyshev[(k * Pieces) + (place % Pieces)] * current[place / Pieces];
            }

            for (int j = 0; j <= k + 1; j++)
            {
                previous[j] = (j > 0 ? (k == 0 ? 2 : 4) * current[j - 1] : 0) - previous[j];
            }

            (previous, current) = (current, previous);
        }

        return powers;
    }
}
