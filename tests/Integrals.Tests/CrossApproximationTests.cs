using StoScf.Numerics;

namespace StoScf.Integrals.Tests;

public class CrossApproximationTests
{
    private const int Height = 64;

    /// <summary>By linear algebra, a few random columns can reproduce their own sum, and no unrelated vector.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(6)]
    public void A_fit_that_runs_out_of_columns_takes_none_twice(int rank)
    {
        var random = new Random(rank);
        for (int trial = 0; trial < 20; trial++)
        {
            double[] Line() => [.. Enumerable.Range(0, Height).Select(_ => random.NextDouble() - 0.5)];
            double[][] columns = [.. Enumerable.Range(0, Lanes.Count).Select(column => column < rank ? Line() : new double[Height])];
            double[] sum = [.. Enumerable.Range(0, Height).Select(row => columns.Sum(column => column[row]))];

            Assert.InRange(CrossApproximation.Fit(new Stored(columns), sum, 1e-12).ErrorAfter[^1], 0, 1e-12);
            Assert.Equal(Enumerable.Range(0, rank), CrossApproximation.Fit(new Stored(columns), Line(), 1e-12).Columns.Order());
        }
    }

    private sealed class Stored(double[][] columns) : ICrossMatrix
    {
        public int Rows => Height;

        public int Columns => columns.Length;

        public void Row(int row, Span<double> values) => Array.ConvertAll(columns, column => column[row]).CopyTo(values);

        public void Column(int column, Span<double> values) => columns[column].CopyTo(values);
    }
}
