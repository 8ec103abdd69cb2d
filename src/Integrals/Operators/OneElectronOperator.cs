using StoScf.Basis;

namespace StoScf.Integrals.Operators;

/// <summary>
/// An operator that <c>integrals.operators</c> can name. Every subclass is found by itself, and is then read from the input, computed,
/// stored as /integrals/NAME, read back and shown.
/// </summary>
/// <param name="name">Its name in the input and in the file.</param>
/// <param name="description">Its dataset's description.</param>
/// <param name="units">Its dataset's units.</param>
/// <param name="parity">1 if its matrices are symmetric, and -1 if they are antisymmetric.</param>
internal abstract class OneElectronOperator(string name, string description, string? units, int parity)
{
    public static IReadOnlyList<OneElectronOperator> All => field ??=
    [
        .. typeof(OneElectronOperator).Assembly.GetTypes().Where(type => type.BaseType == typeof(OneElectronOperator))
            .Select(type => (OneElectronOperator)Activator.CreateInstance(type)!).OrderBy(known => known.Name, StringComparer.Ordinal),
    ];

    public string Name => name;

    public string Description => description;

    public string? Units => units;

    public static OneElectronOperator? Named(string name) => All.FirstOrDefault(known => known.Name == name);

    /// <summary>The names of its components.</summary>
    public virtual string[] Components(Molecule molecule) => ["x", "y", "z"];

    /// <summary>[component, N, N], with exactly the operator's parity.</summary>
    public double[,,] Matrices(OperatorParts parts)
    {
        int components = Components(parts.Basis.Molecule).Length, size = parts.Basis.Count;
        double[,,] matrices = new double[components, size, size];
        for (int k = 0; k < components; k++)
        {
            for (int i = 0; i < size; i++)
            {
                for (int j = 0; j <= i; j++)
                {
                    double mean = (Element(parts, k, i, j) + (parity * Element(parts, k, j, i))) / 2;
                    (matrices[k, j, i], matrices[k, i, j]) = (parity * mean, mean);
                }
            }
        }

        return matrices;
    }

    /// <summary>The integral of function i times component k of the operator on function j.</summary>
    protected abstract double Element(OperatorParts parts, int k, int i, int j);
}
