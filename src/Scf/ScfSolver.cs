using StoScf.Basis;
using StoScf.Integrals;
using static System.FormattableString;

namespace StoScf.Scf;

/// <summary>Solves the Roothaan equations: RHF, UHF and ROHF.</summary>
public static class ScfSolver
{
    /// <summary>
    /// Finds the lowest Hartree-Fock state, within the occupations if any are given. The result does not depend on the number of
    /// threads.
    /// </summary>
    /// <param name="integrals">The molecule and its integrals.</param>
    /// <param name="options">The method and limits.</param>
    /// <param name="execution">The threads and cancellation.</param>
    /// <param name="onIteration">Hears each iteration as it ends.</param>
    /// <exception cref="ArgumentException">
    /// The method or the occupations do not fit the state, or the basis cannot hold the electrons or meet the cusp condition.
    /// </exception>
    public static ScfResult Solve(
        MolecularIntegrals integrals, ScfOptions? options = null, Execution? execution = null, Action<ScfIteration>? onIteration = null) =>
        SolveFrom(null, integrals, options, execution, onIteration);

    /// <summary>
    /// As <see cref="Solve"/>, from the <see cref="ScfResult.Coefficients"/> of any earlier result with as many functions.
    /// </summary>
    internal static ScfResult SolveFrom(
        double[,,]? start, MolecularIntegrals integrals, ScfOptions? options = null, Execution? execution = null,
        Action<ScfIteration>? onIteration = null)
    {
        ArgumentNullException.ThrowIfNull(integrals);
        options ??= new ScfOptions();
        execution ??= new Execution();
        ArgumentOutOfRangeException.ThrowIfLessThan(options.MaxIterations, 1);
        if (!double.IsFinite(options.Field.Length))
        {
            throw new ArgumentException("The field is not finite.", nameof(options));
        }

        if (options.Cusp && CuspConditions.Obstacle(integrals.Basis) is var (cause, cure))
        {
            throw new ArgumentException($"{cause} {cure}");
        }

        ScfMethod method = CheckedMethod(integrals.Basis.Molecule, options);
        var remarks = new Remarks([], []);
        OccupationPattern? pattern = CheckedPattern(integrals.Basis, method, options);
        Matrix? guess = null;
        Matrix[] Start(HartreeFock sized) =>
            start is not null ? StartingOrbitals.FromCoefficients(sized, start)
            : pattern is { IsByShell: true } && LoneAtom.Of(sized, integrals) is { } atom ? atom.HeldStart()
            : StartingOrbitals.FromDensity(sized, guess ??= AtomicGuess.Density(integrals));
        (HartreeFock problem, Determinant state) = Conditioning.Prepare(integrals, method, options, pattern, execution, Start, remarks);
        var descent = new Descent(problem, options.MaxIterations, onIteration);
        state = descent.Converge(state);
        if (descent.StalledAt is { } stalled)
        {
            remarks.Notes.Add(Invariant($"DIIS stalled, and second-order steps took over after iteration {stalled}."));
        }

        bool converged = problem.IsConverged(state);
        if (converged && options.Stability)
        {
            (state, converged) = GroundState.Find(problem, descent, state, integrals, remarks);
        }

        if (!converged)
        {
            remarks.Warnings.Add(Advice(problem, state, options));
        }

        Conditioning.WarnOfCancellation(state, integrals, remarks);
        ScfResult result = Summarise(problem, CanonicalOrbitals.Sorted(problem, state), integrals, converged, descent.Iterations);
        result = WithSymmetry(result, integrals, remarks) with { HeldOccupations = options.Occupations?.ToString() };
        WarnOfUnboundElectrons(result, remarks);
        result = options.Cusp ? result with { CuspCost = CuspCost.Of(problem, state, integrals, options, remarks) } : result;
        result = options.Mp2 ? Mp2.AddTo(result, integrals, options.FrozenCore, execution, remarks) : result;
        return result with { Notes = remarks.Notes, Warnings = remarks.Warnings };
    }

    private static ScfMethod CheckedMethod(Molecule molecule, ScfOptions options)
    {
        int unpaired = molecule.Multiplicity - 1;
        if (unpaired < 0 || unpaired > molecule.Electrons || (molecule.Electrons - unpaired) % 2 != 0)
        {
            throw new ArgumentException($"{molecule.Electrons} electrons cannot have multiplicity {molecule.Multiplicity}.");
        }

        return (options.Method ?? (unpaired == 0 ? ScfMethod.Rhf : ScfMethod.Uhf)) switch
        {
            ScfMethod.Rhf when unpaired > 0 =>
                throw new ArgumentException($"RHF needs a singlet, not multiplicity {molecule.Multiplicity}. Use UHF or ROHF."),
            (ScfMethod.Rhf or ScfMethod.Uhf or ScfMethod.Rohf) and var method => method,
            _ => throw new ArgumentException("The SCF method must be RHF, UHF or ROHF."),
        };
    }

