using System.Globalization;
using MathNet.Numerics;

namespace StoScf.Basis;

/// <summary>
/// The 2l + 1 functions N r^(n-1) exp(-zeta r) Y_lm, with m = -l..l; or, if it is <see cref="Contracted"/>, a fixed sum of such shells.
/// </summary>
/// <param name="N">The principal quantum number: any real above 1/2. NaN for a contracted shell.</param>
/// <param name="L">The angular momentum.</param>
/// <param name="Zeta">The exponent, in inverse bohr. NaN for a contracted shell.</param>
public readonly record struct Shell(double N, int L, double Zeta)
{
    /// <summary>The highest angular momentum in a molecule's basis: h functions.</summary>
    internal const int MaxL = 5;

    /// <summary>The highest in a product of two shells, one of them differentiated.</summary>
    internal const int MaxProductL = (2 * MaxL) + 1;

    /// <summary>The letter of each angular momentum.</summary>
    internal const string Letters = "spdfghiklmnoqrtuv";

    /// <summary>The number of functions.</summary>
    public int Size => (2 * L) + 1;

    /// <summary>Whether the shell is a sum of others.</summary>
    public bool IsContracted => Contraction is not null;

    /// <summary>The normalised shells whose sum this is. An uncontracted shell is its own one term.</summary>
    public IReadOnlyList<ShellTerm> Terms => Contraction?.Terms ?? [new ShellTerm(this, 1)];

    /// <summary>The logarithm of N = (2 zeta)^(n+1/2) / sqrt(Gamma(2n+1)).</summary>
    internal double LogNorm => ((N + 0.5) * Math.Log(2 * Zeta)) - (0.5 * SpecialFunctions.GammaLn((2 * N) + 1));

    /// <summary>N Y_00: the value of a 1s function at its centre.</summary>
    internal double Amplitude => Math.Exp(LogNorm) / Math.Sqrt(4 * Math.PI);

    /// <summary>The mean distance of its density from its centre: (n + 1/2) / zeta if it is uncontracted.</summary>
    internal double MeanRadius => SumOverTerms(this, (n, zeta) => (n + 1) / zeta);

    private Contraction? Contraction { get; init; }

    /// <summary>
    /// The sum of normalised shells of one l, itself normalised. Equal shells are merged and zero terms dropped; a single positive term
    /// gives that shell, uncontracted.
    /// </summary>
    /// <exception cref="ArgumentException">The shells differ in l or are contracted themselves, or the sum nearly vanishes.</exception>
    public static Shell Contracted(IEnumerable<ShellTerm> terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        return OfNormalised(Contraction.Normalise([.. terms]));
    }

    /// <summary>The shell as an input writes it, such as <c>2p 1.72</c>.</summary>
    public override string ToString() => Contraction?.ToString() ?? string.Create(CultureInfo.InvariantCulture, $"{N}{Letters[L]} {Zeta}");

    /// <summary>The shell with exactly these terms, which are another shell's <see cref="Terms"/>.</summary>
    internal static Shell OfNormalised(ShellTerm[] terms) => terms is [{ Coefficient: > 0 } only] ? only.Shell : OfSum(terms);

    /// <summary>The sum of these terms, whatever its norm. No basis holds such a shell.</summary>
    internal static Shell OfSum(ShellTerm[] terms) =>
        new(double.NaN, terms[0].Shell.L, double.NaN) { Contraction = new Contraction(terms) };

    /// <summary>The radial function, for r above 0.</summary>
    internal double Radial(double r) =>
        Contraction?.Terms.Sum(term => term.Coefficient * term.Shell.Radial(r)) ?? Math.Exp(LogNorm + ((N - 1) * Math.Log(r)) - (Zeta * r));

    /// <summary>Function <paramref name="m"/> at an offset from its centre, other than 0.</summary>
    internal double Value(int m, Point offset)
    {
        Span<double> harmonics = stackalloc double[Size];
        RealHarmonics.Solid(L, offset.Normalised(), harmonics);
        return harmonics[L + m] * Radial(offset.Length);
    }

    /// <summary>The integral of 1/r between this shell's radial function and another's on the same centre.</summary>
    internal double InverseRadius(Shell other) => SumOverTerms(other, (n, zeta) => zeta / n);

    /// <summary>Sums the overlap of each two terms times a function of their summed n and their summed zeta.</summary>
    private double SumOverTerms(Shell other, Func<double, double, double> factor)
    {
        double sum = 0;
        foreach ((Shell a, double left) in Terms)
        {
            foreach ((Shell b, double right) in other.Terms)
            {
                sum += left * right * Contraction.Overlap(a, b) * factor(a.N + b.N, a.Zeta + b.Zeta);
            }
        }

        return sum;
    }
}

/// <summary>One term of a contracted shell.</summary>
/// <param name="Shell">An uncontracted shell, whose functions have unit norm.</param>
/// <param name="Coefficient">Its weight in the sum.</param>
public readonly record struct ShellTerm(Shell Shell, double Coefficient);
