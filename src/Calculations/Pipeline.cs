using StoScf.Input;
using StoScf.Integrals;
using StoScf.Output;
using StoScf.Runtime.Runs;
using StoScf.Scf;

namespace StoScf;

/// <summary>Follows a run from stage to stage. The command line prints from here; by default nothing happens.</summary>
internal class RunObserver(Action<ScfIteration>? onIteration = null)
{
    /// <summary>Wraps the computing of the integrals, which may be given another listener for its progress.</summary>
    public virtual MolecularIntegrals Integrating(Func<Execution, MolecularIntegrals> compute, Execution execution) => compute(execution);

    public virtual void Integrated(MolecularIntegrals integrals)
    {
    }

    public virtual void Iterated(ScfIteration iteration) => onIteration?.Invoke(iteration);

    /// <summary>Comes before the result is written, so that a full disk does not lose it.</summary>
    public virtual void Solved(RunResult result)
    {
    }

    /// <summary>Wraps the computing of the properties, and may listen to their progress.</summary>
    public virtual MolecularProperties Analysing(RunResult result, Func<Execution, MolecularProperties> compute, Execution execution) =>
        compute(execution with { IntegralProgress = null });
}

/// <summary>The one sequence of a run, for the library and the command line alike: integrals, SCF, properties, output.</summary>
internal sealed record Pipeline(CalculationInput Input, Execution Execution, RunObserver Observer)
{
    /// <summary>The other ranks and the listeners. The checkpoint is the pipeline's own.</summary>
    public RunEnvironment Environment { get; init; } = new();

    /// <summary>A result whose integrals and orbitals serve the input; see <see cref="Reuse.Obstacle"/>.</summary>
    public RunResult? Earlier { get; init; }

    /// <summary>The file to write, if any.</summary>
    public string? OutputPath { get; init; }

    private ScfOptions ScfOptions => Input.Scf with { ServesDerivatives = Input.Properties != PropertyKinds.None };

    /// <summary>The caller owns the result's integrals.</summary>
    public RunResult Run()
    {
        if (PropertiesKey.Obstacle(Input.Properties, Input.Basis.Molecule, Input.Scf) is var (cause, cure))
        {
            throw new ArgumentException($"{cause} {cure}");
        }

        using Workspace? workspace = OutputPath is null ? null : new Workspace(OutputPath);
        MolecularIntegrals? integrals = null;
        try
        {
            integrals = Integrals(Environment with { Checkpoint = workspace?.Checkpoint });
            Observer.Integrated(integrals);
            var result = new RunResult(Input.Title, Input.Text, integrals, Solve(integrals));
            Observer.Solved(result);
            result = Input.Properties == PropertyKinds.None ? result : result with { Properties = Analyse(result) };
            workspace?.Write(Input, result, Beside(integrals));
            return result;
        }
        catch
        {
            if (workspace?.Checkpoint.SavedWork is { } saved)
            {
                Environment.Warning?.Invoke($"The finished integrals are kept in {saved}. The same command continues from them.");
            }

            integrals?.Release(lender: Earlier?.Integrals);
            throw;
        }
    }

    private MolecularIntegrals Integrals(RunEnvironment environment) => Earlier is not null
        ? FurtherIntegrals.AddTo(
            Reuse.Integrals(Input, Earlier.Integrals, Execution, environment.Folder), Input.Integrals, Execution, environment)
        : Observer.Integrating(
            execution => IntegralEngine.Compute(Input.Basis, Input.Integrals, Cost.ForIntegrals(Input, execution), environment), Execution);

    /// <summary>The resources, less the memory that the long-range integrals hold.</summary>
    private Execution Beside(MolecularIntegrals integrals) =>
        Execution with { MemoryLimit = Execution.MemoryLimit - (integrals.LongRange?.BytesInMemory ?? 0) };

    private ScfResult? Solve(MolecularIntegrals integrals) => Input.Method == ScfMethod.None
        ? null
        : ScfSolver.SolveFrom(Earlier?.Scf?.Coefficients, integrals, ScfOptions, Beside(integrals), Observer.Iterated);

    private MolecularProperties Analyse(RunResult result) => Observer.Analysing(
        result,
        execution => new PropertyRun(result.Scf!, result.Integrals, ScfOptions, execution) { Reserve = Environment.ReserveOutsideHeap }
            .Compute(Input.Properties),
        Beside(result.Integrals));
}