    private static OccupationPattern? CheckedPattern(MolecularBasis basis, ScfMethod method, ScfOptions options)
    {
        var faults = new List<OccupationFault>();
        return options.Occupations is not { } occupations ? null
            : OccupationPattern.Of(occupations, basis, restricted: method != ScfMethod.Uhf, faults, options.Field)
                ?? throw new ArgumentException(string.Join(' ', faults.Select(fault => $"{fault.Cause} {fault.Cure}")));
    }

    private static ScfResult WithSymmetry(ScfResult result, MolecularIntegrals integrals, Remarks remarks)
    {
        var group = PointGroup.Of(integrals.Basis);
        var adapted = AdaptedOrbitals.Of(group, integrals, result.Coefficients);
        if (adapted.IsBroken && result.Converged)
        {
            string kept = adapted.Subgroup.Table.Name, breaks = $"The solution breaks the {group} symmetry of the nuclei";
            remarks.Notes.Add(
                result.Field != default ? $"{breaks}, as a field may cause. It keeps {kept}."
                : adapted.Subgroup.Table == new SubgroupSearch(group).Largest
                    ? $"{breaks}, as any one component of a degenerate state does. It keeps {kept}."
                : $"{breaks}, and keeps only {kept}. Give scf.occupations to hold a higher symmetry.");
        }

        Molecule molecule = integrals.Basis.Molecule;
        return result with { Symmetry = StateSymmetry.Of(adapted.Subgroup, adapted.IsBroken, adapted.Irreps, adapted.Weights, molecule) };
    }

    private static void WarnOfUnboundElectrons(ScfResult result, Remarks remarks)
    {
        (double highest, int orbital) = (0, -1);
        for (int set = 0; set < result.Occupations.GetLength(0); set++)
        {
            for (int p = 0; p < result.Occupations.GetLength(1) && result.Occupations[set, p] > 0; p++)
            {
                (highest, orbital) = result.OrbitalEnergies[set, p] > highest ? (result.OrbitalEnergies[set, p], p) : (highest, orbital);
            }
        }

        if (orbital >= 0 && result.Converged)
        {
            remarks.Warnings.Add(
                Invariant($"The occupied orbital {orbital + 1} lies above zero, at {highest:+0.000###} hartree: its electron is unbound, ")
                + "and only the basis holds it. Check the charge, and add diffuse shells, with about half the smallest exponent. "
                + "If it stays above zero, Hartree-Fock does not bind this state.");
        }
    }

    private static string Advice(HartreeFock problem, Determinant state, ScfOptions options) =>
        (problem.IsConverged(state)
            ? Invariant($"The SCF did not converge to a minimum in {options.MaxIterations} iterations: it stopped at a saddle point. ")
            : Invariant($"The SCF did not converge in {options.MaxIterations} iterations: the gradient is {state.Gradient:0.0e0}, and ")
                + Invariant($"must fall below {problem.Threshold:0.0e0}. "))
        + "Raise scf.max_iterations. If that does not help, check the units, charge and multiplicity, and remove nearly dependent shells.";

    private static ScfResult Summarise(
        HartreeFock problem, Determinant state, MolecularIntegrals integrals, bool converged, List<ScfIteration> iterations)
    {
        int orbitals = problem.Orthonormal.Columns;
        double[,] energies = new double[problem.Sets, orbitals], occupations = new double[problem.Sets, orbitals];
        for (int set = 0; set < problem.Sets; set++)
        {
            Matrix fock = CanonicalOrbitals.Operator(problem, state, set);
            for (int p = 0; p < orbitals; p++)
            {
                energies[set, p] = fock[p, p];
                occupations[set, p] = problem.Occupation(set, p);
            }
        }

        Matrix density = state.Density[0] + state.Density[1];
        ScfProperties properties = DensityProperties.Of(integrals, state.Density[0], state.Density[1], problem.Method);
        var parts = new EnergyParts(
            density.Dot(Matrix.From(integrals.OneElectron.Kinetic)),
            density.Dot(Matrix.From(integrals.OneElectron.Nuclear)),
            0.5 * (state.Density[0].Dot(state.Fock[0] - problem.Core) + state.Density[1].Dot(state.Fock[1] - problem.Core)),
            integrals.Basis.Molecule.NuclearRepulsion())
        {
            Field = 0 - problem.Field.Dot(properties.DipoleMoment),
        };
        return new ScfResult
        {
            Method = problem.Method,
            Converged = converged,
            Energy = parts,
            Coefficients = Matrix.Stack(state.Orbitals),
            OrbitalEnergies = energies,
            Occupations = occupations,
            Density = Matrix.Stack(state.Density),
            Iterations = iterations,
            Properties = properties,
            Field = problem.Field,
        };
    }
}

/// <summary>Collects <see cref="ScfResult.Notes"/> and <see cref="ScfResult.Warnings"/>.</summary>
internal sealed record Remarks(List<string> Notes, List<string> Warnings);
