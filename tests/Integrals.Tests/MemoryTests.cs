using StoScf.Integrals.Scheduling;
using StoScf.Integrals.Storage;
using StoScf.Numerics;

namespace StoScf.Integrals.Tests;

/// <summary>Where work space and results are kept.</summary>
public class MemoryTests
{
    [Fact]
    public void Work_space_outlasts_a_batch_where_memory_is_ample()
    {
        var task = new IntegralTask(Molecules.Random(1, 3), new IntegralOptions());
        using var memory = new WorkingMemory(new MemoryPlan(task, new Execution { Threads = 1, MemoryLimit = 8_000_000_000 }));
        memory.Enter(IntegralRoute.TwoRange);
        Arena first = memory.Borrow();
        memory.Return(first);
        memory.Enter(IntegralRoute.TwoRange);

        Assert.Same(first, memory.Borrow());
    }

    /// <summary>108 functions have 17.3 million integrals, and the first slab ends within a row of 2^24.</summary>
    [Fact]
    public void A_run_of_integrals_may_cross_the_end_of_a_slab()
    {
        const long Start = (1 << 24) - 7000;
        var store = new MemoryRepulsionIntegrals(108);
        double[] values = [.. Enumerable.Range(1, 14000).Select(i => (double)i)], read = new double[values.Length + 2];
        store.Write(Start, values);
        store.Read(Start - 1, read);

        Assert.Equal([0, .. values, 0], read);
        for (int i = 0; i < values.Length; i++)
        {
            (long row, long column) = Packing.Unpack(Start + i);
            Assert.Equal(values[i], store.WritableRow((int)row)[(int)column]);
        }
    }
}
