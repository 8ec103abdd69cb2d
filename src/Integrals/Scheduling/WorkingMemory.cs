using System.Collections.Concurrent;
using StoScf.Numerics;

namespace StoScf.Integrals.Scheduling;

/// <summary>What a <see cref="BatchRunner"/> may keep, and the arenas that it keeps it in. Keeping less costs time, and changes no number.</summary>
/// <param name="plan">The sizes, or null for no limit.</param>
/// <param name="reserve">Hears how much the arenas may take from now on.</param>
internal sealed class WorkingMemory(MemoryPlan? plan = null, Action<long>? reserve = null) : IDisposable
{
    private readonly ConcurrentStack<Arena> resident = new(), passing = new();
    private readonly Lock gate = new();
    private long reserved;

    public int RulesAtOnce => plan?.RulesAtOnce ?? int.MaxValue;

    /// <summary>Whether the live heap is too large for work on a route. Garbage is collected to find out.</summary>
    public bool IsHeapFull(IntegralRoute route) => plan?.HeapBytes(route) is { } most && GC.GetTotalMemory(forceFullCollection: false) > most && LiveBytes() > most;

    /// <summary>Divides the memory between the arenas and the heap as a route needs it. Pages are kept from batch to batch of one route.</summary>
    public void Enter(IntegralRoute route)
    {
        lock (gate)
        {
            if (plan?.ArenaBytes(route) is { } bytes && (bytes != reserved || plan.IsTight))
            {
                Pages.PreferHuge = !plan.IsTight;
                FreeIdle(threadArenas: plan.IsTight);
                reserved = bytes;
                reserve?.Invoke(bytes);
            }
        }
    }

    /// <summary>Room for the expansions that one hub keeps.</summary>
    public Shelf OpenShelf() => new(resident, plan?.SpokeBytes ?? long.MaxValue);

    /// <summary>An empty arena for a moment's use.</summary>
    public Arena Borrow() => passing.TryPop(out Arena? spare) ? spare : new Arena();

    public void Return(Arena arena)
    {
        arena.Reset();
        passing.Push(arena);
    }

    /// <summary>Returns an arena of work that is rare and large, whose pages are not worth keeping where memory is tight.</summary>
    public void ReturnLarge(Arena arena)
    {
        if (plan is { IsTight: true })
        {
            arena.Dispose();
        }
        else
        {
            Return(arena);
        }
    }

    /// <summary>Where memory is tight, frees this thread's own arena, in which different work would touch different pages.</summary>
    public void Trim()
    {
        if (plan is { IsTight: true } && Arena.HasGrown)
        {
            Arena.FreeIdle();
        }
    }

    public void Dispose()
    {
        FreeIdle(threadArenas: true);
        reserved = 0;
        reserve?.Invoke(0);
    }

    private static long LiveBytes()
    {
        GC.Collect();
        return GC.GetTotalMemory(forceFullCollection: false);
    }

    private void FreeIdle(bool threadArenas)
    {
        while (resident.TryPop(out Arena? arena) || passing.TryPop(out arena))
        {
            arena.Dispose();
        }

        if (threadArenas)
        {
            Arena.FreeIdle();
        }
    }
}
