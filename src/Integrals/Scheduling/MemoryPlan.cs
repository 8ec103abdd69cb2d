using StoScf.Integrals.Storage;
using StoScf.Integrals.TwoRange;

namespace StoScf.Integrals.Scheduling;

/// <summary>
/// How a run spends its memory limit. The sizes are estimates, fitted to measured runs in minimal to triple-zeta bases,
/// and none of them changes a number.
/// </summary>
internal sealed class MemoryPlan
{
    /// <summary>The runtime and the program's code, which lie outside the managed heap.</summary>
    public const long ProcessBytes = 60_000_000;

    /// <summary>The input, the tables of the kernels, and the collector's own needs.</summary>
    private const long TableBytes = 12_000_000;

    /// <summary>More expansions than this are not kept at once, however much memory there is.</summary>
    private const long MostSpokeBytes = 200_000_000;

    /// <summary>The N by N matrices that the SCF holds at once, most of them for DIIS and the stability check.</summary>
    private const int WorkingMatrices = 100;

    private readonly long room, threadHeap, seriesArenas, quadratureArenas;

    /// <summary>Whether the work space of both routes can be held at once.</summary>
    private readonly bool isRoomy;

    /// <param name="task">What to compute.</param>
    /// <param name="execution">The limit and the threads.</param>
    /// <param name="stores">Whether this process keeps the integrals, which only rank 0 does.</param>
    public MemoryPlan(IntegralTask task, Execution execution, bool stores = true)
    {
        int functions = task.Basis.Count, atoms = task.Basis.Shells.Count, widest = 0, next = 0, highestL = 0;
        foreach (IReadOnlyList<Basis.Shell> shells in task.Basis.Shells)
        {
            int size = shells.Sum(shell => shell.Size);
            (widest, next) = (Math.Max(widest, size), Math.Max(next, Math.Min(widest, size)));
            highestL = Math.Max(highestL, shells.Count == 0 ? 0 : shells.Max(shell => shell.L));
        }

        // The measure of all work space is the expansion of the largest pair about a hub: some ten elements for each product.
        var orders = SeriesSettings.For(task.Options.Tolerance, highestL);
        long productBytes = atoms < 2 ? 0 : 10L * sizeof(double) * orders.Terms * orders.Degree;
        long spoke = productBytes * (((long)widest * Math.Max(next, widest / 4)) + 10);
        long packed = PackedBytes(functions), rule = (spoke / 8) + 20_000;

        // A thread builds a rule, partly on the heap; or holds a kept expansion, a visitor, and then a longer second try or a rule.
        quadratureArenas = 8_000_000 + (spoke * (44 + (3 * highestL * highestL * highestL)) / 40);
        seriesArenas = Math.Max(8_000_000 + (spoke * 10 / 3), quadratureArenas + (spoke * 3 / 2));
        threadHeap = (atoms < 2 ? 4_000_000 : 18_000_000) + (spoke * highestL * highestL / 5) + (3L * task.Bands.BufferBytes);
        long common = TableBytes + (30L * functions * functions) + (packed / 1000), perThread = seriesArenas + threadHeap;
        long spokes = Math.Min(MostSpokeBytes, atoms * spoke);
        long rules = Math.Min(100_000_000 + (packed / 8), productBytes / 16 * (((long)functions * functions) + (10L * atoms * atoms)));
        int threads = execution.Ranks?.Threads(execution.Threads) ?? Math.Max(1, execution.Threads);
        long ample = common + (threads * perThread) + spokes + rules;
        Wanted = ProcessBytes + packed + ample + MatrixBytes(functions);
        Least = ProcessBytes + common + Math.Max(perThread, Math.Max(MatrixBytes(functions), sizeof(double) * (long)task.Bands.Length));

        room = execution.MemoryLimit - ProcessBytes;
        InMemory = stores && (Wanted <= execution.MemoryLimit || packed <= Math.Max(0, room) / 16);
        long working = room - (InMemory ? packed : 0);
        IsTight = working < ample;
        Threads = IsTight ? (int)Math.Clamp((working - common) * 3 / 4 / perThread, 1, threads) : threads;
        long spare = Math.Max(0, working - common - (Threads * perThread));
        isRoomy = spare >= MostSpokeBytes + (2 * rules);
        Lanes = isRoomy && Threads > 1 ? 2 : 1;
        SpokeBytes = IsTight ? Math.Min(spokes, spare * 2 / 3) : Math.Min(MostSpokeBytes / Lanes, spare - rules);
        RulesAtOnce = (int)Math.Clamp((working - common - ArenaBytes(IntegralRoute.GaussBessel) - (Threads * threadHeap)) / rule / 2, 8 + (4_000_000 / rule), int.MaxValue);
    }

    /// <summary>The limit at which the integrals stay in memory and nothing is slowed.</summary>
    public long Wanted { get; }

    /// <summary>The smallest limit that the run can keep.</summary>
    public long Least { get; }

    /// <summary>Whether the packed integrals stay in memory.</summary>
    public bool InMemory { get; }

    /// <summary>Whether the engine has less than it would use, so that idle pages must go back to the system.</summary>
    public bool IsTight { get; }

    /// <summary>The threads whose work space fits.</summary>
    public int Threads { get; }

    /// <summary>The batches that may be under way at once. With two, threads seldom wait for a batch's last blocks.</summary>
    public int Lanes { get; }

    /// <summary>The expansions that are kept about a hub, beyond one for each thread.</summary>
    public long SpokeBytes { get; }

    /// <summary>The pairs whose Gauss-Bessel rules may be needed at once.</summary>
    public int RulesAtOnce { get; }

    /// <summary>What the limit leaves beside an SCF over these integrals.</summary>
    public static long Spare(RepulsionIntegrals integrals, Execution execution) =>
        execution.MemoryLimit - ProcessBytes - TableBytes - MatrixBytes(integrals.Functions)
        - (integrals is MemoryRepulsionIntegrals ? PackedBytes(integrals.Functions) : 0);

    public static long PackedBytes(int functions) => sizeof(double) * Packing.UniqueIntegrals(functions);

    /// <summary>The work space outside the managed heap during a batch.</summary>
    public long ArenaBytes(IntegralRoute route) =>
        isRoomy || route == IntegralRoute.TwoRange ? (Lanes * SpokeBytes) + (Threads * seriesArenas) : route == IntegralRoute.GaussBessel ? Threads * quadratureArenas : 0;

    /// <summary>The size of the live heap past which tables and rules are dropped, to leave each thread room to build one.</summary>
    public long HeapBytes(IntegralRoute route) => room - ArenaBytes(route) - (Threads * threadHeap);

    private static long MatrixBytes(int functions) => (long)WorkingMatrices * sizeof(double) * functions * functions;
}
