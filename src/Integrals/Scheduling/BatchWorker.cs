using System.Diagnostics;
using StoScf.Integrals.Pairs;
using StoScf.Integrals.Storage;

namespace StoScf.Integrals.Scheduling;

/// <summary>A task with its pairs and its batches, which every process derives alike.</summary>
internal sealed class TaskSchedule
{
    public TaskSchedule(IntegralTask task)
    {
        Options = task.Options;
        Pairs = new PairList(task.Basis, Options.Tolerance);
        Blocks = new BlockSchedule(Pairs, Options.Method);
    }

    public IntegralOptions Options { get; }

    public PairList Pairs { get; }

    public BlockSchedule Blocks { get; }
}

/// <summary>Computes batches by their place in the schedule, within a plan's memory.</summary>
internal sealed class BatchWorker : IDisposable
{
    private readonly TaskSchedule schedule;
    private readonly WorkingMemory memory;
    private readonly BatchRunner runner;

    public BatchWorker(TaskSchedule schedule, MemoryPlan plan, Execution execution)
    {
        (this.schedule, memory) = (schedule, new WorkingMemory(plan, execution.ReserveOutsideHeap));
        Workers = new Workers(execution with { Threads = plan.Threads });
        runner = new BatchRunner(schedule.Pairs, schedule.Options, Workers, memory);
    }

    public Workers Workers { get; }

    /// <summary>Sends a batch as frames, the closing one included.</summary>
    public void Run(int batch, FrameSink sink)
    {
        sink.Begin(batch);
        BatchSummary summary = Compute(batch, sink);
        sink.End(summary.Tally, summary.Seconds);
    }

    public BatchSummary Compute(int index, IBlockSink sink)
    {
        long start = Stopwatch.GetTimestamp();
        Batch batch = schedule.Blocks.Batches[index];
        var tally = new Tally();
        runner.Run(batch, schedule.Blocks.Blocks(batch), sink, (block, outcome) => tally.Add(block.Bra, block.Ket, outcome));
        return new BatchSummary(0, Stopwatch.GetElapsedTime(start).TotalSeconds, tally);
    }

    public void Dispose() => memory.Dispose();
}
