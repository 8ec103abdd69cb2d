using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using StoScf.Numerics;

namespace StoScf.Integrals.TwoRange;

/// <summary>
/// Projects on associated Legendre functions by composite Gauss rules in the polar angle. A displaced Slater function is
/// singular at the imaginary angle i ln(r / R), so the panels shrink by thirds toward angle 0, and each gains a factor
/// (2 + sqrt 3)^2 with every node. The projections are the Barnett-Coulson/Lowdin functions, for any real n.
/// </summary>
internal sealed class PolarRule
{
    private static readonly ConcurrentDictionary<Key, PolarRule> Known = new();

    private readonly double[] weights;
    private readonly AlignedTable?[] projectors = new AlignedTable[(2 * Basis.Shell.MaxL) + 1];

    private PolarRule(Key key)
    {
        Terms = key.Terms;
        var angles = new List<double>();
        var sizes = new List<double>();
        for (int level = key.Depth; level >= 0; level--)
        {
            double end = Math.PI / Math.Pow(3, level), start = level == key.Depth ? 0 : end / 3;
            GaussLegendre rule = GaussLegendre.Of(Order((Terms + key.Degree) * (end - start) / 2, key.Digits));
            for (int i = 0; i < rule.Nodes.Length; i++)
            {
                angles.Add(start + ((end - start) * rule.Nodes[i]));
                sizes.Add((end - start) * rule.Weights[i]);
            }
        }

        int count = Arena.Padded(angles.Count);
        (Cosine, Sine, Versine, weights) = (new double[count], new double[count], new double[count], new double[count]);
        for (int q = 0; q < count; q++)
        {
            double angle = angles[Math.Min(q, angles.Count - 1)], half = Math.Sin(angle / 2);
            (Sine[q], Cosine[q]) = Math.SinCos(angle);
            Versine[q] = 2 * half * half;
            weights[q] = q < angles.Count ? sizes[q] * Sine[q] : 0;
        }
    }

    public int Terms { get; }

    /// <summary>The number of nodes, padded to whole vectors. Their angles rise.</summary>
    public int Count => Cosine.Length;

    public double[] Cosine { get; }

    public double[] Sine { get; }

    /// <summary>1 - cosine, without cancellation.</summary>
    public double[] Versine { get; }

    /// <param name="gap">The distance of the singularity from the real axis.</param>
    /// <param name="terms">The number of Legendre terms, a multiple of the vector length.</param>
    /// <param name="degree">The degree of the function's own harmonics and powers.</param>
    /// <param name="digits">The digits wanted, relative to the function's largest value.</param>
    public static PolarRule For(double gap, int terms, int degree, int digits)
    {
        int depth = Math.Clamp((int)Math.Ceiling(Math.Log(Math.PI / (1.3 * Math.Min(gap, Math.PI))) / Math.Log(3)), 0, 31);
        return Known.GetOrAdd(new Key(depth, terms, degree, digits), key => new PolarRule(key));
    }

    /// <summary>Drops the rules made so far, with their tables. They are made again as they are needed.</summary>
    public static void Forget() => Known.Clear();

    /// <summary>[node, l]: takes the values of f(theta) to the coefficients of f cos(m phi) on the real harmonics Y_lm.</summary>
    public Span<double> Projector(int m) => (projectors[m] ??= Tabulate(m)).Values;

    /// <summary>
    /// A Gauss rule's error falls as rho^-2n times the integrand's size on the Bernstein ellipse rho (Trefethen, SIAM Review
    /// 50, 67 (2008)), where a wave of this many radians in half a panel has grown by exp(radians (rho - 1/rho) / 2).
    /// </summary>
    private static int Order(double radians, int digits)
    {
        double order = double.MaxValue;
        for (double rho = 3.6; rho > 1.2; rho *= 0.9)
        {
            order = Math.Min(order, ((digits * Math.Log(10)) + (radians * (rho - (1 / rho)) / 2)) / (2 * Math.Log(rho)));
        }

        return (int)Math.Ceiling(order);
    }

    [MethodImpl(Lanes.Kernel)]
    private AlignedTable Tabulate(int m)
    {
        using Arena.Scope scratch = Arena.Open();
        Span<double> byDegree = scratch.Zeros(Terms * Count);
        PolarHarmonics.Fill(m, Terms - 1, Cosine, Sine, byDegree[(m * Count)..]);
        for (int l = m; l < Terms; l++)
        {
            Span<double> row = byDegree.Row(l, Count);
            Lanes.Multiply(row, weights, row);
            Lanes.AddScaled((m == 0 ? 2 * Math.PI : Math.PI) - 1, row, row);
        }

        var table = new AlignedTable(byDegree.Length);
        MatrixProduct.Transpose(Terms, Count, byDegree, table.Values);
        return table;
    }

    private sealed record Key(int Depth, int Terms, int Degree, int Digits);
}
