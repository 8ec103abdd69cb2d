using StoScf.Basis;

namespace StoScf.Integrals.Operators;

/// <summary>The terms of the nuclear attraction, without their charges or their sign.</summary>
internal sealed class Attraction()
    : OneElectronOperator("attraction", "<i|1/|r - R_A||j> for each centre A, ghosts too: the diagonal is positive", "1/bohr", parity: 1)
{
    public override string[] Components(Molecule molecule) => [.. molecule.Atoms.Select((_, index) => $"{index}")];

    protected override double Element(OperatorParts parts, int k, int i, int j) => parts.Potentials[k, i, j];
}
