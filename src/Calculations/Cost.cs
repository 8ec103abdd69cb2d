using StoScf.Input;
using StoScf.Integrals;
using StoScf.Runtime.Computing;
using StoScf.Runtime.Runs;
using StoScf.Runtime.Scheduling;
using StoScf.Scf;

namespace StoScf;

/// <summary>What a run needs, known from the size of its basis alone.</summary>
/// <param name="Integrals">The unique two-electron integrals.</param>
/// <param name="MemoryBytes">An estimate of the peak memory, with the integrals in it.</param>
/// <param name="LeastMemoryBytes">An estimate of the smallest limit that the run can keep, with the integrals on disk.</param>
/// <param name="DiskBytes">The size of the result file, rounded up.</param>
internal sealed record Cost(long Integrals, long MemoryBytes, long LeastMemoryBytes, long DiskBytes)
{
    /// <summary>The Cholesky threshold that is advised: it gives energies to about 1e-5 hartree.</summary>
    public const double AdvisedThreshold = 1e-5;

    /// <summary>The most that a transformation to orbitals holds at once.</summary>
    private const long TransformationBytes = 512L << 20;

    /// <summary>The N by N matrices in a file, with room for those over orbitals.</summary>
    private const int StoredMatrices = 20;

    private const long FileStructureBytes = 30_000;

    public static MemoryPlan Plan(CalculationInput input, Execution execution) =>
        new(new IntegralTask(input.Basis, input.Integrals), ForIntegrals(input, execution));

    public static VectorPlan VectorPlan(CalculationInput input, Execution execution) =>
        new(new IntegralTask(input.Basis, input.Integrals), ForIntegrals(input, execution));

    /// <summary>The resources, less the memory that a gradient will need beside the integrals.</summary>
    public static Execution ForIntegrals(CalculationInput input, Execution execution) =>
        execution with { MemoryLimit = execution.MemoryLimit - GradientBytes(input) };

    /// <summary>The same input with packed integrals in place of Cholesky vectors, or the reverse.</summary>
    public static CalculationInput OtherWay(CalculationInput input) =>
        input with { Integrals = input.Integrals with { Cholesky = input.Integrals.Cholesky is null ? AdvisedThreshold : null } };

    public static Cost Of(CalculationInput input, int threads = 1)
    {
        long functions = input.Basis.Count, pairs = Packing.Triangle(functions), unique = Packing.Triangle(pairs);
        long matrix = sizeof(double) * functions * functions, packed = sizeof(double) * unique, square = sizeof(double) * pairs * pairs;
        long transformation = input.MoIntegrals || input.Scf.Mp2 ? Math.Min(TransformationBytes, 2 * square) : 0;

        // One orbital's share of a transformation: half-transformed integrals, and N matrices being made while N are in use.
        long leastTransformation = (input.MoIntegrals ? 3 : input.Scf.Mp2 ? 1 : 0) * functions * matrix;
        long gradient = GradientBytes(input);
        long orbitalIntegrals = !input.MoIntegrals ? 0 : input.Method == ScfMethod.Uhf ? (2 * packed) + square : packed;
        long file = FileStructureBytes + input.Text.Length + (StoredMatrices * matrix) + orbitalIntegrals;
        var execution = new Execution { Threads = threads };
        long operators = matrix * FurtherIntegrals.Operators(input.Integrals).Sum(wanted => wanted.Components(input.Basis.Molecule).Length);
        long further = operators + (input.Integrals.Omega is null ? 0 : packed);
        file += further;
        if (input.Integrals.Cholesky is null)
        {
            MemoryPlan plan = Plan(input, execution);
            return new Cost(
                unique, plan.Wanted + transformation + further + (threads * gradient),
                plan.Least + leastTransformation + operators + gradient,
                file + (input.StoresRepulsion ? packed : 0));
        }

        VectorPlan vectors = VectorPlan(input, execution);
        transformation = input.MoIntegrals ? 2 * vectors.ExpectedBytes : input.Scf.Mp2 ? vectors.ExpectedBytes / 2 : 0;
        file += input.StoresRepulsion ? vectors.ExpectedBytes : 0;
        return new Cost(
            unique, vectors.Wanted + transformation + leastTransformation + further + (threads * gradient),
            vectors.Least + leastTransformation + operators + gradient, file);
    }

    private static long GradientBytes(CalculationInput input) =>
        (input.Properties & (PropertyKinds.Gradient | PropertyKinds.Frequencies)) == 0
            ? 0
            : DerivativePlan.ExtraBytes(input.Basis, input.Integrals);
}
