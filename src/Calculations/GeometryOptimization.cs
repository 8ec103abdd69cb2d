using StoScf.Basis;
using StoScf.Input;
using StoScf.Integrals;
using StoScf.Output;
using StoScf.Runtime.Runs;
using StoScf.Scf;
using static System.FormattableString;

namespace StoScf;

/// <summary>When a <see cref="GeometryOptimization"/> ends.</summary>
public sealed record GeometryOptions
{
    /// <summary>It has converged when the force on every atom is below this, in hartree per bohr.</summary>
    public double MaxForce { get; init; } = PropertyRun.StationaryForce;

    /// <summary>The most gradients.</summary>
    public int MaxSteps { get; init; } = 200;
}

/// <summary>The geometry of lowest SCF energy near an input's, as <c>stoscf optimize --vary geometry</c> finds it.</summary>
public sealed class GeometryOptimization
{
    private GeometryOptimization(CalculationInput start, GeometryOptimiser optimiser, bool interrupted)
    {
        (Path, (Best, Scf), Warnings) = (optimiser.Path, optimiser.Best!.Value, optimiser.Warnings);
        (Converged, Interrupted, ToleranceMet) = (optimiser.Converged && !interrupted, interrupted, optimiser.ToleranceMet);
        string mark = interrupted ? ", INTERRUPTED, NOT CONVERGED" : Converged ? "" : ", NOT CONVERGED";
        string comment = Invariant($"stoscf optimize over the geometry{mark}: energy {Best.Energy:F10} hartree, ")
            + Invariant($"largest force {Best.LargestForce:0.0e0}");
        Input = start with { Basis = start.Basis.At(Best.Positions), Warnings = [], StateOrigin = null };
        Input = Input with { Text = InputWriter.Text(Input, comment) };
    }

    /// <summary>The input at the best geometry. Its <see cref="CalculationInput.Text"/> is YAML that stands alone.</summary>
    public CalculationInput Input { get; }

    /// <summary>The best geometry, with its energy and gradient.</summary>
    public GeometryStep Best { get; }

    /// <summary>The SCF there.</summary>
    public ScfResult Scf { get; }

    /// <summary>Every geometry whose gradient was taken, in order.</summary>
    public IReadOnlyList<GeometryStep> Path { get; }

    /// <summary>Whether the forces fell below the limit.</summary>
    public bool Converged { get; }

    /// <summary>Whether the work was cancelled, so that this is only the best geometry up to then.</summary>
    public bool Interrupted { get; }

    /// <summary>Whether the integrals at the best geometry met the tolerance.</summary>
    public bool ToleranceMet { get; }

    /// <summary>Changes of state, and steps whose SCF failed.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The integrals at the best geometry, if they are still at hand.</summary>
    private MolecularIntegrals? Kept { get; set; }

    /// <summary>Minimises the energy in the input's basis, state and method. Nothing is written.</summary>
    /// <param name="input">The starting point.</param>
    /// <param name="options">When to end.</param>
    /// <param name="execution">The threads and memory. Once a gradient is known, cancellation gives a result instead of throwing.</param>
    /// <param name="onStep">Hears each step.</param>
    /// <exception cref="ArgumentException">There is no energy, or there are ghosts or a field, or the basis is too small.</exception>
    public static GeometryOptimization Run(
        CalculationInput input, GeometryOptions? options = null, Execution? execution = null, Action<GeometryStep>? onStep = null)
    {
        GeometryOptimization best = RunAndKeep(input, options ?? new GeometryOptions(), execution ?? new Execution(), onStep);
        best.Kept?.Repulsion.Dispose();
        best.Kept = null;
        return best;
    }

