using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using StoScf.Integrals.Pairs;
using StoScf.Integrals.Scheduling;
using StoScf.Numerics;

namespace StoScf.Integrals.Storage;

/// <summary>Turns the blocks of one batch at a time into frames, for a journal or for another rank.</summary>
internal sealed class FrameSink(Bands bands, FrameReceiver receiver) : IBlockSink
{
    private readonly ConcurrentStack<FrameBuffer> buffers = new();
    private readonly ConcurrentDictionary<CentrePair, int[]> orders = new();
    private Attempt attempt;

    public void Begin(int batch) => attempt = new Attempt(batch, Random.Shared.Next());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Store(CentrePair bra, int firstRow, CentrePair ket, ReadOnlySpan<double> rows)
    {
        FrameBuffer buffer = buffers.TryPop(out FrameBuffer? spare) ? spare : new FrameBuffer(bands, receiver);
        buffer.Attempt = attempt;
        int[] braOrder = orders.GetOrAdd(bra, Ascending), ketOrder = orders.GetOrAdd(ket, Ascending), braPacked = bra.Packed, ketPacked = ket.Packed;
        int width = ket.Rows, endRow = firstRow + (rows.Length / width);
        bool diagonal = bra.Index == ket.Index;
        using Arena.Scope scratch = Arena.Open();
        int longest = Math.Max(bra.Rows, width);
        Span<double> values = scratch.Take(longest);
        Span<int> offsets = MemoryMarshal.Cast<double, int>(scratch.Take(longest));

        // An integral lies in the packed row of its later pair: first those in the bra's rows, then those in the ket's.
        foreach (int row in braOrder)
        {
            if (row < firstRow || row >= endRow)
            {
                continue;
            }

            int ij = braPacked[row], count = 0;
            ReadOnlySpan<double> own = rows.Slice((row - firstRow) * width, diagonal ? row + 1 : width);
            for (int i = 0; i < ketOrder.Length && ketPacked[ketOrder[i]] <= ij; i++)
            {
                int column = ketOrder[i];
                if (column < own.Length)
                {
                    (offsets[count], values[count]) = (ketPacked[column], own[column]);
                    count++;
                }
            }

            buffer.Add(Packing.Triangle(ij), offsets[..count], values);
        }

        foreach (int column in ketOrder)
        {
            int kl = ketPacked[column], lowestRow = diagonal ? Math.Max(firstRow, column) : firstRow, count = 0;
            for (int i = 0; i < braOrder.Length && braPacked[braOrder[i]] < kl; i++)
            {
                int row = braOrder[i];
                if (row >= lowestRow && row < endRow)
                {
                    (offsets[count], values[count]) = (braPacked[row], rows[((row - firstRow) * width) + column]);
                    count++;
                }
            }

            buffer.Add(Packing.Triangle(kl), offsets[..count], values);
        }

        buffers.Push(buffer);
    }

    /// <summary>Hands on what is left, and then the closing frame, which says how many came before it.</summary>
    public void End(Tally tally, double seconds)
    {
        int frames = 0;
        foreach (FrameBuffer buffer in buffers)
        {
            buffer.Flush();
            frames += buffer.Sent;
            buffer.Sent = 0;
        }

        byte[] closing = [.. new byte[FrameHeader.Bytes], .. new BatchSummary(frames, seconds, tally).ToBytes()];
        FrameHeader.Seal(closing, attempt, FrameHeader.Closing);
        receiver(closing);
    }

    /// <summary>A pair's unique rows by rising packed index, which makes the runs long.</summary>
    private static int[] Ascending(CentrePair pair)
    {
        int[] rows = [.. Enumerable.Range(0, pair.Rows)];
        Array.Sort([.. pair.Packed], rows);
        return rows[(pair.Rows - pair.UniqueRows)..];
    }
}
