using System.Numerics;
using MathNet.Numerics.Providers.LinearAlgebra;
using StoScf.Numerics;

namespace StoScf.Scf;

/// <summary>A dense row-major matrix whose products run on <see cref="MatrixProduct"/>.</summary>
internal sealed class Matrix(int rows, int columns)
{
    public int Rows => rows;

    public int Columns => columns;

    public double[] Values { get; } = new double[rows * columns];

    public ref double this[int row, int column] => ref Values[(row * columns) + column];

    public static Matrix operator *(Matrix a, Matrix b)
    {
        var product = new Matrix(a.Rows, b.Columns);
        MatrixProduct.Accumulate(a.Rows, b.Columns, a.Columns, a.Values, a.Columns, 1, b.Values, b.Columns, product.Values, b.Columns);
        return product;
    }

    public static Matrix operator *(double factor, Matrix a) => new Matrix(a.Rows, a.Columns).Add(factor, a);

    public static Matrix operator +(Matrix a, Matrix b) => a.Copy().Add(1, b);

    public static Matrix operator -(Matrix a, Matrix b) => a.Copy().Add(-1, b);

    public static Matrix Identity(int size)
    {
        var identity = new Matrix(size, size);
        for (int i = 0; i < size; i++)
        {
            identity[i, i] = 1;
        }

        return identity;
    }

    public static Matrix Create(int rows, int columns, Func<int, int, double> element)
    {
        var matrix = new Matrix(rows, columns);
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
            {
                matrix[i, j] = element(i, j);
            }
        }

