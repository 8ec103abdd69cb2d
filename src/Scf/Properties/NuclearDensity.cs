using StoScf.Basis;

namespace StoScf.Scf;

/// <summary>
/// The density at a nucleus and Kato's cusp ratio (Commun. Pure Appl. Math. 10, 151, 1957), from the terms
/// c r^p exp(-zeta r) of the spherically averaged density. Functions of other centres are smooth there, so their slope averages out.
/// </summary>
internal sealed class NuclearDensity
{
    /// <summary>Density-matrix elements below this are the rounding of a zero.</summary>
    private const double Unoccupied = 1e-14;

    private double value;
    private double slope;
    private bool infinite;

    /// <summary>The basis is uncontracted.</summary>
    public static (double Density, double CuspRatio) At(MolecularBasis basis, Matrix density, Atom nucleus)
    {
        var own = new List<int>();
        var others = new double[basis.Count];
        for (int p = 0; p < basis.Count; p++)
        {
            Point offset = nucleus.Position - basis.Molecule.Atoms[basis.Functions[p].Atom].Position;
            if (offset.Length == 0)
            {
                own.Add(p);
            }
            else
            {
                others[p] = basis.Functions[p].Shell.Value(basis.Functions[p].M, offset);
            }
        }

        var tails = new double[basis.Count];
        for (int p = 0; p < basis.Count; p++)
        {
            tails[p] = Vectors.Dot(density.Row(p).ToArray(), others);
        }

        var sum = new NuclearDensity { value = Vectors.Dot(tails, others) };
        foreach (int p in own)
        {
            (_, Shell shell, int m) = basis.Functions[p];
            if (shell.L == 0)
            {
                sum.Add(2 * tails[p], shell.Amplitude, shell.N - 1, shell.Zeta);
            }
            else if (shell is { L: 1, N: <= 1 } && own.Count < basis.Count && density[p, p] > Unoccupied)
            {
                // A 1p function does not vanish at its centre, and has no slope there in the usual sense.
                sum.slope = double.NaN;
            }

            foreach (int q in own)
            {
                (_, Shell other, int otherM) = basis.Functions[q];
                if (other.L == shell.L && otherM == m)
                {
                    sum.Add(density[p, q], shell.Amplitude * other.Amplitude, shell.N + other.N - 2, shell.Zeta + other.Zeta);
                }
            }
        }

        return sum.infinite ? (double.PositiveInfinity, double.NaN)
            : (sum.value, nucleus.Charge > 0 && sum.value > 0 ? -sum.slope / (2 * nucleus.Charge * sum.value) : double.NaN);
    }

    private void Add(double weight, double amplitude, double power, double zeta)
    {
        if (Math.Abs(power) < 1e-14)
        {
            value += weight * amplitude;
            slope -= zeta * weight * amplitude;
        }
        else if (Math.Abs(power - 1) < 1e-14)
        {
            slope += weight * amplitude;
        }
        else if (power < 1 && Math.Abs(weight) > Unoccupied)
        {
            infinite |= power < 0;
            slope = double.NaN;
        }
    }
}
