using System.Runtime.CompilerServices;
using StoScf.Numerics;

namespace StoScf.Integrals;

/// <summary>Packed integrals in memory, in slabs of whole rows so that the count may pass 2^31.</summary>
internal sealed class MemoryRepulsionIntegrals : RepulsionIntegrals
{
    /// <summary>The most doubles in a slab, unless one row has more.</summary>
    private const int SlabLength = 1 << 24;

    private readonly double[][] slabs;
    private readonly int[] starts;

    public MemoryRepulsionIntegrals(int functions)
        : base(functions)
    {
        (slabs, starts) = (new double[Packing.Triangle(functions)][], new int[Packing.Triangle(functions)]);
        for (int pair = 0, first = 0, length = 0; pair < slabs.Length; pair++)
        {
            (starts[pair], length) = (length, length + pair + 1);
            if (pair == slabs.Length - 1 || length + pair + 2 > SlabLength)
            {
                for (ArraySegment<double> slab = Pages.PinnedArray(length); first <= pair; first++)
                {
                    (slabs[first], starts[first]) = (slab.Array!, starts[first] + slab.Offset);
                }

                length = 0;
            }
        }
    }

    public Span<double> WritableRow(int pair) => slabs[pair].AsSpan(starts[pair], pair + 1);

    /// <summary>Sets consecutive packed integrals, from index <paramref name="start"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(long start, ReadOnlySpan<double> values)
    {
        (long pair, long offset) = Packing.Unpack(start);
        for (; !values.IsEmpty; pair++, offset = 0)
        {
            int length = (int)Math.Min(values.Length, pair + 1 - offset);
            values[..length].CopyTo(WritableRow((int)pair)[(int)offset..]);
            values = values[length..];
        }
    }

    public override void Read(long start, Span<double> destination)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(start);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(start + destination.Length, Count, nameof(destination));
        (long pair, long offset) = Packing.Unpack(start);
        for (; !destination.IsEmpty; pair++, offset = 0)
        {
            int length = (int)Math.Min(destination.Length, pair + 1 - offset);
            WritableRow((int)pair).Slice((int)offset, length).CopyTo(destination);
            destination = destination[length..];
        }
    }

    internal override ReadOnlySpan<double> Row(int pair, Span<double> scratch) => WritableRow(pair);
}
