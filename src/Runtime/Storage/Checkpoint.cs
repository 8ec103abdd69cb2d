using StoScf.Runtime.Scheduling;

namespace StoScf.Runtime.Storage;

/// <summary>
/// Where a run that works toward a file keeps its journal. Nothing touches the disk until the journal is opened, and the lock
/// on it then lasts until the result is written.
/// </summary>
/// <param name="target">The full path of the result.</param>
internal sealed class Checkpoint(string target) : IDisposable
{
    private Journal? journal;
    private Checkpoint? longRange;

    /// <summary>The journal of the integrals of erf(omega r)/r, which is kept and removed with this one.</summary>
    public Checkpoint LongRange => longRange ??= new Checkpoint(target + ".long-range");

    /// <summary>The journal's file.</summary>
    public string Path { get; } = target + ".resume";

    /// <summary>
    /// The temporary name of the result, for the run that holds the lock. Being fixed, it lets the next run remove what a
    /// killed one left.
    /// </summary>
    public string? ResultPath => journal is null ? null : PartialResult;

    public string Folder => System.IO.Path.GetDirectoryName(target)!;

    public bool Exists => File.Exists(Path);

    /// <summary>The file of a journal that holds a whole batch, if there is one.</summary>
    public string? SavedWork => journal is { Finished.Count: > 0 } ? Path : longRange?.SavedWork;

    /// <summary>The disk that an earlier run's files take, and that this run takes over.</summary>
    public long InheritedBytes =>
        new[] { Path, PartialResult, LongRange.Path }.Where(File.Exists).Sum(path => new FileInfo(path).Length);

    private string PartialResult => target + ".partial";

    /// <exception cref="BusyException">Another run holds the journal.</exception>
    public Journal Open(IntegralTask task, CancellationToken cancellation)
    {
        journal = new Journal(Lock(), task, cancellation);
        File.Delete(PartialResult);
        return journal;
    }

    /// <summary>Gives up the journal if only that leaves room for the result.</summary>
    public void MakeRoom(long bytes)
    {
        if (journal is not null && WorkFile.FreeBytes(Folder) is var free && free < bytes && free + journal.Bytes >= bytes)
        {
            Discard();
        }
    }

    /// <summary>Removes the journal, if this run holds it.</summary>
    public void Discard()
    {
        longRange?.Discard();
        if (journal is null)
        {
            return;
        }

        // Where an open file can be removed, that comes first, so that no other run takes it up in between.
        if (OperatingSystem.IsWindows())
        {
            journal.Dispose();
        }

        File.Delete(Path);
        journal.Dispose();
        journal = null;
    }

    /// <summary>Releases the lock. A journal with work in it stays.</summary>
    public void Dispose()
    {
        longRange?.Dispose();
        longRange = null;
        if (SavedWork is null)
        {
            Discard();
        }

        journal?.Dispose();
    }

    /// <summary>EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.</summary>
    private static bool IsLocked(IOException error) =>
        error.HResult == (OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35);

    private WorkFile Lock()
    {
        try
        {
            return WorkFile.Open(Path, FileMode.OpenOrCreate);
        }
        catch (IOException error) when (IsLocked(error))
        {
            throw new BusyException(
                $"{target}: Another run is working toward this file. Wait for it to end, or choose another output.", error);
        }
    }
}

/// <summary>Another run is working toward the same file.</summary>
internal sealed class BusyException(string message, Exception cause) : IOException(message, cause);
