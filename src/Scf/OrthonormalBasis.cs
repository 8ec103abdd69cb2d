namespace StoScf.Scf;

/// <summary>Lowdin's canonical orthogonalisation: X = U s^(-1/2) over the overlap's eigenvalues s above a threshold.</summary>
/// <param name="Vectors">X, with X^T S X = 1.</param>
/// <param name="Eigenvalues">All the overlap's eigenvalues, ascending.</param>
internal sealed record OrthonormalBasis(Matrix Vectors, double[] Eigenvalues)
{
    /// <summary>
    /// A condition is met already if it adds less than this to the earlier ones. Derived: some hundred times the rounding.
    /// </summary>
    private const double IdleCondition = 1e-13;

    /// <summary>The vectors that were left out as nearly dependent.</summary>
    public int Dropped => Vectors.Rows - Unconditioned().Vectors.Columns;

    /// <summary>The basis before any conditions narrowed it.</summary>
    public OrthonormalBasis Unconditioned() => Free ?? this;

    /// <summary>If conditions have narrowed a basis: that basis, and these vectors as columns over its own.</summary>
    private OrthonormalBasis? Free { get; init; }

    private Matrix? WithinFree { get; init; }

    public double SmallestKept => Dropped < Eigenvalues.Length ? Eigenvalues[Dropped] : 1;

    public static OrthonormalBasis Of(Matrix overlap, double threshold)
    {
        (double[] values, Matrix vectors) = overlap.Eigen();
        int dropped = 0;
        while (dropped < values.Length && values[dropped] < threshold)
        {
            dropped++;
        }

        Matrix kept = vectors.ColumnRange(dropped, values.Length - dropped);
        for (int row = 0; row < kept.Rows; row++)
        {
            for (int column = 0; column < kept.Columns; column++)
            {
                kept[row, column] /= Math.Sqrt(values[dropped + column]);
            }
        }

        return new OrthonormalBasis(kept, values);
    }

    /// <summary>
    /// U, the kept eigenvectors of the overlap. They are also the vectors' coordinates over Lowdin's symmetric functions.
    /// </summary>
    public Matrix OverlapEigenvectors()
    {
        if (Free is not null)
        {
            return Free.OverlapEigenvectors() * WithinFree!;
        }

        Matrix unit = Vectors.Copy();
        for (int element = 0; element < unit.Values.Length; element++)
        {
            unit.Values[element] *= Math.Sqrt(Eigenvalues[Dropped + (element % unit.Columns)]);
        }

        return unit;
    }

    /// <summary>The combinations whose product with each row, a list over the functions, is zero.</summary>
    public OrthonormalBasis Satisfying(double[][] conditions)
    {
        if (conditions.Length == 0)
        {
            return this;
        }

        // Each Householder reflection turns one condition onto the first of the columns that are left, which is then dropped.
        Matrix within = Matrix.Identity(Vectors.Columns);
        foreach (double[] condition in conditions)
        {
            Matrix normal = within.TransposeTimes(Vectors.TransposeTimes(Matrix.Column(condition)));
            if (Math.Sqrt(normal.Dot(normal)) is > IdleCondition and double length)
            {
                normal[0, 0] += Math.CopySign(length, normal[0, 0]);
                within = within.Add(-2 / normal.Dot(normal), within * normal * normal.Transposed()).ColumnRange(1, within.Columns - 1);
            }
        }

        return this with { Vectors = Vectors * within, Free = this, WithinFree = within };
    }

    /// <summary>The vectors of the largest eigenvalues, no more than <paramref name="count"/> of them.</summary>
    public OrthonormalBasis Largest(int count) => count >= Vectors.Columns ? this : this with
    {
        Vectors = Vectors.ColumnRange(Vectors.Columns - count, count),
    };
}
