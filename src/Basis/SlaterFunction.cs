namespace StoScf.Basis;

/// <summary>One normalised function N r^(n-1) exp(-zeta r) Y_lm at a place in space.</summary>
/// <param name="Shell">Its n, l and zeta.</param>
/// <param name="M">Its real harmonic: m &lt; 0 is the sine, and m = -1, 0, 1 are +y, +z, +x.</param>
/// <param name="Centre">Its centre, in bohr.</param>
public readonly record struct SlaterFunction(Shell Shell, int M, Point Centre)
{
    /// <summary>The value at a point. At the centre itself it is the limit, or NaN if there is none.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The function's parameters are outside their ranges.</exception>
    public double ValueAt(Point point)
    {
        Check(nameof(Shell), Shell.Letters.Length - 1, 50);
        if (Shell.IsContracted)
        {
            return Primitives().Sum(term => term.Coefficient * term.Function.ValueAt(point));
        }

        Point offset = point - Centre;
        return offset.Length != 0 ? Shell.Value(M, offset)
            : Shell.N > 1 ? 0
            : Shell.L > 0 ? double.NaN
            : Shell.N == 1 ? Shell.Amplitude
            : double.PositiveInfinity;
    }

    /// <summary>Why this is no Slater function within these limits, or null if it is one.</summary>
    internal string? Fault(int maxL, double maxN) =>
        Shell.IsContracted ? Primitives().Select(term => term.Function.Fault(maxL, maxN)).FirstOrDefault(fault => fault is not null)
        : !(Shell.N > 0.5 && Shell.N <= maxN) ? FormattableString.Invariant($"n must lie above 1/2 and up to {maxN}")
        : !(Shell.Zeta >= 1e-3 && Shell.Zeta <= 1e4) ? "zeta must lie between 1e-3 and 1e4"
        : Shell.L < 0 || Shell.L > maxL ? $"l must lie between 0 and {maxL}"
        : M < -Shell.L || M > Shell.L ? $"m must lie between {-Shell.L} and {Shell.L}"
        : !double.IsFinite(Centre.Length) ? "the centre must be finite"
        : null;

    /// <summary>The uncontracted functions whose sum this is.</summary>
    internal IEnumerable<(SlaterFunction Function, double Coefficient)> Primitives()
    {
        SlaterFunction self = this;
        return Shell.Terms.Select(term => (self with { Shell = term.Shell }, term.Coefficient));
    }

    internal void Check(string name, int maxL, double maxN)
    {
        if (Fault(maxL, maxN) is { } fault)
        {
            throw new ArgumentOutOfRangeException(name, $"Not a valid function: {fault}.");
        }
    }
}
