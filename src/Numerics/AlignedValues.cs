namespace StoScf.Numerics;

/// <summary>Managed doubles that start on a cache line. A vector that straddles two lines takes twice as long to load.</summary>
internal sealed class AlignedValues
{
    private readonly double[] array;
    private readonly int start, length;

    public unsafe AlignedValues(int length)
    {
        (array, this.length) = (GC.AllocateArray<double>(length + Lanes.Count, pinned: true), length);
        fixed (double* first = array)
        {
            start = (int)(-(nint)first / sizeof(double)) & (Lanes.Count - 1);
        }
    }

    public Span<double> Values => array.AsSpan(start, length);
}
