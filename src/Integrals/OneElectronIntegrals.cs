using System.Collections.ObjectModel;

namespace StoScf.Integrals;

/// <summary>The one-electron matrices, in atomic units.</summary>
/// <param name="Overlap">The overlap, [N, N].</param>
/// <param name="Kinetic">The kinetic energy, [N, N].</param>
/// <param name="Nuclear">The attraction to all nuclei, [N, N].</param>
/// <param name="Dipole">The matrices of +x, +y and +z about the origin, [3, N, N].</param>
public sealed record OneElectronIntegrals(double[,] Overlap, double[,] Kinetic, double[,] Nuclear, double[,,] Dipole)
{
    /// <summary>The matrices of each of <see cref="IntegralOptions.Operators"/>, by its name, as [component, N, N].</summary>
    public IReadOnlyDictionary<string, double[,,]> Operators { get; init; } = ReadOnlyDictionary<string, double[,,]>.Empty;
}
