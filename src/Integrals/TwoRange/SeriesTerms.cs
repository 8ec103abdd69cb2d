using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static StoScf.Numerics.Lanes;

namespace StoScf.Integrals.TwoRange;

/// <summary>The radial integrals between two expanded sources: dot products with eight terms side by side.</summary>
[SkipLocalsInit]
internal static unsafe class SeriesTerms
{
    /// <summary>The side of the groups of distributions whose vectors stay in the second-level cache together.</summary>
    public const int Group = 24;

    /// <summary>
    /// Writes terms [bra distribution, ket distribution, chunk] for one group of each source, on a square of side
    /// <see cref="Group"/>. Products of norms below <paramref name="negligible"/> are left as zero. Returns the number of
    /// chunks written.
    /// </summary>
    [MethodImpl(Kernel)]
    public static int Compute(ExpandedSource bra, int braStart, ExpandedSource ket, int ketStart, int chunks, double negligible, Span<Vector512<double>> terms)
    {
        int elements = bra.ElementNorms.Length / chunks, written = 0;
        int braCount = Math.Min(Group, bra.Distributions.Length - braStart), ketCount = Math.Min(Group, ket.Distributions.Length - ketStart);
        Vector512<double>** braVectors = stackalloc Vector512<double>*[elements];
        Vector512<double>** ketVectors = stackalloc Vector512<double>*[elements];
        int* braActive = stackalloc int[Group + 4];
        int* ketActive = stackalloc int[Group + 4];
        Vector512<double>* tile = stackalloc Vector512<double>[16];
        for (int chunk = chunks - 1; chunk >= 0; chunk--)
        {
            ReadOnlySpan<double> braNorms = bra.Norms.AsSpan((chunk * bra.Distributions.Length) + braStart, braCount);
            ReadOnlySpan<double> ketNorms = ket.Norms.AsSpan((chunk * ket.Distributions.Length) + ketStart, ketCount);
            int rows = Active(braNorms, ketNorms, negligible, braActive), columns = Active(ketNorms, braNorms, negligible, ketActive), used = 0;
            for (int e = 0; e < elements && rows > 0; e++)
            {
                if (bra.ElementNorms[(chunk * elements) + e] * ket.ElementNorms[(chunk * elements) + e] > negligible / 4)
                {
                    braVectors[used] = bra.Vectors(e, chunk) + (braStart * bra.Degree);
                    ketVectors[used++] = ket.Vectors(e, chunk) + (ketStart * ket.Degree);
                }
            }

            written = used > 0 ? Math.Max(written, chunk + 1) : written;
            for (int i = 0; i < braCount && written > 0 && (used == 0 || rows < braCount || columns < ketCount); i++)
            {
                for (int j = 0; j < ketCount; j++)
                {
                    terms[(((i * Group) + j) * chunks) + chunk] = default;
                }
            }

            for (int i = 0; i < rows && used > 0; i += 4)
            {
                for (int j = 0; j < columns; j += 4)
                {
                    int height = Math.Min(4, rows - i), width = Math.Min(4, columns - j), across = 1, down = 4;
                    if (Math.Min(height, width) > 2)
                    {
                        FourByFour(braVectors, braActive + i, ketVectors, ketActive + j, used, bra.Degree, tile);
                    }
                    else if (height <= width)
                    {
                        TwoByFour(braVectors, braActive + i, ketVectors, ketActive + j, used, bra.Degree, tile);
                    }
                    else
                    {
                        TwoByFour(ketVectors, ketActive + j, braVectors, braActive + i, used, bra.Degree, tile);
                        (across, down) = (4, 1);
                    }

                    for (int row = 0; row < height; row++)
                    {
                        for (int column = 0; column < width; column++)
                        {
                            terms[(((braActive[i + row] * Group) + ketActive[j + column]) * chunks) + chunk] = tile[(row * down) + (column * across)];
                        }
                    }
                }
            }
        }

        return written;
    }

    /// <summary>Lists the distributions that matter beside the largest partner, and repeats the last to fill a tile.</summary>
    [MethodImpl(Kernel)]
    private static int Active(ReadOnlySpan<double> norms, ReadOnlySpan<double> partners, double negligible, int* active)
    {
        double largest = 0;
        foreach (double partner in partners)
        {
            largest = partner > largest ? partner : largest;
        }

        int count = 0;
        for (int i = 0; i < norms.Length; i++)
        {
            active[count] = i;
            count += norms[i] * largest > negligible ? 1 : 0;
        }

        active[count] = active[count + 1] = active[count + 2] = count > 0 ? active[count - 1] : 0;
        return count;
    }

