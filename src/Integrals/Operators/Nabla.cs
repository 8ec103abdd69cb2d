namespace StoScf.Integrals.Operators;

/// <summary>By parts, the gradient on function j is minus the gradient on function i.</summary>
internal sealed class Nabla() : OneElectronOperator("nabla", "<i|grad|j>: real and antisymmetric", "1/bohr", parity: -1)
{
    protected override double Element(OperatorParts parts, int k, int i, int j) => parts.Moved.Overlap(k, i, j);
}
