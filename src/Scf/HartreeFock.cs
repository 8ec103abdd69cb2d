using StoScf.Basis;
using StoScf.Integrals;

namespace StoScf.Scf;

/// <summary>A determinant with its energy and Fock matrices. Arrays of two are alpha and beta.</summary>
/// <param name="Orbitals">One set of orbitals as columns, or two for UHF, occupied ones first.</param>
/// <param name="Density">The two densities over the basis functions.</param>
/// <param name="Fock">The two Fock matrices over the basis functions.</param>
/// <param name="OrbitalFock">The two Fock matrices over their spin's orbitals.</param>
/// <param name="Energy">The total energy.</param>
/// <param name="Gradient">The largest Fock element between orbitals of different occupation.</param>
internal sealed record Determinant(Matrix[] Orbitals, Matrix[] Density, Matrix[] Fock, Matrix[] OrbitalFock, double Energy, double Gradient)
{
    /// <summary>
    /// The factor by which independent errors of the integrals reach the energy: the sum of the density's squared elements.
    /// </summary>
    public double Amplification { get; } = 2 * (Density[0].Dot(Density[0]) + Density[1].Dot(Density[1]));

    /// <summary>Energies closer than this cannot be told apart through rounding.</summary>
    public double EnergyNoise => (2e-14 * (10 + Math.Abs(Energy))) + (Conditioning.Rounding * Amplification);
}

/// <summary>The Hartree-Fock energy of one molecule and method, as a function of the orbitals.</summary>
internal sealed class HartreeFock
{
    /// <summary>The gradient at which the SCF has converged, where rounding allows. The energy's error is of its square.</summary>
    public const double GradientThreshold = 1e-8;

    /// <summary>The share of that for derivatives. Accuracy; empirical: a force then errs by less than the threshold.</summary>
    private const double DerivativeShare = 0.1;

    private readonly double nuclearEnergy;

    public HartreeFock(
        MolecularIntegrals integrals,
        ScfMethod method,
        OrthonormalBasis basis,
        Execution execution,
        OccupationPattern? pattern = null,
        ICoulombExchange? builder = null,
        ScfOptions? options = null)
    {
        Field = options?.Field ?? default;
        Method = method;
        Basis = basis;
        Execution = execution;
        Pattern = pattern;
        Overlap = Matrix.From(integrals.OneElectron.Overlap);
        Core = UniformField.CoreHamiltonian(integrals.OneElectron, Field);
        Builder = builder ?? ICoulombExchange.Of(integrals.Repulsion, execution);
        Electrons = [integrals.Basis.Molecule.AlphaElectrons, integrals.Basis.Molecule.BetaElectrons];
        nuclearEnergy = UniformField.NuclearEnergy(integrals.Basis.Molecule, Field);
        Blocks = new OrbitalBlocks(basis, pattern, Sets);
        Rotations = new OrbitalRotations(Electrons, Blocks.Species);

        // A unit vector's coefficients reach s^(-1/2), and carry the rounding of the Fock matrix into the gradient.
        // Cholesky vectors move that matrix by more than their threshold, so a smaller gradient would gain nothing.
        double rounding = 2e-15 * Vectors.LargestMagnitude(Core.Values) / Math.Sqrt(basis.SmallestKept);
        Resolution = integrals.Options.Cholesky ?? 0;
        Threshold =
            Math.Max(rounding, (options?.ServesDerivatives == true ? DerivativeShare : 1) * Math.Max(GradientThreshold, Resolution));
    }

    public ScfMethod Method { get; }

    public Point Field { get; }

    public Matrix Overlap { get; }

    public Matrix Core { get; }

    public OrthonormalBasis Basis { get; }

    public Matrix Orthonormal => Basis.Vectors;

    public Execution Execution { get; }

    /// <summary>The occupations that are held, if any.</summary>
    public OccupationPattern? Pattern { get; }

    public OrbitalBlocks Blocks { get; }