    [MethodImpl(Kernel)]
    private static void FourByFour(Vector512<double>** left, int* rows, Vector512<double>** right, int* columns, int elements, int degree, Vector512<double>* tile)
    {
        // Sixteen sums and their operands fit only in AVX-512's registers.
        if (!Vector512.IsHardwareAccelerated)
        {
            TwoByFour(left, rows, right, columns, elements, degree, tile);
            TwoByFour(left, rows + 2, right, columns, elements, degree, tile + 8);
            return;
        }

        Vector512<double> s00 = default, s01 = default, s02 = default, s03 = default, s10 = default, s11 = default, s12 = default, s13 = default;
        Vector512<double> s20 = default, s21 = default, s22 = default, s23 = default, s30 = default, s31 = default, s32 = default, s33 = default;
        nint a1 = Offset(rows, 1, degree), a2 = Offset(rows, 2, degree), a3 = Offset(rows, 3, degree);
        nint b1 = Offset(columns, 1, degree), b2 = Offset(columns, 2, degree), b3 = Offset(columns, 3, degree);
        for (int e = 0; e < elements; e++)
        {
            for (Vector512<double>* a = left[e] + (rows[0] * degree), b = right[e] + (columns[0] * degree), end = a + degree; a < end; a++, b++)
            {
                Vector512<double> y0 = *b, y1 = At(b, b1), y2 = At(b, b2), y3 = At(b, b3), x = *a;
                (s00, s01, s02, s03) = (Fma(x, y0, s00), Fma(x, y1, s01), Fma(x, y2, s02), Fma(x, y3, s03));
                x = At(a, a1);
                (s10, s11, s12, s13) = (Fma(x, y0, s10), Fma(x, y1, s11), Fma(x, y2, s12), Fma(x, y3, s13));
                x = At(a, a2);
                (s20, s21, s22, s23) = (Fma(x, y0, s20), Fma(x, y1, s21), Fma(x, y2, s22), Fma(x, y3, s23));
                x = At(a, a3);
                (s30, s31, s32, s33) = (Fma(x, y0, s30), Fma(x, y1, s31), Fma(x, y2, s32), Fma(x, y3, s33));
            }
        }

        (tile[0], tile[1], tile[2], tile[3], tile[4], tile[5], tile[6], tile[7]) = (s00, s01, s02, s03, s10, s11, s12, s13);
        (tile[8], tile[9], tile[10], tile[11], tile[12], tile[13], tile[14], tile[15]) = (s20, s21, s22, s23, s30, s31, s32, s33);
    }

    [MethodImpl(Kernel)]
    private static void TwoByFour(Vector512<double>** left, int* rows, Vector512<double>** right, int* columns, int elements, int degree, Vector512<double>* tile)
    {
        Vector512<double> s00 = default, s01 = default, s02 = default, s03 = default, s10 = default, s11 = default, s12 = default, s13 = default;
        nint a1 = Offset(rows, 1, degree), b1 = Offset(columns, 1, degree), b2 = Offset(columns, 2, degree), b3 = Offset(columns, 3, degree);
        for (int e = 0; e < elements; e++)
        {
            for (Vector512<double>* a = left[e] + (rows[0] * degree), b = right[e] + (columns[0] * degree), end = a + degree; a < end; a++, b++)
            {
                Vector512<double> y0 = *b, y1 = At(b, b1), y2 = At(b, b2), y3 = At(b, b3), x = *a;
                (s00, s01, s02, s03) = (Fma(x, y0, s00), Fma(x, y1, s01), Fma(x, y2, s02), Fma(x, y3, s03));
                x = At(a, a1);
                (s10, s11, s12, s13) = (Fma(x, y0, s10), Fma(x, y1, s11), Fma(x, y2, s12), Fma(x, y3, s13));
            }
        }

        (tile[0], tile[1], tile[2], tile[3], tile[4], tile[5], tile[6], tile[7]) = (s00, s01, s02, s03, s10, s11, s12, s13);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint Offset(int* indices, int place, int degree) => (nint)(indices[place] - indices[0]) * degree * sizeof(Vector512<double>);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> At(Vector512<double>* start, nint bytes) => *(Vector512<double>*)((byte*)start + bytes);
}
