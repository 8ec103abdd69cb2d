namespace StoScf.Integrals;

/// <summary>How multi-centre two-electron integrals are computed.</summary>
public enum IntegralMethod
{
    /// <summary>The two-range expansion on three centres or fewer; Gauss-Bessel on four, and where a series misses the tolerance.</summary>
    Auto,

    /// <summary>Gauss-Bessel quadrature for every multi-centre two-electron integral.</summary>
    GaussBessel,
}

/// <summary>The accuracy and the route of the integrals.</summary>
public sealed record IntegralOptions
{
    /// <summary>The tightest tolerance on offer.</summary>
    internal const double TightestTolerance = 1e-12;

    /// <summary>The loosest tolerance on offer.</summary>
    internal const double LoosestTolerance = 1e-4;

    /// <summary>The range of <see cref="Cholesky"/>.</summary>
    internal const double TightestCholesky = 1e-10, LoosestCholesky = 1e-4;

    /// <summary>The range of <see cref="Omega"/>.</summary>
    internal const double LeastOmega = 1e-3, LargestOmega = 1e3;

    /// <summary>As one text, so that equal lists make equal records.</summary>
    private readonly string operators = "";

    /// <summary>Every integral is within this times max(1, |value|) of the exact one. From 1e-12 to 1e-4.</summary>
    public double Tolerance { get; init; } = 1e-10;

    /// <summary>The route.</summary>
    public IntegralMethod Method { get; init; } = IntegralMethod.Auto;

    /// <summary>
    /// If given, from 1e-10 to 1e-4: the two-electron integrals are kept as Cholesky vectors, and each one that is rebuilt from them is
    /// within this of the exact one. <see cref="Tolerance"/> then holds for the one-electron integrals.
    /// </summary>
    public double? Cholesky { get; init; }

    /// <summary>
    /// The tolerance of the integrals from which the vectors are made. By default it is a twentieth of <see cref="Cholesky"/>, and it is
    /// never taken looser than that.
    /// </summary>
    public double? CholeskyTolerance { get; init; }

    /// <summary>
    /// The names of further one-electron operators: <c>second_moments</c>, <c>nabla</c>, <c>angular_momentum</c> and <c>attraction</c>.
    /// </summary>
    public IReadOnlyList<string> Operators
    {
        get => operators.Split(',', StringSplitOptions.RemoveEmptyEntries);
        init => operators = string.Join(',', value.Distinct());
    }

    /// <summary>
    /// If given, from 1e-3 to 1e3 in inverse bohr: the two-electron integrals of erf(omega r)/r are computed too. They are always packed,
    /// and within <see cref="Tolerance"/>.
    /// </summary>
    public double? Omega { get; init; }

    /// <summary>
    /// 1/omega^2 if the two-electron operator itself is erf(omega r)/r, and 0 if it is 1/r. The former is the potential of a unit
    /// Gaussian charge of this inverse exponent.
    /// </summary>
    internal double KernelWidth { get; init; }

    /// <summary>The same without the integrals that no energy needs.</summary>
    internal IntegralOptions ForEnergy => this with { Operators = [], Omega = null };

    /// <summary>The options of the run that gives the integrals of erf(omega r)/r, or null.</summary>
    internal IntegralOptions? ForLongRange => Omega is { } omega
        ? new IntegralOptions { Tolerance = Tolerance, Method = IntegralMethod.GaussBessel, KernelWidth = 1 / (omega * omega) }
        : null;

    /// <summary>The tolerance at which two-electron integrals are computed.</summary>
    internal double RepulsionTolerance => Cholesky is { } threshold
        ? Math.Max(TightestTolerance, Math.Min(CholeskyTolerance ?? threshold, threshold / 20))
        : Tolerance;

    /// <summary>The error that a two-electron integral may have, as it is read.</summary>
    internal double RepulsionError => Cholesky ?? Tolerance;
}
