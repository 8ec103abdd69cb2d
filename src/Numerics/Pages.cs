using System.Runtime.InteropServices;

namespace StoScf.Numerics;

/// <summary>Large blocks of memory. Touching a fresh 4 KiB page can cost more than the work done in it, so Linux is asked for huge ones.</summary>
internal static unsafe partial class Pages
{
    private const int HugePage = 1 << 21;
    private const int AdviseHugePages = 14;

    /// <summary>Huge pages round each arena's use up to 2 MiB, so a run that is short of memory turns them off.</summary>
    public static bool PreferHuge { get; set; } = true;

    /// <summary>Free the result with <see cref="NativeMemory.AlignedFree"/>.</summary>
    public static nint Allocate(nuint bytes)
    {
        void* start = NativeMemory.AlignedAlloc(bytes, HugePage);
        AskForHugePages((nuint)start, bytes);
        return (nint)start;
    }

    /// <summary>Zeros that the collector never copies. From 2 to 32 MiB they start on a huge page, as the ends would cost most of the time.</summary>
    public static ArraySegment<double> PinnedArray(int length)
    {
        const int PageDoubles = HugePage / sizeof(double);
        ArraySegment<double> values = new AlignedValues(length, length is >= PageDoubles and <= 16 * PageDoubles ? PageDoubles : 1).Values;
        fixed (double* start = values.Array)
        {
            AskForHugePages((nuint)start, (nuint)values.Array!.Length * sizeof(double));
        }

        return values;
    }

    private static void AskForHugePages(nuint start, nuint bytes)
    {
        nuint first = (start + HugePage - 1) / HugePage * HugePage, end = (start + bytes) / HugePage * HugePage;
        if (PreferHuge && OperatingSystem.IsLinux() && first < end)
        {
            // Only advice: where it is refused, ordinary pages serve.
            _ = Advise((void*)first, end - first, AdviseHugePages);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* start, nuint bytes, int advice);
}
