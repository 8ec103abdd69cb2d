using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using StoScf.Basis;
using StoScf.Integrals.Pairs;
using StoScf.Numerics;
using static StoScf.Numerics.Lanes;

namespace StoScf.Integrals.TwoRange;

/// <summary>
/// The radial and polar factors of a set of shells on a grid [radius, angle] about the hub. The shells sit on the polar axis.
/// </summary>
internal readonly ref struct ShellValues
{
    private readonly ShellSet set;
    private readonly int size;
    private readonly Span<double> radial;
    private readonly Span<double> polar;
    private readonly Span<double> largest;

    /// <param name="set">The shells.</param>
    /// <param name="distance">Their distance from the hub.</param>
    /// <param name="radii">The radii.</param>
    /// <param name="rule">The angles.</param>
    /// <param name="angles">How many of them to use, a multiple of the vector length.</param>
    /// <param name="scratch">Where the values are kept.</param>
    [MethodImpl(Kernel)]
    public ShellValues(ShellSet set, double distance, ReadOnlySpan<double> radii, PolarRule rule, int angles, Arena.Scope scratch)
    {
        this.set = set;
        size = radii.Length * angles;
        radial = scratch.Take(set.Count * size);
        polar = scratch.Take((set.MaxL + 1) * (set.MaxL + 1) * size);
        largest = scratch.Take(set.Count);
        Span<double> separation = scratch.Take(size), cosine = scratch.Take(size), sine = scratch.Take(size);
        Span<Vector512<double>> lengths = separation.Vectors(), cosines = cosine.Vectors(), sines = sine.Vectors();
        int place = 0;
        foreach (double r in radii)
        {
            for (int q = 0; q < angles; q += Count, place++)
            {
                Vector512<double> along = Fma(Vector512.Create(rule.Versine, q), All(-r), All(r - distance)), across = Vector512.Create(rule.Sine, q) * r;
                Vector512<double> length = lengths[place] = distance == 0 ? All(r) : Vector512.Sqrt(Fma(along, along, across * across));
                if (set.MaxL > 0)
                {
                    Vector512<double> inverse = distance == 0 ? All(1 / r) : Vector512<double>.One / length;
                    cosines[place] = along * inverse;
                    sines[place] = across * inverse;
                }
            }
        }

        for (int m = 0; m <= set.MaxL; m++)
        {
            PolarHarmonics.Fill(m, set.MaxL, cosine, sine, polar[(m * (set.MaxL + 1) * size)..]);
        }

        Span<double> logarithm = [];
        for (int s = 0; s < set.Count; s++)
        {
            Shell shell = set.Shells[s];
            Span<double> values = radial.Row(s, size);
            if (distance == 0)
            {
                largest[s] = 0;
                for (int i = 0; i < radii.Length; i++)
                {
                    double value = set.Radial(s, radii[i]);
                    values.Row(i, angles).Fill(value < 1e-130 ? 0 : value);
                    largest[s] = Math.Max(largest[s], value);
                }

                continue;
            }

            if (logarithm.IsEmpty && !double.IsInteger(shell.N))
            {
                logarithm = scratch.Take(size);
                Logarithms(lengths, logarithm.Vectors());
            }

            largest[s] = Evaluate(shell, set.LogNorms[s], lengths, logarithm.Vectors(), values.Vectors());
        }
    }

    public Span<double> Radial(int shell) => radial.Row(shell, size);

    public Span<double> Polar(int shell, int m) => polar.Row((m * (set.MaxL + 1)) + set.Shells[shell].L - m, size);

    /// <summary>The largest radial value of a shell on the grid.</summary>
    public double Largest(int shell) => largest[shell];

    [MethodImpl(Kernel | MethodImplOptions.NoInlining)]
    private static void Logarithms(Span<Vector512<double>> lengths, Span<Vector512<double>> logarithms)
    {
        for (int i = 0; i < lengths.Length; i++)
        {
            logarithms[i] = Vector512.Log(lengths[i]);
        }
    }

    [MethodImpl(Kernel)]
    private static double Evaluate(Shell shell, double logNorm, Span<Vector512<double>> lengths, Span<Vector512<double>> logarithms, Span<Vector512<double>> values)
    {
        bool whole = double.IsInteger(shell.N);
        int factors = whole ? (int)shell.N - 1 : 0;
        Vector512<double> largest = default, power = All(shell.N - 1), decay = All(-shell.Zeta), norm = All(logNorm);
        for (int i = 0; i < values.Length; i++)
        {
            Vector512<double> exponent = Fma(lengths[i], decay, norm), value = Exp(whole ? exponent : Fma(logarithms[i], power, exponent));
            for (int k = 0; k < factors; k++)
            {
                value *= lengths[i];
            }

            values[i] = value;
            largest = Max(largest, value);
        }

        return Lanes.Largest(largest);
    }
}
