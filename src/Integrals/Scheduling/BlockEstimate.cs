using StoScf.Integrals.Pairs;
using StoScf.Numerics;

namespace StoScf.Integrals.Scheduling;

/// <summary>The values of a block, with an error estimate for each quartet of shells.</summary>
internal readonly ref struct BlockEstimate(Block block, Arena.Scope scratch)
{
    /// <summary>[bra row, ket row].</summary>
    public Span<double> Values { get; } = scratch.Take(block.Bra.Rows * block.Ket.Rows);

    /// <summary>[bra shell pair, ket shell pair].</summary>
    public Span<double> Errors { get; } = scratch.Take(block.Bra.ShellPairs * block.Ket.ShellPairs);

    /// <summary>Whether every estimate is a number within the tolerance.</summary>
    public bool Meets(double tolerance)
    {
        foreach (double error in Errors)
        {
            if (!(error <= tolerance))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Which shell pairs of the bra and of the ket take part in a quartet that misses. A pair with itself has one list.</summary>
    public (bool[] Bra, bool[] Ket) ShellPairsThatMiss(double tolerance)
    {
        bool[] bra = new bool[block.Bra.ShellPairs], ket = block.Bra == block.Ket ? bra : new bool[block.Ket.ShellPairs];
        for (int quartet = 0; quartet < Errors.Length; quartet++)
        {
            if (!(Errors[quartet] <= tolerance))
            {
                bra[quartet / ket.Length] = ket[quartet % ket.Length] = true;
            }
        }

        return (bra, ket);
    }

    /// <summary>Where a quartet misses the tolerance and another attempt is better, takes that. Returns the unique integrals taken.</summary>
    public long Improve(BlockEstimate attempt, double tolerance)
    {
        (CentrePair bra, CentrePair ket) = block;
        long taken = 0;
        for (int quartet = 0; quartet < Errors.Length; quartet++)
        {
            if (Errors[quartet] <= tolerance || Errors[quartet] <= attempt.Errors[quartet] || double.IsNaN(attempt.Errors[quartet]))
            {
                continue;
            }

            (int s, int t) = Math.DivRem(quartet, ket.ShellPairs);
            Errors[quartet] = attempt.Errors[quartet];
            taken += UniqueIntegrals(quartet);
            for (int row = bra.FirstRow[s]; row < bra.FirstRow[s + 1]; row++)
            {
                Range columns = ket.FirstRow[t]..ket.FirstRow[t + 1];
                attempt.Values.Row(row, ket.Rows)[columns].CopyTo(Values.Row(row, ket.Rows)[columns]);
            }
        }

        return taken;
    }

    public BlockOutcome Outcome(long gaussBessel, double tolerance)
    {
        long missed = 0;
        double largest = 0;
        for (int quartet = 0; quartet < Errors.Length; quartet++)
        {
            missed += Errors[quartet] <= tolerance ? 0 : UniqueIntegrals(quartet);
            largest = Math.Max(largest, Errors[quartet]);
        }

        return new BlockOutcome(block.UniqueIntegrals - gaussBessel, gaussBessel, missed, largest);
    }

    private static long UniqueRows(CentrePair pair, int shellPair)
    {
        ReadOnlySpan<int> rows = pair.Packed.AsSpan(pair.FirstRow[shellPair]..pair.FirstRow[shellPair + 1]);
        return rows.Length - rows.Count(-1);
    }

    private long UniqueIntegrals(int quartet)
    {
        (int s, int t) = Math.DivRem(quartet, block.Ket.ShellPairs);
        long rows = UniqueRows(block.Bra, s);
        return block.Bra.Index != block.Ket.Index || t < s ? rows * UniqueRows(block.Ket, t) : t == s ? Packing.Triangle(rows) : 0;
    }
}
