namespace StoScf.Integrals.Pairs;

/// <summary>
/// A charge distribution that is axial about the line through two centres: the product of the radial and polar parts of
/// two functions with |m| = MA and MB, times cos(M phi) or sin(M phi), where M is MA + MB or |MA - MB|.
/// </summary>
/// <param name="A">The shell on the first centre.</param>
/// <param name="MA">Its |m| about the axis.</param>
/// <param name="B">The shell on the second centre.</param>
/// <param name="MB">Its |m| about the axis.</param>
/// <param name="M">The azimuthal order of the product.</param>
/// <param name="Degree">l_a + l_b - M.</param>
/// <param name="ShellPair">The index of (A, B) in the layout.</param>
/// <param name="Component">The index of the cosine component; the sine, if M is above 0, is the next.</param>
internal sealed record Distribution(int A, int MA, int B, int MB, int M, int Degree, int ShellPair, int Component);

/// <summary>A pair of shells and its range of components.</summary>
internal sealed record AxialShellPair(int A, int B, int FirstComponent, int Components, Distribution[] Distributions);

/// <summary>The axial distributions of all products of two sets of shells. Both routes compute integrals between these.</summary>
internal sealed class AxialLayout
{
    /// <summary>On one centre only the shell pairs with B up to A are listed.</summary>
    public AxialLayout(ShellSet first, ShellSet second, bool oneCentre)
    {
        (First, Second, OneCentre) = (first, second, oneCentre);
        var pairs = new List<AxialShellPair>();
        var all = new List<Distribution>();
        for (int a = 0; a < first.Count; a++)
        {
            for (int b = 0; b < (oneCentre ? a + 1 : second.Count); b++)
            {
                int la = first.Shells[a].L, lb = second.Shells[b].L, firstComponent = Components, firstDistribution = all.Count;
                for (int ma = 0; ma <= la; ma++)
                {
                    for (int mb = 0; mb <= lb; mb++)
                    {
                        foreach (int m in ma > 0 && mb > 0 ? (int[])[ma + mb, Math.Abs(ma - mb)] : [ma + mb])
                        {
                            all.Add(new Distribution(a, ma, b, mb, m, la + lb - m, pairs.Count, Components));
                            Components += m > 0 ? 2 : 1;
                        }
                    }
                }

                pairs.Add(new AxialShellPair(a, b, firstComponent, Components - firstComponent, [.. all[firstDistribution..]]));
            }
        }

        ShellPairs = [.. pairs];
        ByOrder = new Distribution[first.MaxL + second.MaxL + 1][];
        for (int m = 0; m < ByOrder.Length; m++)
        {
            List<Distribution> ofOrder = all.FindAll(distribution => distribution.M == m);
            ofOrder.Sort((x, y) => x.Degree != y.Degree ? y.Degree - x.Degree : x.Component - y.Component);
            ByOrder[m] = [.. ofOrder];
        }

        double Decay(Distribution d) => first.Shells[d.A].Zeta + ((oneCentre ? 1 : 1e-3) * second.Shells[d.B].Zeta);
        all.Sort((x, y) => Decay(x) != Decay(y) ? Decay(x).CompareTo(Decay(y)) : x.Component - y.Component);
        Distributions = [.. all];
    }

    public ShellSet First { get; }

    public ShellSet Second { get; }

    public bool OneCentre { get; }

    public AxialShellPair[] ShellPairs { get; }

    /// <summary>The distributions of each M, highest degree first.</summary>
    public Distribution[][] ByOrder { get; }

    /// <summary>All distributions, the most diffuse about the first centre first.</summary>
    public Distribution[] Distributions { get; }

    public int MaxOrder => ByOrder.Length - 1;

    public int Components { get; }
}
