namespace StoScf.Scf;

/// <summary>One step of the SCF.</summary>
/// <param name="Number">The step, from 1.</param>
/// <param name="Energy">The total energy, in hartree.</param>
/// <param name="Gradient">The largest element of the orbital gradient.</param>
public readonly record struct ScfIteration(int Number, double Energy, double Gradient);

/// <summary>The parts of the total energy, in hartree.</summary>
/// <param name="Kinetic">The electrons' kinetic energy.</param>
/// <param name="NuclearAttraction">The attraction of electrons and nuclei.</param>
/// <param name="ElectronRepulsion">The Coulomb and exchange energy.</param>
/// <param name="NuclearRepulsion">The repulsion of the nuclei.</param>
public sealed record EnergyParts(double Kinetic, double NuclearAttraction, double ElectronRepulsion, double NuclearRepulsion)
{
    /// <summary>The energy of electrons and nuclei in an applied field.</summary>
    public double Field { get; init; }

    /// <summary>The total energy.</summary>
    public double Total => Kinetic + NuclearAttraction + ElectronRepulsion + NuclearRepulsion + Field;

    /// <summary>-V/T, which is 2 for the exact wave function at equilibrium. NaN without electrons.</summary>
    public double VirialRatio => Kinetic > 0 ? -(Total - Kinetic) / Kinetic : double.NaN;
}

/// <summary>What follows from the density. Lists have one entry an atom.</summary>
public sealed record ScfProperties
{
    /// <summary>The dipole moment of nuclei and electrons about the origin, in atomic units.</summary>
    public required Basis.Point DipoleMoment { get; init; }

    /// <summary>The Mulliken charges.</summary>
    public required IReadOnlyList<double> MullikenCharges { get; init; }

    /// <summary>The Lowdin charges.</summary>
    public required IReadOnlyList<double> LowdinCharges { get; init; }

    /// <summary>The Mulliken electrons of each atom in s to h functions, [A, 6]. Null if read from a file that lacks them.</summary>
    public double[,]? ShellPopulations { get; init; }

    /// <summary>The expectation value of S^2.</summary>
    public required double SpinSquared { get; init; }

    /// <summary>The electron density at each nucleus; infinite where an occupied function has n &lt; 1.</summary>
    public required IReadOnlyList<double> DensityAtNuclei { get; init; }

    /// <summary>-rho'/(2 Z rho) of the spherically averaged density at each nucleus: 1 if exact, NaN where it is undefined.</summary>
    public required IReadOnlyList<double> CuspRatios { get; init; }
}

/// <summary>A Hartree-Fock solution over N functions and M orbitals, with S = 2 sets of orbitals for UHF and 1 otherwise.</summary>
public sealed record ScfResult
{
    /// <summary>The method that ran.</summary>
    public required ScfMethod Method { get; init; }

    /// <summary>Whether the SCF converged.</summary>
    public required bool Converged { get; init; }

    /// <summary>The energy and its parts.</summary>
    public required EnergyParts Energy { get; init; }

    /// <summary>The orbitals as columns, [S, N, M].</summary>
    public required double[,,] Coefficients { get; init; }

    /// <summary>The orbital energies in hartree, [S, M].</summary>
    public required double[,] OrbitalEnergies { get; init; }

    /// <summary>The electrons in each orbital, [S, M].</summary>
    public required double[,] Occupations { get; init; }

    /// <summary>The alpha and beta density matrices, [2, N, N].</summary>
    public required double[,,] Density { get; init; }

    /// <summary>The path to convergence.</summary>
    public required IReadOnlyList<ScfIteration> Iterations { get; init; }

    /// <summary>The dipole moment, charges and the like.</summary>
    public required ScfProperties Properties { get; init; }

    /// <summary>The uniform electric field that was applied, in atomic units.</summary>
    public Basis.Point Field { get; init; }

    /// <summary>
    /// If the orbitals meet the cusp condition, the energy in hartree by which the same state falls without it; otherwise null.
    /// </summary>
    public double? CuspCost { get; init; }

    /// <summary>The MP2 correlation energy in hartree, if it was asked for.</summary>
    public double? Mp2Correlation { get; init; }

    /// <summary>The number of lowest orbitals that MP2 left out.</summary>
    public int Mp2FrozenOrbitals { get; init; }

    /// <summary>The orbitals' irreps and the state's. Null if read from a file that lacks them.</summary>
    public StateSymmetry? Symmetry { get; init; }

    /// <summary>The occupations that were held, as <c>scf.occupations</c> takes them; null if none were.</summary>
    public string? HeldOccupations { get; init; }

    /// <summary>What the SCF did that the user should know, such as following an instability.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Reasons to doubt the result, and advice.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The density of both spins.</summary>
    internal Matrix TotalDensity() => Matrix.From(Density, 0) + Matrix.From(Density, 1);

    /// <summary>The alpha density less the beta.</summary>
    internal Matrix SpinDensity() => Matrix.From(Density, 0) - Matrix.From(Density, 1);
}
