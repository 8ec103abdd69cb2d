using StoScf.Input;
using StoScf.Integrals;
using StoScf.Scf;
using static System.FormattableString;

namespace StoScf;

/// <summary>What a <see cref="BasisOptimization"/> varies, and for how long.</summary>
public sealed record OptimizationOptions
{
    /// <summary>Whether each shell's n varies as well as its zeta.</summary>
    public bool VaryN { get; init; }

    /// <summary>The most steps.</summary>
    public int MaxSteps { get; init; } = 200;
}

/// <summary>The basis of lowest SCF energy near an input's, as <c>stoscf optimize</c> finds it.</summary>
public sealed class BasisOptimization
{
    private readonly OptimisedBasis best;

    private BasisOptimization(CalculationInput start, OptimizationOptions options, OptimisedBasis best)
    {
        this.best = best;
        string mark = best.Interrupted ? ", INTERRUPTED, NOT CONVERGED" : best.Converged ? "" : ", NOT CONVERGED";
        string comment =
            Invariant($"stoscf optimize over {(options.VaryN ? "zeta and n" : "zeta")}{mark}: energy {Scf.Energy.Total:F10} hartree");
        Input = start with { Basis = best.Basis, Warnings = [], StateOrigin = null };
        Input = Input with { Text = InputWriter.Text(Input, comment) };
    }

    /// <summary>The input with the best basis. Its <see cref="CalculationInput.Text"/> is YAML that stands alone.</summary>
    public CalculationInput Input { get; }

    /// <summary>The SCF in that basis.</summary>
    public ScfResult Scf => best.Scf;

    /// <summary>The energy in the starting basis, in hartree.</summary>
    public double InitialEnergy => best.InitialEnergy;

    /// <summary>Whether a minimum was reached.</summary>
    public bool Converged => best.Converged;

    /// <summary>Whether the work was cancelled, so that this is only the best basis up to then.</summary>
    public bool Interrupted => best.Interrupted;

    /// <summary>Whether the integrals of the best basis met the tolerance.</summary>
    public bool ToleranceMet => best.ToleranceMet;

    /// <summary>The last largest derivative of the energy by ln zeta or ln n; NaN if none was taken.</summary>
    public double Gradient => best.Gradient;

    /// <summary>Minimises the energy at the input's geometry, state and method. Nothing is written.</summary>
    /// <param name="input">The starting point.</param>
    /// <param name="options">What varies; by default the exponents.</param>
    /// <param name="execution">The threads and memory. Once the first energy is known, cancellation gives a result instead of
    /// throwing.</param>
    /// <param name="onStep">Hears the energy and the gradient of each step.</param>
    /// <exception cref="ArgumentException">There is no energy to minimise, or the basis cannot hold the electrons.</exception>
    public static BasisOptimization Run(
        CalculationInput input, OptimizationOptions? options = null, Execution? execution = null, Action<ScfIteration>? onStep = null)
    {
        ArgumentNullException.ThrowIfNull(input);
        options ??= new OptimizationOptions();
        ArgumentOutOfRangeException.ThrowIfLessThan(options.MaxSteps, 1, nameof(options));
        if (Obstacle(input) is { } obstacle)
        {
            throw new ArgumentException(obstacle, nameof(input));
        }

        var freedom = new ShellFreedom(options.VaryN, Limits.SmallestZeta, Limits.LargestZeta, Limits.LargestN);
        var optimiser = new ExponentOptimiser(input.Basis, freedom, input.Integrals, input.Scf, execution ?? new Execution());
        return new BasisOptimization(input, options, optimiser.Minimise(options.MaxSteps, onStep));
    }

    /// <summary>Why an input has nothing to optimise, or null.</summary>
    internal static string? Obstacle(CalculationInput input) =>
        input.Method == ScfMethod.None ? "There is no energy to minimise, as the SCF method is none. Choose rhf, uhf or rohf."
        : input.Basis.Molecule.Electrons == 0 ? "There are no electrons, so the energy does not depend on the basis. Check the charge."
        : input.Basis.Functions.All(function => function.Shell.IsContracted)
            ? "Every shell is contracted, and contracted shells stay as they are. Add the shells that are to vary."
        : PropertiesKey.ObstacleToDerivatives("Optimised exponents", input.Scf) is var (cause, cure) ? $"{cause} {cure}"
        : null;
}