        return matrix;
    }

    public static Matrix From(double[,] array)
    {
        var matrix = new Matrix(array.GetLength(0), array.GetLength(1));
        Buffer.BlockCopy(array, 0, matrix.Values, 0, matrix.Bytes);
        return matrix;
    }

    /// <summary>One layer of a stack of matrices.</summary>
    public static Matrix From(double[,,] stack, int layer)
    {
        var matrix = new Matrix(stack.GetLength(1), stack.GetLength(2));
        Buffer.BlockCopy(stack, layer * matrix.Bytes, matrix.Values, 0, matrix.Bytes);
        return matrix;
    }

    public static double[,,] Stack(Matrix[] layers)
    {
        var stack = new double[layers.Length, layers[0].Rows, layers[0].Columns];
        for (int layer = 0; layer < layers.Length; layer++)
        {
            Buffer.BlockCopy(layers[layer].Values, 0, stack, layer * layers[0].Bytes, layers[0].Bytes);
        }

        return stack;
    }

    /// <summary>The symmetric matrix whose lower triangle is packed from <paramref name="start"/> on.</summary>
    public static Matrix FromPacked(double[] packed, int size, int start = 0) =>
        Create(size, size, (i, j) => packed[start + Integrals.Packing.Pack(i, j)]);

    public static Matrix Column(params double[] values)
    {
        var column = new Matrix(values.Length, 1);
        values.CopyTo(column.Values, 0);
        return column;
    }

    public double[,] ToArray()
    {
        var array = new double[rows, columns];
        Buffer.BlockCopy(Values, 0, array, 0, Bytes);
        return array;
    }

    private int Bytes => Values.Length * sizeof(double);

    public Span<double> Row(int row) => Values.AsSpan(row * columns, columns);

    public Matrix Copy() => Block(0, rows, 0, columns);

    /// <summary>Adds a multiple of another matrix in place, and returns this one.</summary>
    public Matrix Add(double factor, Matrix other)
    {
        Vectors.Add(Values, factor, other.Values);
        return this;
    }

    /// <summary>The sum of the products of like elements: tr(A^T B).</summary>
    public double Dot(Matrix other) => Vectors.Dot(Values, other.Values);

    public Matrix Block(int firstRow, int rowCount, int firstColumn, int columnCount)
    {
        var block = new Matrix(rowCount, columnCount);
        for (int row = 0; row < rowCount; row++)
        {
            Row(firstRow + row).Slice(firstColumn, columnCount).CopyTo(block.Row(row));
        }

        return block;
    }

    public Matrix ColumnRange(int first, int count) => Block(0, rows, first, count);

    public Matrix ColumnsAt(int[] places)
    {
        var chosen = new Matrix(rows, places.Length);
        for (int column = 0; column < places.Length; column++)
        {
            chosen.SetBlock(0, column, ColumnRange(places[column], 1));
        }

        return chosen;
    }

    public void SetBlock(int firstRow, int firstColumn, Matrix block)
    {
        for (int row = 0; row < block.Rows; row++)
        {
            block.Row(row).CopyTo(Row(firstRow + row)[firstColumn..]);
        }
    }

    /// <summary>A plane rotation of two columns, in place: the first turns toward the second.</summary>
    public void TurnColumns(int first, int second, double angle)
    {
        (double sine, double cosine) = Math.SinCos(angle);
        for (int row = 0; row < rows; row++)
        {
            double a = this[row, first], b = this[row, second];
            this[row, first] = (cosine * a) + (sine * b);
            this[row, second] = (cosine * b) - (sine * a);
        }
    }

    /// <summary>The same for two rows.</summary>
    public void TurnRows(int first, int second, double angle)
    {
        (double sine, double cosine) = Math.SinCos(angle);
        for (int column = 0; column < columns; column++)
        {
            double a = this[first, column], b = this[second, column];
            this[first, column] = (cosine * a) + (sine * b);
            this[second, column] = (cosine * b) - (sine * a);
        }
    }

    public Matrix Transposed()
    {
        var transposed = new Matrix(columns, rows);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                transposed[column, row] = this[row, column];
            }
        }

        return transposed;
    }

    /// <summary>A^T B.</summary>
    public Matrix TransposeTimes(Matrix b)
    {
        var product = new Matrix(columns, b.Columns);
        MatrixProduct.Accumulate(columns, b.Columns, rows, Values, 1, columns, b.Values, b.Columns, product.Values, b.Columns);
        return product;
    }

    /// <summary>C^T A C: this operator between the columns of C.</summary>
    public Matrix Between(Matrix vectors) => vectors.TransposeTimes(this * vectors);

    /// <summary>C A C^T: this density, given over the columns of C, over its rows.</summary>
    public Matrix Expanded(Matrix vectors) => vectors * this * vectors.Transposed();

    /// <summary>The ascending eigenvalues of the symmetric part, and its eigenvectors as columns.</summary>
    public (double[] Values, Matrix Vectors) Eigen()
    {
        if (rows <= 1)
        {
            return ([.. Values], Identity(rows));
        }

        // The provider is called directly because MathNet's matrix types first search for native libraries, which is slow.
        var vectors = new Matrix(rows, rows);
        var values = new Complex[rows];
        Matrix symmetric = 0.5 * (this + Transposed());
        ManagedLinearAlgebraProvider.Instance.EigenDecomp(true, rows, symmetric.Values, vectors.Values, values, new double[Values.Length]);
        var real = new double[rows];
        for (int i = 0; i < rows; i++)
        {
            real[i] = values[i].Real;
        }

        return (real, vectors.Transposed());
    }

    /// <summary>The root of a symmetric matrix whose eigenvalues are positive but for rounding.</summary>
    public Matrix SquareRoot()
    {
        (double[] values, Matrix vectors) = Eigen();
        var roots = new Matrix(rows, rows);
        for (int k = 0; k < rows; k++)
        {
            roots[k, k] = Math.Sqrt(Math.Max(0, values[k]));
        }

        return roots.Expanded(vectors);
    }

    /// <summary>exp(A) by scaling and squaring. At a norm below 1/4 the Taylor series runs until its terms fall below 1e-17.</summary>
    public Matrix Exponential()
    {
        double norm = Vectors.Norm(Values);
        int squarings = norm > 0.25 ? (int)Math.Ceiling(Math.Log2(4 * norm)) : 0;
        Matrix sum = Identity(rows), term = Identity(rows);
        for (int order = 1; Vectors.Norm(term.Values) > 1e-17; order++)
        {
            term = Math.ScaleB(1.0 / order, -squarings) * (term * this);
            sum.Add(1, term);
        }

        for (; squarings > 0; squarings--)
        {
            sum *= sum;
        }

        return sum;
    }
}
