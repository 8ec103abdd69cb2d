namespace StoScf.Integrals.Operators;

/// <summary>Component k of r x grad is r_a grad_b - r_b grad_a, and by parts each gradient passes to function i.</summary>
internal sealed class AngularMomentum()
    : OneElectronOperator("angular_momentum", "<i|r x grad|j> about the origin: real and antisymmetric; L is -i times it", null, parity: -1)
{
    protected override double Element(OperatorParts parts, int k, int i, int j)
    {
        int a = (k + 1) % 3, b = (k + 2) % 3;
        return parts.Moved.Position(b, a, i, j) - parts.Moved.Position(a, b, i, j);
    }
}
