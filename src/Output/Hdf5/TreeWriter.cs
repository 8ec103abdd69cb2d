using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PureHDF;

namespace StoScf.Output.Hdf5;

/// <summary>Fills consecutive elements of a large dataset, from index <paramref name="start"/> on. Calls come in order.</summary>
internal delegate void PieceSource<T>(long start, Span<T> piece);

/// <summary>
/// Collects the tree of an HDF5 file, then writes it. For a large dataset PureHDF only leaves room, which is filled through a small buffer:
/// its hyperslabs take a hundredth of a second to compile.
/// </summary>
internal sealed class TreeWriter
{
    /// <summary>The most elements that are written at once.</summary>
    private const int PieceLength = 1 << 15;

    private readonly H5File file = new();
    private readonly List<Action<Stream, CancellationToken>> streams = [];

    /// <summary>The size of the streamed datasets.</summary>
    public long StreamedBytes { get; private set; }

    /// <summary>The group at a path such as <c>scf/properties</c>, created if need be. The root's path is empty.</summary>
    public H5Group Group(string path)
    {
        H5Group group = file;
        foreach (string name in path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            if (!group.TryGetValue(name, out object? child))
            {
                group[name] = child = new H5Group();
            }

            group = (H5Group)child;
        }

        return group;
    }

    /// <summary>Adds a number, a string, or an array of either. A flat array may be given a shape.</summary>
    public void Add(string path, object data, string? description = null, string? units = null, ulong[]? shape = null) =>
        Link(path, new H5Dataset(data, fileDims: shape), description, units);

    /// <summary>
    /// Adds a dataset whose elements are fetched while the file is written: a vector, or rows of a <paramref name="rowShape"/>.
    /// </summary>
    public void AddStreamed<T>(
        string path, long rows, PieceSource<T> source, string? description = null, string? units = null, params int[] rowShape)
        where T : unmanaged
    {
        int width = rowShape.Aggregate(1, (product, length) => product * length);
        long bytes = rows * width * Unsafe.SizeOf<T>();
        var dataset = new H5Dataset<T[]>([(ulong)rows, .. rowShape.Select(length => (ulong)length)]);
        H5Group group = Link(path, dataset, description, units);
        StreamedBytes += bytes;
        streams.Add((stream, cancellation) =>
        {
            // A dataset that is empty, or no longer in the tree, has no room.
            if (bytes == 0 || !group.Values.Contains(dataset))
            {
                return;
            }

            stream.Position = ObjectHeaders.DataAddress(stream, path, bytes);
            T[] buffer = new T[Math.Min(Math.Max(1, PieceLength / width), rows) * width];
            for (long start = 0; start < rows * width; start += buffer.Length)
            {
                cancellation.ThrowIfCancellationRequested();
                Span<T> piece = buffer.AsSpan(0, (int)Math.Min(buffer.Length, (rows * width) - start));
                source(start, piece);
                stream.Write(MemoryMarshal.AsBytes(piece));
            }
        });
    }

    public void Write(Stream stream, CancellationToken cancellation)
    {
        try
        {
            // Contiguous layout throughout: other programs can map it, and it has no 64 kB edge.
            file.BeginWrite(stream, new H5WriteOptions(PreferCompactDatasetLayout: false)).Dispose();
        }
        catch (Exception error) when (error is not IOException && error.GetBaseException() is IOException cause)
        {
            // PureHDF calls itself by reflection, which wraps a full disk in another exception.
            throw new IOException(cause.Message, error);
        }

        streams.ForEach(fill => fill(stream, cancellation));
        ObjectHeaders.Edit(stream, AllowFilling);
        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>
    /// PureHDF marks every dataset "never fill", with which HDF5 refuses to create text, so h5repack could not compress
    /// the file. Bits 2 and 3 of the flags become "fill if a value is set". Bit 4, "no fill value", is cleared: with it, h5repack
    /// takes whatever lies in a new text dataset for old strings, and fails now and then.
    /// </summary>
    private static void AllowFilling(byte type, Span<byte> body)
    {
        if (type == ObjectHeaders.FillValueMessage)
        {
            body[1] = (byte)((body[1] & ~0x1C) | 0x08);
        }
    }

    private H5Group Link(string path, H5Dataset dataset, string? description, string? units)
    {
        if (description is not null)
        {
            dataset.Attributes["description"] = description;
        }

        if (units is not null)
        {
            dataset.Attributes["units"] = units;
        }

        int name = path.LastIndexOf('/') + 1;
        H5Group group = Group(path[..name]);
        group[path[name..]] = dataset;
        return group;
    }
}
