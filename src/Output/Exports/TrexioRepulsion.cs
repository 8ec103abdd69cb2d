using System.Numerics;
using StoScf.Integrals;
using StoScf.Output.Hdf5;
using StoScf.Scf;

namespace StoScf.Output.Exports;

/// <summary>One TREXIO section of two-electron integrals: the sparse list <c>eri</c>, or for vectors <c>eri_cholesky</c>.</summary>
internal sealed class TrexioRepulsion(TreeWriter tree, string section, Execution execution)
{
    /// <param name="repulsion">The integrals. If they are not available, nothing is added.</param>
    /// <param name="place">TREXIO's index of each function.</param>
    public void AddOverFunctions(RepulsionIntegrals repulsion, int[] place)
    {
        if (repulsion is CholeskyVectors vectors)
        {
            AddVectors(vectors, square => square, place);
        }
        else if (repulsion.IsAvailable)
        {
            AddList("eri", 4, place.Length, Integrals(() => repulsion.Read, place));
        }
    }

    public void AddOverOrbitals(RepulsionIntegrals repulsion, Matrix orbitals)
    {
        int[] place = [.. Enumerable.Range(0, orbitals.Columns)];
        if (repulsion is CholeskyVectors vectors)
        {
            AddVectors(vectors, square => square.Between(orbitals), place);
        }
        else
        {
            PieceSource<double> Pass() => OrbitalRepulsion.InPieces(OrbitalRepulsion.Within(repulsion, orbitals, execution));
            AddList("eri", 4, place.Length, Integrals(Pass, place));
        }
    }

    /// <summary>The unique integrals in physicists' order: (ij|kl) is &lt;ik|jl&gt;.</summary>
    private IEnumerable<Entry> Integrals(Func<PieceSource<double>> startPass, int[] place)
    {
        for (var cursor = new IntegralCursor(place.Length, startPass(), execution.Cancellation); cursor.MoveNext();)
        {
            yield return new Entry(cursor.Value, place[cursor.I], place[cursor.K], place[cursor.J], place[cursor.L]);
        }
    }

    /// <summary>Both triangles of each vector, at (i, j, vector).</summary>
    private void AddVectors(CholeskyVectors vectors, Func<Matrix, Matrix> convert, int[] place)
    {
        IEnumerable<Entry> Elements(double[] vector, int v)
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            Matrix square = convert(Matrix.FromPacked(vector, vectors.Functions));
            return square.Values
                .Select((value, at) => new Entry(value, place[at / place.Length], place[at % place.Length], v, 0))
                .Where(entry => !(Math.Abs(entry.Value) < IntegralCursor.Negligible));
        }

        tree.Group(section).Attributes[$"{section}_eri_cholesky_num"] = (long)vectors.VectorCount;
        AddList("eri_cholesky", 3, Math.Max(place.Length, vectors.VectorCount), vectors.Vectors().SelectMany(Elements));
    }

    /// <summary>Three passes, for the count, the values and the indices: a dataset's length must be known before it is written.</summary>
    private void AddList(string field, int rank, int indexRange, IEnumerable<Entry> entries)
    {
        string path = $"{section}/{section}_{field}";
        long count = entries.LongCount();
        IEnumerator<Entry> values = entries.GetEnumerator();
        tree.AddStreamed<double>($"{path}_values", count, (_, piece) =>
        {
            for (int i = 0; i < piece.Length && values.MoveNext(); i++)
            {
                piece[i] = values.Current.Value;
            }
        });

        // The narrowest type, as libtrexio itself writes. It would misread 64-bit indices without a word.
        Action<string, long, int, IEnumerator<Entry>> addIndices =
            indexRange < byte.MaxValue ? AddIndices<byte> : indexRange < ushort.MaxValue ? AddIndices<ushort> : AddIndices<int>;
        addIndices($"{path}_indices", count, rank, entries.GetEnumerator());
    }

    private void AddIndices<T>(string path, long count, int rank, IEnumerator<Entry> entries)
        where T : unmanaged, IBinaryInteger<T> =>
        tree.AddStreamed<T>(path, rank * count, (start, piece) =>
        {
            Entry entry = start == 0 ? default : entries.Current;
            for (int i = 0, axis = (int)(start % rank); i < piece.Length; i++, axis = axis + 1 == rank ? 0 : axis + 1)
            {
                entry = axis == 0 && entries.MoveNext() ? entries.Current : entry;
                piece[i] = T.CreateChecked(axis switch { 0 => entry.I, 1 => entry.J, 2 => entry.K, _ => entry.L });
            }
        });

    private readonly record struct Entry(double Value, int I, int J, int K, int L);
}
