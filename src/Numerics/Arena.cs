using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace StoScf.Numerics;

/// <summary>
/// Work space for kernels: uninitialised, aligned to cache lines, never moved, and given back in stack order. It lies outside
/// the managed heap, so pages that are never touched cost nothing. One thread at a time may use an arena.
/// </summary>
internal sealed unsafe class Arena : IDisposable
{
    private const int LineDoubles = 8;

    /// <summary>In doubles. Only blocks above 32 MiB are sure to go back to the system when glibc frees them.</summary>
    private static readonly int SmallestSlab = OperatingSystem.IsLinux() ? 1 << 23 : 1 << 19;

    private static readonly ConcurrentStack<Arena> Parked = new();

    [ThreadStatic]
    private static Arena? threadArena;

    private readonly List<Slab> slabs = [];
    private int slab;
    private int used;
    private int highest;
    private int scopes;

    ~Arena() => Free();

    /// <summary>The bytes handed out since the last <see cref="Reset"/>.</summary>
    public long Taken { get; private set; }

    /// <summary>Whether this thread's arena has ever handed out more than 4 MB at once.</summary>
    public static bool HasGrown => threadArena is { slabs.Count: > 1 } or { highest: > 1 << 19 };

    /// <summary>Opens a scope on this thread's arena. What it hands out is valid until it is disposed.</summary>
    public static Scope Open() => new(threadArena ??= Parked.TryPop(out Arena? parked) ? parked : new Arena());

    /// <summary>Leaves this thread's arena, unless it is in use, to the next thread that needs one.</summary>
    public static void Park()
    {
        if (threadArena is { scopes: 0 } idle)
        {
            threadArena = null;
            Parked.Push(idle);
        }
    }

    /// <summary>Gives the memory of this thread's arena, and of those that are parked, back to the system.</summary>
    public static void FreeIdle()
    {
        Park();
        while (Parked.TryPop(out Arena? idle))
        {
            idle.Dispose();
        }
    }

    /// <summary>Rounds a count of doubles up to whole 512-bit vectors.</summary>
    public static int Padded(int count) => (count + LineDoubles - 1) & -LineDoubles;

    public double* Take(int count)
    {
        int length = Padded(count);
        while (slab == slabs.Count || (long)used + length > slabs[slab].Length)
        {
            MakeRoom(length);
        }

        Taken += (long)sizeof(double) * length;
        used += length;
        highest = Math.Max(highest, used);
        return (double*)slabs[slab].Start + used - length;
    }

    /// <summary>Gives everything back, keeping the memory for reuse.</summary>
    public void Reset() => (slab, used, Taken) = (0, 0, 0);

    public void Dispose()
    {
        Free();
        GC.SuppressFinalize(this);
    }

    private void MakeRoom(int length)
    {
        if (used > 0)
        {
            (slab, used) = (slab + 1, 0);
            return;
        }

        if (slab < slabs.Count)
        {
            NativeMemory.AlignedFree((void*)slabs[slab].Start);
            slabs.RemoveAt(slab);
        }

        int size = (int)Math.Clamp(length + (length / 4L), SmallestSlab, int.MaxValue);
        slabs.Insert(slab, new Slab(Pages.Allocate((nuint)size * sizeof(double)), size));
    }

    private void Free()
    {
        slabs.ForEach(block => NativeMemory.AlignedFree((void*)block.Start));
        slabs.Clear();
        Reset();
    }

    private sealed record Slab(nint Start, int Length);

    internal readonly ref struct Scope
    {
        private readonly Arena arena;
        private readonly int slab;
        private readonly int used;

        public Scope(Arena arena)
        {
            (this.arena, slab, used) = (arena, arena.slab, arena.used);
            arena.scopes++;
        }

        public Span<double> Take(int count) => new(arena.Take(count), count);

        public Vector512<double>* TakeVectors(int count) => (Vector512<double>*)arena.Take(count * LineDoubles);

        public Vector512<double>* ZeroVectors(int count)
        {
            Vector512<double>* vectors = TakeVectors(count);
            new Span<Vector512<double>>(vectors, count).Clear();
            return vectors;
        }

        public Span<double> Zeros(int count)
        {
            Span<double> values = Take(count);
            values.Clear();
            return values;
        }

        public void Dispose() => (arena.slab, arena.used, arena.scopes) = (slab, used, arena.scopes - 1);
    }
}
