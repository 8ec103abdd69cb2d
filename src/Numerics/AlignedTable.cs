namespace StoScf.Numerics;

/// <summary>
/// A table that is kept for long, and starts on a cache line: a vector that straddles two takes twice as long to load. The first 16
/// megabytes of tables share huge pages, which are never freed. On the heap they would cost a small run more time than filling them.
/// </summary>
internal sealed unsafe class AlignedTable
{
    private const int SharedDoubles = 1 << 21;

    private static readonly Lock Gate = new();
    private static double* shared;
    private static int used;

    private readonly ArraySegment<double> onHeap;
    private readonly double* start;
    private readonly int length;

    /// <summary>The values are uninitialised.</summary>
    public AlignedTable(int length)
    {
        this.length = length;
        lock (Gate)
        {
            if (Pages.PreferHuge && used + Arena.Padded(length) <= SharedDoubles)
            {
                shared = shared is null ? (double*)Pages.Allocate(SharedDoubles * sizeof(double)) : shared;
                start = shared + used;
                used += Arena.Padded(length);
                return;
            }
        }

        onHeap = Pages.PinnedArray(length);
    }

    public Span<double> Values => start is null ? onHeap : new Span<double>(start, length);
}
