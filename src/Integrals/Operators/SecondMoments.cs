using StoScf.Basis;

namespace StoScf.Integrals.Operators;

/// <summary>With A the centre of function i, r_a r_b = (r - A)_a r_b + A_a r_b.</summary>
internal sealed class SecondMoments()
    : OneElectronOperator("second_moments", "The matrices of xx, xy, xz, yy, yz and zz about the origin", "bohr^2", parity: 1)
{
    private static readonly string[] Products = ["xx", "xy", "xz", "yy", "yz", "zz"];

    public override string[] Components(Molecule molecule) => Products;

    protected override double Element(OperatorParts parts, int k, int i, int j)
    {
        int a = Products[k][0] - 'x', b = Products[k][1] - 'x';
        return parts.Displaced.Position(a, b, i, j) + (parts.Centre(i)[a] * parts.Plain.Dipole[b, i, j]);
    }
}
