using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static StoScf.Integrals.TwoRange.ExpandedSource;
using static StoScf.Numerics.Lanes;

namespace StoScf.Integrals.TwoRange;

/// <summary>
/// The radial integrals between two expanded sources: dot products with eight terms side by side. In each element they stop at the
/// degree where the product of the two tails is negligible.
/// </summary>
[SkipLocalsInit]
internal static unsafe class SeriesTerms
{
    /// <summary>The side, in quads, of the groups whose vectors stay in the second-level cache together.</summary>
    public const int Group = 6;

    /// <summary>The pairs of distributions in two quads.</summary>
    public const int Tile = Quad * Quad;

    /// <summary>
    /// Writes terms [bra quad, ket quad, chunk, bra distribution, ket distribution] for one group of each source, on a square of side
    /// <see cref="Group"/>, and for each two quads the number of chunks written.
    /// </summary>
    [MethodImpl(Kernel)]
    public static void Compute(ExpandedSource bra, int braStart, ExpandedSource ket, int ketStart, int chunks, double negligible, Vector512<double>* terms, Span<int> written)
    {
        int elements = bra.Elements;
        Stretch* stretches = stackalloc Stretch[elements];
        Vector512<float> enough = Vector512.Create((float)negligible);
        written.Clear();
        for (int chunk = chunks - 1; chunk >= 0; chunk--)
        {
            for (int i = braStart; i < Math.Min(bra.Quads, braStart + Group); i++)
            {
                Cell** left = bra.Cells(chunk, i);
                int first = 0, end = elements;
                for (; first < end && left[first] is null; first++)
                {
                }

                for (; first < end && left[end - 1] is null; end--)
                {
                }

                for (int j = ketStart; j < Math.Min(ket.Quads, ketStart + Group); j++)
                {
                    Cell** right = ket.Cells(chunk, j);
                    int used = 0, tile = ((i - braStart) * Group) + j - ketStart;
                    for (int e = first; e < end; e++)
                    {
                        if (left[e] is not null && right[e] is not null)
                        {
                            int degree = BitOperations.PopCount(Vector512.GreaterThan(left[e]->Tails * right[e]->Tails, enough).ExtractMostSignificantBits());
                            stretches[used] = new Stretch(&left[e]->Vectors, &right[e]->Vectors, degree);
                            used += degree > 0 ? 1 : 0;
                        }
                    }

                    if (used > 0 || written[tile] > 0)
                    {
                        written[tile] = Math.Max(written[tile], chunk + 1);
                        Multiply(stretches, used, bra.Width(i), ket.Width(j), terms + (((tile * chunks) + chunk) * Tile));
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Multiply(Stretch* stretches, int count, int height, int width, Vector512<double>* tile)
    {
        // Sixteen sums and their operands fit only in AVX-512's registers.
        if (Vector512.IsHardwareAccelerated && height == Quad && width == Quad)
        {
            FourByFour(stretches, count, tile);
            return;
        }

        for (int row = 0; row < height; row += 2)
        {
            for (int column = 0; column < width; column += 2)
            {
                TwoByTwo(stretches, count, row, height, column, width, tile + (row * Quad) + column);
            }
        }
    }

    [MethodImpl(Kernel)]
    private static void FourByFour(Stretch* stretches, int count, Vector512<double>* tile)
    {
        Vector512<double> s00 = default, s01 = default, s02 = default, s03 = default, s10 = default, s11 = default, s12 = default, s13 = default;
        Vector512<double> s20 = default, s21 = default, s22 = default, s23 = default, s30 = default, s31 = default, s32 = default, s33 = default;
        for (Stretch* stretch = stretches; stretch < stretches + count; stretch++)
        {
            for (Vector512<double>* a = stretch->Bra, b = stretch->Ket, end = a + (stretch->Degree * Quad); a < end; a += Quad, b += Quad)
            {
                Vector512<double> y0 = b[0], y1 = b[1], y2 = b[2], y3 = b[3], x = a[0];
                (s00, s01, s02, s03) = (Fma(x, y0, s00), Fma(x, y1, s01), Fma(x, y2, s02), Fma(x, y3, s03));
                x = a[1];
                (s10, s11, s12, s13) = (Fma(x, y0, s10), Fma(x, y1, s11), Fma(x, y2, s12), Fma(x, y3, s13));
                x = a[2];
                (s20, s21, s22, s23) = (Fma(x, y0, s20), Fma(x, y1, s21), Fma(x, y2, s22), Fma(x, y3, s23));
                x = a[3];
                (s30, s31, s32, s33) = (Fma(x, y0, s30), Fma(x, y1, s31), Fma(x, y2, s32), Fma(x, y3, s33));
            }
        }

        (tile[0], tile[1], tile[2], tile[3], tile[4], tile[5], tile[6], tile[7]) = (s00, s01, s02, s03, s10, s11, s12, s13);
        (tile[8], tile[9], tile[10], tile[11], tile[12], tile[13], tile[14], tile[15]) = (s20, s21, s22, s23, s30, s31, s32, s33);
    }

    /// <summary>A row or column past the quad's last repeats it.</summary>
    [MethodImpl(Kernel)]
    private static void TwoByTwo(Stretch* stretches, int count, int row, nint height, int column, nint width, Vector512<double>* tile)
    {
        Vector512<double> s00 = default, s01 = default, s10 = default, s11 = default;
        nint down = row + 1 < height ? 1 : 0, across = column + 1 < width ? 1 : 0;
        for (Stretch* stretch = stretches; stretch < stretches + count; stretch++)
        {
            for (Vector512<double>* a = stretch->Bra + row, b = stretch->Ket + column, end = a + (stretch->Degree * height); a < end; a += height, b += width)
            {
                Vector512<double> x0 = a[0], x1 = a[down], y0 = b[0], y1 = b[across];
                (s00, s01, s10, s11) = (Fma(x0, y0, s00), Fma(x0, y1, s01), Fma(x1, y0, s10), Fma(x1, y1, s11));
            }
        }

        (tile[0], tile[1], tile[Quad], tile[Quad + 1]) = (s00, s01, s10, s11);
    }

    /// <summary>The vectors of two quads in one element, and how many of them matter.</summary>
    private readonly struct Stretch(Vector512<double>* bra, Vector512<double>* ket, nint degree)
    {
        public Vector512<double>* Bra { get; } = bra;

        public Vector512<double>* Ket { get; } = ket;

        public nint Degree { get; } = degree;
    }
}
