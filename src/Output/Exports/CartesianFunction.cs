using StoScf.Basis;

namespace StoScf.Output.Exports;

/// <summary>One normalised monomial of a shell, for formats that know no spherical functions.</summary>
internal sealed class CartesianFunction(int atom, Shell shell, Monomial power, int firstOfShell)
{
    /// <summary>Its coefficient in each of the shell's spherical functions.</summary>
    private readonly double[] weights =
        [.. Enumerable.Range(-shell.L, shell.Size).Select(m => CartesianHarmonics.Coefficient(m, power) / power.Norm)];

    public int Atom => atom;

    public Shell Shell => shell;

    public Monomial Power => power;

    /// <summary>Shell by shell, each in alphabetical order.</summary>
    public static CartesianFunction[] Of(MolecularBasis basis) =>
    [
        .. from function in basis.Functions.Index()
           where function.Item.M == -function.Item.Shell.L
           from monomial in Monomial.OfDegree(function.Item.Shell.L)
           select new CartesianFunction(function.Item.Atom, function.Item.Shell, monomial, function.Index),
    ];

    /// <summary>Its coefficient in an orbital, which is given over the spherical functions.</summary>
    public double CoefficientIn(ReadOnlySpan<double> orbital)
    {
        double sum = 0;
        for (int m = 0; m < weights.Length; m++)
        {
            sum += weights[m] * orbital[firstOfShell + m];
        }

        return sum;
    }
}
