using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using StoScf.Integrals.Pairs;
using StoScf.Numerics;
using static StoScf.Integrals.TwoRange.ExpandedSource;
using static StoScf.Integrals.TwoRange.SeriesTerms;

namespace StoScf.Integrals.TwoRange;

/// <summary>Sums the series between all distributions of two spokes, and estimates their errors.</summary>
[SkipLocalsInit]
internal readonly unsafe ref struct SeriesBlock
{
    /// <summary>What the elements miss, over the product of two residues. It would be 0.5 if the polynomials converged only as k^-5.</summary>
    private const double ResidueShare = 0.5;

    private readonly Spoke bra, ket;
    private readonly SeriesSum sum;
    private readonly AxisRotation rotation;
    private readonly int chunks;
    private readonly double tail, enough, floor;

    // [ket component, bra component], and [bra distribution, ket distribution].
    private readonly Span<double> axial, radialErrors;

    [MethodImpl(Lanes.Kernel)]
    public SeriesBlock(Spoke bra, Spoke ket, SeriesSettings settings, SeriesSum sum, Arena.Scope scratch)
    {
        (this.bra, this.ket, this.sum, chunks) = (bra, ket, sum, settings.Chunks);
        AxialLayout braLayout = bra.Oriented.Layout, ketLayout = ket.Oriented.Layout;
        int rows = bra.Source.Distributions.Length, columns = ket.Source.Distributions.Length;
        rotation = new AxisRotation(bra.Oriented.Frame, braLayout.MaxOrder, ket.Oriented.Frame, ketLayout.MaxOrder, settings.Terms, scratch);
        axial = scratch.Take(bra.Oriented.Pair.Rows * ket.Oriented.Pair.Rows);
        if (rows < braLayout.Distributions.Length || columns < ketLayout.Distributions.Length)
        {
            axial.Clear();
        }

        radialErrors = scratch.Zeros(rows * columns);
        MatrixProduct.Accumulate(rows, columns, bra.Source.Elements, bra.Source.Residues, 1, rows, ket.Source.Residues, columns, radialErrors, columns);

        // Terms fall at least as l^-3, but only from about l = zeta R on.
        double onset = Math.Min(bra.Distance * braLayout.Second.MaxZeta, ket.Distance * ketLayout.Second.MaxZeta);
        (tail, enough, floor) = ((settings.Terms + (2 * settings.TermsBefore(onset))) / 16, settings.Tolerance / 20, settings.Tolerance / 10);

        // A fractional n adds a second power of l, which may cancel the first in the last terms and hide up to two thirds of the tail.
        tail *= (braLayout.Second.HasFractionalN || ketLayout.Second.HasFractionalN) && !sum.Oscillates(rotation.Angle) ? 3 : 1;
    }

    /// <summary>See <see cref="Hub.Compute"/>.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Write(Span<double> block, Span<double> errors)
    {
        using Arena.Scope scratch = Arena.Open();
        Vector512<double>* terms = scratch.TakeVectors(Group * Group * chunks * Tile);
        Span<int> written = stackalloc int[Group * Group];
        bool symmetric = ReferenceEquals(bra, ket);
        errors.Fill(-1);
        for (int braStart = 0; braStart < bra.Source.Quads; braStart += Group)
        {
            for (int ketStart = 0; ketStart < (symmetric ? braStart + 1 : ket.Source.Quads); ketStart += Group)
            {
                SeriesTerms.Compute(bra.Source, braStart, ket.Source, ketStart, chunks, terms, written);
                for (int i = braStart; i < Math.Min(bra.Source.Quads, braStart + Group); i++)
                {
                    for (int j = ketStart; j < Math.Min(ket.Source.Quads, ketStart + Group); j++)
                    {
                        int tile = ((i - braStart) * Group) + j - ketStart;
                        SumTile(i, j, terms + (tile * chunks * Tile), written[tile], symmetric && ketStart < braStart, errors);
                    }
                }
            }
        }

        foreach (ref double error in errors)
        {
            error = error < 0 ? double.PositiveInfinity : error;
        }

        OrientedPair.ToBlock(bra.Oriented, ket.Oriented, axial, block);
    }

    /// <summary>Stores the sums between two quads, and if they are <paramref name="mirrored"/> those of the two exchanged.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void SumTile(int braQuad, int ketQuad, Vector512<double>* terms, int written, bool mirrored, Span<double> errors)
    {
        ReadOnlySpan<Distribution> rows = bra.Source.Distributions.AsSpan(braQuad * Quad, bra.Source.Width(braQuad));
        ReadOnlySpan<Distribution> columns = ket.Source.Distributions.AsSpan(ketQuad * Quad, ket.Source.Width(ketQuad));
        int[] braShells = bra.Oriented.ShellPairIndex, ketShells = ket.Oriented.ShellPairIndex;
        int components = bra.Oriented.Layout.Components, count = ket.Source.Distributions.Length;
        for (int i = 0; i < rows.Length; i++)
        {
            Distribution row = rows[i];
            Span<double> radial = radialErrors.Slice((((braQuad * Quad) + i) * count) + (ketQuad * Quad), columns.Length);
            for (int j = 0; j < columns.Length; j++)
            {
                Distribution column = columns[j];
                Vector512<double>* series = terms + (i * Quad) + j, overlaps = rotation.OverlapVectors(row.M, column.M);
                double cosines = sum.Of(series, overlaps, written, rotation.Angle, tail, enough, out double error), sines = 0;
                if (row.M > 0 && column.M > 0)
                {
                    sines = sum.Of(series, overlaps + chunks, written, rotation.Angle, tail, enough, out double sineError);
                    error = Math.Max(error, sineError);
                }

                error += (ResidueShare * radial[j]) + floor;
                rotation.Store(row, column, cosines, sines, axial, components);
                Raise(ref errors[(braShells[row.ShellPair] * ketShells.Length) + ketShells[column.ShellPair]], error);
                if (mirrored)
                {
                    rotation.Store(column, row, cosines, sines, axial, components);
                    Raise(ref errors[(braShells[column.ShellPair] * ketShells.Length) + ketShells[row.ShellPair]], error);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Raise(ref double worst, double error) => worst = Math.Max(worst, error);
}
