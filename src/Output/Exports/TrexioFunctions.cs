using StoScf.Basis;
using StoScf.Scf;

namespace StoScf.Output.Exports;

/// <summary>TREXIO's atomic orbitals for a basis: spherical or Cartesian, over our shells or over their primitives.</summary>
internal sealed class TrexioFunctions
{
    private readonly PrimitiveBasis? primitives;

    public TrexioFunctions(MolecularBasis basis, bool isCartesian)
    {
        bool mixesPowers = basis.Functions.Any(f => f.Shell.Terms.Any(term => term.Shell.N != f.Shell.Terms[0].Shell.N));
        primitives = mixesPowers ? new PrimitiveBasis(basis) : null;
        (Basis, IsCartesian) = (primitives?.Basis ?? basis, isCartesian);
        Shells = [.. Basis.Shells.SelectMany(list => list)];
    }

    /// <summary>The shells that are written. One has a single power of r, so contractions that mix several are taken apart.</summary>
    public MolecularBasis Basis { get; }

    public Shell[] Shells { get; }

    public bool IsCartesian { get; }

    public bool IsExpanded => primitives is not null;

    /// <summary>TREXIO's index of each spherical function: a shell runs m = 0, +1, -1, +2, -2 and so on, with our signs.</summary>
    public int[] Places => [.. Basis.Functions.Select((f, index) => index - (f.M + f.Shell.L) + (f.M > 0 ? (2 * f.M) - 1 : -2 * f.M))];

    /// <summary>The reverse: our function at each of TREXIO's places.</summary>
    public int[] Sources => [.. Places.Index().OrderBy(place => place.Item).Select(place => place.Index)];

    /// <summary>The factor that normalises each function of a shell, whose radial part holds sqrt((2l+1) / 4 pi).</summary>
    public IEnumerable<double> Factors(Shell shell) => IsCartesian
        ? Monomial.OfDegree(shell.L).Select(monomial => monomial.Norm / Math.Sqrt(shell.Size / (4 * Math.PI)))
        : Enumerable.Repeat(1.0, shell.Size);

    /// <summary>[orbital, atomic orbital], from columns over our functions.</summary>
    public Matrix Coefficients(Matrix columns)
    {
        Matrix over = (primitives?.Orbitals(columns) ?? columns).Transposed();
        if (!IsCartesian)
        {
            return over.ColumnsAt(Sources);
        }

        CartesianFunction[] functions = CartesianFunction.Of(Basis);
        return Matrix.Create(over.Rows, functions.Length, (orbital, f) => functions[f].CoefficientIn(over.Row(orbital)));
    }
}
