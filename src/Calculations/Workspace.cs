using StoScf.Input;
using StoScf.Integrals;
using StoScf.Output;
using StoScf.Runtime.Computing;
using StoScf.Runtime.Storage;
using static System.FormattableString;

namespace StoScf;

/// <summary>What a run keeps beside its output until that is written: the journal from which it can resume.</summary>
internal sealed class Workspace(string outputPath) : IDisposable
{
    public Checkpoint Checkpoint { get; } = new(AtomicFile.Follow(outputPath));

    /// <summary>The disk that a run needs at least, beyond what an interrupted one has already taken.</summary>
    public static long ResultBytes(CalculationInput input, string outputPath) =>
        string.IsNullOrWhiteSpace(outputPath)
            ? 0
            : Math.Max(0, Cost.Of(input).DiskBytes - new Checkpoint(AtomicFile.Follow(outputPath)).InheritedBytes);

    /// <summary>The scratch file of integrals that do not fit in memory, or 0.</summary>
    public static long ScratchBytes(CalculationInput input, Execution execution)
    {
        VectorPlan? vectors = input.Integrals.Cholesky is null ? null : Cost.VectorPlan(input, execution);
        return vectors is not null ? Math.Max(0, vectors.ExpectedBytes - vectors.VectorBytes)
            : Cost.Plan(input, execution).InMemory ? 0
            : MemoryPlan.PackedBytes(input.Basis.Count);
    }

    /// <summary>For packed integrals that do not fit in memory, a sentence on what Cholesky vectors would take, if that is less.</summary>
    public static string? Recommendation(CalculationInput input, Execution execution)
    {
        if (input.Integrals.Cholesky is not null || ScratchBytes(input, execution) == 0)
        {
            return null;
        }

        long vectors = Cost.VectorPlan(Cost.OtherWay(input), execution).ExpectedBytes, packed = MemoryPlan.PackedBytes(input.Basis.Count);
        return 2 * vectors > packed ? null
            : Invariant($"With `integrals: {{cholesky: {Cost.AdvisedThreshold:0e0}}}`, about {ByteSize.Format(vectors)} of vectors ")
                + Invariant($"replace ")
                + $"the {ByteSize.Format(packed)} of packed integrals, and every integral is within that threshold.";
    }

    /// <summary>The cause and cure, if the disk can hold the result but not the scratch file as well.</summary>
    public static string? Problem(CalculationInput input, string outputPath, Execution execution)
    {
        // The long-range integrals go to disk unless the whole run fits in memory.
        bool spillsLongRange = input.Integrals.Omega is not null && Cost.Of(input, execution.Threads).MemoryBytes > execution.MemoryLimit;
        long scratch = ScratchBytes(input, execution) + (spillsLongRange ? MemoryPlan.PackedBytes(input.Basis.Count) : 0);
        long free = scratch == 0 ? long.MaxValue : WorkFile.FreeBytes(Path.GetDirectoryName(AtomicFile.Follow(outputPath))!);
        return scratch == 0 || ResultBytes(input, outputPath) + scratch <= free ? null
            : $"{outputPath}: The integrals do not fit in memory, so the run needs "
                + $"{ByteSize.Format(Cost.Of(input).DiskBytes + scratch)} of disk, " +
              $"and {ByteSize.Format(free)} is free. Choose another disk, allow more memory, or use a smaller basis." +
              $" {Recommendation(input, execution)}".TrimEnd();
    }

    /// <summary>Writes the result, and only then lets the journal go, unless the disk cannot hold both.</summary>
    public void Write(CalculationInput input, RunResult result, Execution? execution)
    {
        Checkpoint.MakeRoom(Cost.Of(input).DiskBytes);
        var options = new OutputOptions
        {
            OrbitalIntegrals = input.MoIntegrals,
            Repulsion = input.StoresRepulsion,
            TemporaryPath = Checkpoint.ResultPath,
        };
        ResultFile.Write(outputPath, result, options, execution);
        Checkpoint.Discard();
    }

    public void Dispose() => Checkpoint.Dispose();
}
