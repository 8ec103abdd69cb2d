using StoScf.Basis;

namespace StoScf.Scf;

/// <summary>The kind of Hartree-Fock wave function.</summary>
public enum ScfMethod
{
    /// <summary>Integrals only.</summary>
    None,

    /// <summary>Restricted, closed shell.</summary>
    Rhf,

    /// <summary>Unrestricted.</summary>
    Uhf,

    /// <summary>Restricted, high-spin open shell.</summary>
    Rohf,
}

/// <summary>The settings of the SCF.</summary>
public sealed record ScfOptions
{
    /// <summary>The method; null takes RHF for a singlet and UHF otherwise.</summary>
    public ScfMethod? Method { get; init; }

    /// <summary>The most iterations allowed.</summary>
    public int MaxIterations { get; init; } = 100;

    /// <summary>Whether to test the converged state for instabilities and follow them downhill.</summary>
    public bool Stability { get; init; } = true;

    /// <summary>
    /// The electrons of each symmetry, which every step of the SCF then keeps; null seeks the lowest state of any symmetry.
    /// </summary>
    public SymmetryOccupations? Occupations { get; init; }

    /// <summary>Whether to add the MP2 correlation energy of a closed shell.</summary>
    public bool Mp2 { get; init; }

    /// <summary>Whether MP2 leaves out the core of each atom: as many orbitals as the noble gas before it fills.</summary>
    public bool FrozenCore { get; init; }

    /// <summary>A uniform electric field F, in atomic units. It adds -dipole . F to the energy.</summary>
    public Point Field { get; init; }

    /// <summary>Whether every orbital must meet Kato's cusp condition at every nucleus. Each nucleus then takes one orbital away.</summary>
    public bool Cusp { get; init; }

    /// <summary>Whether derivatives will be taken. Their error is linear in the orbitals', so the SCF then converges further.</summary>
    internal bool ServesDerivatives { get; init; }
}
