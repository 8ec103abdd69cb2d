namespace StoScf.Numerics;

/// <summary>Managed zeros that start on a boundary and are never moved. A vector that straddles two cache lines takes twice as long to load.</summary>
internal sealed class AlignedValues
{
    /// <param name="length">The number of doubles.</param>
    /// <param name="boundary">In doubles, a power of two. The array is this much longer.</param>
    public unsafe AlignedValues(int length, int boundary = Lanes.Count)
    {
        double[] array = GC.AllocateArray<double>(length + boundary, pinned: true);
        fixed (double* first = array)
        {
            Values = new ArraySegment<double>(array, (int)(-(nint)first / sizeof(double)) & (boundary - 1), length);
        }
    }

    public ArraySegment<double> Values { get; }
}