    /// <summary>The same, but the last integrals stay for <see cref="ToResult"/>, which must follow.</summary>
    internal static GeometryOptimization RunAndKeep(
        CalculationInput input, GeometryOptions options, Execution execution, Action<GeometryStep>? onStep)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.MaxSteps, 1, nameof(options));
        if (Obstacle(input, options) is { } obstacle)
        {
            throw new ArgumentException(obstacle, nameof(input));
        }

        var optimiser = new GeometryOptimiser(input.Basis, input.Integrals, input.Scf, execution);
        try
        {
            MolecularIntegrals? kept = optimiser.Minimise(options.MaxForce, options.MaxSteps, onStep)?.Integrals;
            return new GeometryOptimization(input, optimiser, interrupted: false) { Kept = kept };
        }
        catch (Exception error) when (optimiser.Best is not null && error.GetBaseException() is OperationCanceledException)
        {
            return new GeometryOptimization(input, optimiser, interrupted: true);
        }
    }

    /// <summary>
    /// The whole result at the best geometry: the state that was followed, the path, the gradient, and the MP2 energy and the properties
    /// that the input asks for. The caller owns its integrals.
    /// </summary>
    public RunResult ToResult(Execution? execution = null)
    {
        execution ??= new Execution();
        MolecularIntegrals integrals = Kept ?? IntegralEngine.Compute(Input.Basis, Input.Integrals.ForEnergy, execution);
        Kept = null;
        try
        {
            integrals = FurtherIntegrals.AddTo(integrals, Input.Integrals, execution, new RunEnvironment());
            ScfOptions options = Input.Scf with { ServesDerivatives = true, Stability = false };
            ScfResult scf = options.Mp2 ? ScfSolver.SolveFrom(Scf.Coefficients, integrals, options, execution) : Scf;
            string[] unfinished = Converged ? [] : [Invariant($"The optimisation did not converge: a force is {Best.LargestForce:0.0e0}.")];
            scf = scf with { Warnings = [.. scf.Warnings, .. Warnings, .. unfinished] };
            var properties = new PropertyRun(scf, integrals, options, execution) { KnownGradient = Best.Gradient };
            return new RunResult(Input.Title, Input.Text, integrals, scf)
            {
                Path = Path,
                Properties = properties.Compute(Input.Properties | PropertyKinds.Gradient),
            };
        }
        catch
        {
            integrals.Release();
            throw;
        }
    }

    /// <summary>Writes the path as the frames of an xyz file, in angstrom.</summary>
    public void WritePath(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        Molecule molecule = Input.Basis.Molecule;
        foreach ((int index, GeometryStep step) in Path.Index())
        {
            writer.WriteLine(Invariant($"{molecule.Atoms.Count}"));
            writer.WriteLine(
                Invariant($"step={index + 1} hartree={step.Energy:F10} largest_force={step.LargestForce:0.0e0} ")
                + Invariant($"charge={molecule.Charge} multiplicity={molecule.Multiplicity}"));
            foreach ((Atom atom, Point position) in molecule.Atoms.Zip(step.Positions))
            {
                (double x, double y, double z) = Lengths.AngstromPerBohr * position;
                writer.WriteLine(Invariant($"{atom.Symbol,-2} {x,16:F10} {y,16:F10} {z,16:F10}"));
            }
        }
    }

    /// <summary>Why an input's geometry cannot be optimised, or null.</summary>
    internal static string? Obstacle(CalculationInput input, GeometryOptions options) =>
        input.Method == ScfMethod.None ? "There is no energy to minimise, as the SCF method is none. Choose rhf, uhf or rohf."
        : input.Basis.Molecule.Atoms.Count < 2 ? "One atom has no geometry. Vary its exponents instead."
        : PropertiesKey.ObstacleToMotion("Optimised geometries", input.Basis.Molecule, input.Scf) is var (cause, cure) ? $"{cause} {cure}"
        : !(options.MaxForce >= LeastForce(input.Integrals))
            ? Invariant($"A force of {options.MaxForce:0.###e0} is below the error of this input's gradient, ")
                + Invariant($"{LeastForce(input.Integrals):0.###e0}. Allow a larger force, or tighten the integrals.")
        : null;

    /// <summary>Empirical: about the error of a force.</summary>
    private static double LeastForce(IntegralOptions options) => Math.Max(1e-8, options.Cholesky ?? (10 * options.Tolerance));
}
