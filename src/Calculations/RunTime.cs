using System.Runtime.Intrinsics;
using StoScf.Input;
using StoScf.Integrals;
using StoScf.Runtime.Computing;
using StoScf.Runtime.Scheduling;
using StoScf.Scf;

namespace StoScf;

/// <summary>
/// The seconds that a run may take, by stage. The constants were fitted to the runs of <c>bench/run estimates</c>, which tests them.
/// </summary>
/// <param name="Integrals">The integrals or vectors, with the start of the program.</param>
/// <param name="Scf">The SCF with its stability check, its search for lower states, and any transformation to orbitals.</param>
internal sealed record RunTime(double Integrals, double Scf)
{
    private const double StartSeconds = 0.6;

    /// <summary>Seconds for a packed integral in one Fock build, and for N^3 in the dense algebra that goes with one density.</summary>
    private const double DigestSeconds = 1.6e-9, AlgebraSeconds = 1e-9;

    /// <summary>The densities of a plain SCF, of a stability check, and of one trial of the search.</summary>
    private const double PlainBuilds = 15, StabilityBuilds = 20, TrialBuilds = 25;

    /// <summary>From scandium on, a molecule has many near-equal states, and its trials take this many times as long.</summary>
    private const double HeavyTrials = 5;
    private const int Scandium = 21;

    /// <summary>The share of closed shells that are soft enough to be searched.</summary>
    private const double SearchedShare = 0.15;

    /// <summary>How much faster the integrals and the rest are with AVX-512.</summary>
    private const double WideIntegrals = 2.5, WideRest = 1.7;

    /// <summary>The time of a gradient over that of the packed integrals, and over that of the vectors.</summary>
    private const double PackedGradient = 2.5, VectorGradient = 1.5;

    /// <summary>The share of the work that more cores divide.</summary>
    private const double ParallelShare = 0.92;

    /// <summary>The gradient and the displaced geometries of any frequencies.</summary>
    public double Properties { get; private init; }

    public double Total => Integrals + Scf + Properties;

    public static RunTime Of(CalculationInput input, int cores)
    {
        var integrals = new IntegralTime(new IntegralTask(input.Basis, input.Integrals));
        double share = 1 - ParallelShare + (ParallelShare / cores);
        (double first, double second) = Vector512.IsHardwareAccelerated ? (WideIntegrals, WideRest) : (1, 1);
        double once = share * integrals.Seconds() / first;
        double Solving(CalculationInput job) => job.Method == ScfMethod.None ? 0 : share * ScfSeconds(job, integrals) / second;
        double gradient = once * (input.Integrals.Cholesky is null ? PackedGradient : VectorGradient);
        double displaced = once + gradient + Solving(input with { Scf = input.Scf with { Stability = false, Mp2 = false } });
        int modes = Math.Max(1, (3 * input.Basis.Molecule.Atoms.Count) - 6);
        double longRange = input.Integrals.ForLongRange is { } options
            ? share * new IntegralTime(new IntegralTask(input.Basis, options)).Seconds() / first
            : 0;
        return new RunTime(StartSeconds + once + longRange, Solving(input))
        {
            Properties = input.Properties.HasFlag(PropertyKinds.Frequencies) ? gradient + (2 * modes * displaced)
                : input.Properties.HasFlag(PropertyKinds.Gradient) ? gradient
                : 0,
        };
    }

    private static double ScfSeconds(CalculationInput input, IntegralTime integrals)
    {
        double n = input.Basis.Count, occupied = input.Basis.Molecule.AlphaElectrons, products = integrals.Products;
        bool isPacked = input.Integrals.Cholesky is null;
        bool isClosed = input.Basis.Molecule.Multiplicity == 1 && input.Method != ScfMethod.Uhf;
        double plain = isPacked ? DigestSeconds * Packing.UniqueIntegrals(input.Basis.Count)
            : integrals.Vectors * occupied * ((2 * products) + (n * n / 2)) / IntegralTime.ProductRate;

        // A change of the density has two factors. Only closed shells toward UHF are checked twice, and open ones have two densities.
        double response = (isPacked ? 1 : 2) * plain, algebra = AlgebraSeconds * n * n * n;
        double trials = (isClosed ? SearchedShare : 1) * MinimumSearch.ExpectedTrials(input.Basis.Count, hasOtherMinima: !isClosed);
        bool isHeavy = input.Basis.Molecule.Atoms.Any(atom => atom.Charge >= Scandium);
        double further = input.Scf.Stability
            ? ((isClosed ? 2 : 1) * StabilityBuilds) + (trials * TrialBuilds * (isHeavy ? HeavyTrials : 1))
            : 0;
        double width = input.MoIntegrals ? n : input.Scf.Mp2 ? occupied : 0;
        double transformation = isPacked ? width * n * n * n * n : integrals.Vectors * width * width * n * n;
        return ((isClosed ? 1 : 2) * ((PlainBuilds * (plain + algebra)) + (further * (response + algebra))))
            + (transformation / IntegralTime.ProductRate);
    }
}
