using StoScf.Integrals;
using StoScf.Numerics;
using StoScf.Runtime.Computing;
using StoScf.Scf;

namespace StoScf.Output.Exports;

/// <summary>Vectors L with (pq|rs) = sum over v of L[v, p, q] L[v, r, s], over a set of orbitals.</summary>
/// <param name="Count">The number of vectors.</param>
/// <param name="Squares">Each as a symmetric matrix.</param>
/// <param name="Error">For a new decomposition, the largest error of an integral. Null for a run's own vectors.</param>
internal sealed record OrbitalVectors(int Count, IEnumerable<Matrix> Squares, double? Error)
{
    /// <summary>The vectors that share an array. Speed only.</summary>
    private const int Together = 64;

    /// <summary>A run's own vectors, transformed one by one.</summary>
    public static OrbitalVectors Transformed(CholeskyVectors vectors, Matrix orbitals) =>
        new(vectors.VectorCount, vectors.Vectors().Select(vector => Matrix.FromPacked(vector, vectors.Functions).Between(orbitals)), null);

    /// <summary>
    /// The pivoted Cholesky decomposition of the integrals over the orbitals. The largest residual diagonal bounds every integral's error.
    /// It also ends where a negative diagonal shows that only the integrals' noise is left, which further pivots would amplify.
    /// </summary>
    public static OrbitalVectors Decomposed(RepulsionIntegrals integrals, Matrix orbitals, double threshold, Execution execution)
    {
        // The triangle of integrals, and room for as many vectors as half its rows.
        long bytes = 2 * MemoryPlan.PackedBytes(orbitals.Columns);
        if (bytes > MemoryPlan.Spare(integrals, execution))
        {
            throw new RequestException(
                $"Decomposing the integrals over {orbitals.Columns} orbitals needs {(bytes / 1_000_000) + 1} MB of free memory. "
                + "Allow more, keep fewer orbitals, or run with `integrals: {cholesky: 1e-6}` and export without a threshold.");
        }

        execution = execution with { MemoryLimit = execution.MemoryLimit - (bytes / 2) };
        double[][] rows = [.. OrbitalRepulsion.Within(integrals, orbitals, execution).Select(row => row.ToArray())];
        double[] residual = Array.ConvertAll(rows, row => row[^1]), weights = new double[Together];
        var blocks = new List<double[]>();
        int size = rows.Length, count = 0;
        for (; residual.Max() is var largest && largest > Math.Max(threshold, -residual.Min()); count++)
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            int pivot = Array.IndexOf(residual, largest);
            double[] column = [.. rows[pivot], .. rows.Skip(pivot + 1).Select(row => row[pivot])];
            foreach ((int index, double[] block) in blocks.Index())
            {
                int held = Math.Min(Together, count - (index * Together));
                for (int v = 0; v < held; v++)
                {
                    weights[v] = -block[(v * size) + pivot];
                }

                MatrixProduct.Accumulate(1, size, held, weights, 0, 1, block, size, column, size);
            }

            blocks.AddRange(count % Together == 0 ? [new double[Together * size]] : []);
            for (int pair = 0; pair < size; pair++)
            {
                double element = blocks[^1][(count % Together * size) + pair] = column[pair] / Math.Sqrt(largest);
                residual[pair] = pair == pivot ? 0 : residual[pair] - (element * element);
            }
        }

        IEnumerable<Matrix> squares =
            Enumerable.Range(0, count).Select(v => Matrix.FromPacked(blocks[v / Together], orbitals.Columns, v % Together * size));
        return new OrbitalVectors(count, squares, residual.Max(Math.Abs));
    }
}
