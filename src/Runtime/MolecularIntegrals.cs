using StoScf.Basis;

namespace StoScf.Integrals;

/// <summary>How the integrals were computed, and how well.</summary>
/// <param name="TwoRangeCount">Unique two-electron integrals by the two-range expansion or in closed form.</param>
/// <param name="GaussBesselCount">Unique two-electron integrals by Gauss-Bessel quadrature.</param>
/// <param name="MissedCount">Integrals whose error estimate exceeds the tolerance.</param>
/// <param name="LargestError">The largest error estimate, relative to max(1, |value|).</param>
public sealed record IntegralReport(long TwoRangeCount, long GaussBesselCount, long MissedCount, double LargestError)
{
    /// <summary>Describes the worst blocks that missed the tolerance, one line each.</summary>
    public IReadOnlyList<string> MissedBlocks { get; init; } = [];

    /// <summary>Whether every error estimate is within the tolerance.</summary>
    public bool ToleranceMet => MissedCount == 0;
}

/// <summary>Every integral of a molecule.</summary>
/// <param name="Basis">The molecule and its functions.</param>
/// <param name="Options">The tolerance and route that were asked for.</param>
/// <param name="OneElectron">The one-electron matrices.</param>
/// <param name="Repulsion">The two-electron integrals.</param>
/// <param name="Report">The counts by route and the error estimates.</param>
public sealed record MolecularIntegrals(
    MolecularBasis Basis, IntegralOptions Options, OneElectronIntegrals OneElectron, RepulsionIntegrals Repulsion, IntegralReport Report)
{
    /// <summary>The two-electron integrals of erf(omega r)/r, if <see cref="IntegralOptions.Omega"/> is given.</summary>
    public RepulsionIntegrals? LongRange { get; init; }

    /// <summary>Disposes the two-electron integrals, except those that belong to a lender.</summary>
    internal void Release(MolecularIntegrals? lender = null)
    {
        (Repulsion == lender?.Repulsion ? null : Repulsion)?.Dispose();
        (LongRange == lender?.LongRange ? null : LongRange)?.Dispose();
    }
}