    public ICoulombExchange Builder { get; }

    public OrbitalRotations Rotations { get; }

    /// <summary>The alpha and beta electron counts.</summary>
    public int[] Electrons { get; }

    /// <summary>The gradient at which this problem has converged.</summary>
    public double Threshold { get; }

    /// <summary>States that are closer in energy than this differ only by the Cholesky vectors' error. 0 without vectors.</summary>
    public double Resolution { get; }

    /// <summary>The number of sets of orbitals.</summary>
    public int Sets => Method == ScfMethod.Uhf ? 2 : 1;

    /// <summary>The number of distinct spin densities.</summary>
    public int Spins => Sets == 1 && Electrons[0] == Electrons[1] ? 1 : 2;

    /// <summary>A result's problem, with no occupations held, and its determinant.</summary>
    public static (HartreeFock Problem, Determinant State) Of(ScfResult scf, MolecularIntegrals integrals, Execution execution)
    {
        OrthonormalBasis basis = Conditioning.SpaceOf(scf, integrals);
        var problem = new HartreeFock(integrals, scf.Method, basis, execution, options: new ScfOptions { Field = scf.Field });
        return (problem, problem.Evaluate([.. Enumerable.Range(0, problem.Sets).Select(set => Matrix.From(scf.Coefficients, set))]));
    }

    /// <summary>The electrons in an orbital of a set.</summary>
    public int Occupation(int set, int orbital) => (orbital < Electrons[set] ? 1 : 0) + (Sets == 1 && orbital < Electrons[1] ? 1 : 0);

    public bool IsConverged(Determinant state) =>
        state.Gradient < Math.Max(Threshold, Math.Min(1e-5, Conditioning.Rounding * state.Amplification));

    /// <summary>E = sum over spins of tr D (h + F) / 2, with F = h + J(both spins) - K(own spin).</summary>
    public Determinant Evaluate(Matrix[] orbitals)
    {
        var occupied = new Density[Spins];
        for (int spin = 0; spin < Spins; spin++)
        {
            occupied[spin] = Density.OfOrbitals(orbitals[spin % Sets].ColumnRange(0, Electrons[spin]));
        }

        CoulombExchange[] fields = Builder.Contract(occupied);
        Matrix[] density = Array.ConvertAll(occupied, spin => spin.Matrix);
        Matrix direct = Core + fields[0].Coulomb + fields[^1].Coulomb;
        Matrix[] fock = [direct - fields[0].Exchange, direct - fields[^1].Exchange];
        double energy = nuclearEnergy + (0.5 * (density[0].Dot(Core + fock[0]) + density[^1].Dot(Core + fock[1])));
        return Describe(orbitals, [density[0], density[^1]], fock, energy);
    }

    /// <summary>The same determinant in orbitals that mix only those of equal occupation.</summary>
    public Determinant Reexpress(Determinant state, Matrix[] orbitals) => Describe(orbitals, state.Density, state.Fock, state.Energy);

    public Determinant Rotate(Determinant state, double[] angles) => Evaluate(Turned(state.Orbitals, angles));

    /// <summary>The orbitals C exp(kappa).</summary>
    public Matrix[] Turned(Matrix[] orbitals, double[] angles)
    {
        Matrix[] generators = Rotations.Generators(angles), turned = new Matrix[Sets];
        for (int set = 0; set < Sets; set++)
        {
            turned[set] = orbitals[set] * generators[set].Exponential();
        }

        return turned;
    }

    private Determinant Describe(Matrix[] orbitals, Matrix[] density, Matrix[] fock, double energy)
    {
        Matrix alpha = fock[0].Between(orbitals[0]);
        Matrix[] orbitalFock = [alpha, Spins == 1 ? alpha : fock[1].Between(orbitals[^1])];
        return new Determinant(orbitals, density, fock, orbitalFock, energy, Rotations.LargestCoupling(orbitalFock));
    }
}
