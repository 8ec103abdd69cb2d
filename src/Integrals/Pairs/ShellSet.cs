using StoScf.Basis;

namespace StoScf.Integrals.Pairs;

/// <summary>A list of shells. Centres with equal lists share one instance, so that work on it is done once.</summary>
internal sealed class ShellSet
{
    public ShellSet(int id, Shell[] shells)
    {
        Id = id;
        Shells = shells;
        LogNorms = new double[shells.Length];
        for (int s = 0; s < shells.Length; s++)
        {
            Shell shell = shells[s];
            LogNorms[s] = shell.LogNorm;
            MaxL = Math.Max(MaxL, shell.L);
            MaxN = Math.Max(MaxN, shell.N);
            MinN = Math.Min(MinN, shell.N);
            HasFractionalN |= !double.IsInteger(shell.N);
            MaxZeta = Math.Max(MaxZeta, shell.Zeta);
            MinZeta = Math.Min(MinZeta, shell.Zeta);
            Peak = Math.Max(Peak, Radial(s, Math.Max(shell.N - 1, 0.01) / shell.Zeta) * Math.Sqrt(shell.Size / (4 * Math.PI)));
        }
    }

    public int Id { get; }

    public Shell[] Shells { get; }

    public double[] LogNorms { get; }

    public int Count => Shells.Length;

    public int MaxL { get; }

    public double MaxN { get; }

    public double MinN { get; } = double.MaxValue;

    public bool HasFractionalN { get; }

    public double MaxZeta { get; }

    public double MinZeta { get; } = double.MaxValue;

    /// <summary>The largest value of any function, short of the pole of one with n below 1.</summary>
    public double Peak { get; }

    /// <summary>The normalised radial function of a shell, for r above 0.</summary>
    public double Radial(int shell, double r) => Math.Exp(LogNorms[shell] + ((Shells[shell].N - 1) * Math.Log(r)) - (Shells[shell].Zeta * r));

    /// <summary>The largest radial function at r, times exp(l/2) / sqrt(4 pi), which about bounds its harmonics.</summary>
    public double Envelope(double r)
    {
        double largest = double.MinValue, logR = Math.Log(r);
        for (int s = 0; s < Count; s++)
        {
            largest = Math.Max(largest, LogNorms[s] + ((Shells[s].N - 1) * logR) - (Shells[s].Zeta * r) + (0.5 * Shells[s].L));
        }

        return Math.Exp(largest) / Math.Sqrt(4 * Math.PI);
    }

    /// <summary>The radius beyond which r^(3/2) times every radial function is below <paramref name="amplitude"/>.</summary>
    public double Reach(double amplitude)
    {
        double reach = 0;
        for (int s = 0; s < Count; s++)
        {
            double power = Shells[s].N + 0.5, peak = power / Shells[s].Zeta, r = 20 * peak;
            for (int i = 0; i < 6; i++)
            {
                r = Math.Max(peak, (LogNorms[s] + (power * Math.Log(r)) - Math.Log(amplitude)) / Shells[s].Zeta);
            }

            reach = Math.Max(reach, r);
        }

        return reach;
    }
}
