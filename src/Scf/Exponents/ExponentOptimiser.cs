using StoScf.Basis;
using StoScf.Integrals;

namespace StoScf.Scf;

/// <summary>The best basis found, with an SCF from the usual guess in it.</summary>
internal sealed record OptimisedBasis(
    MolecularBasis Basis, ScfResult Scf, double InitialEnergy, bool Converged, bool ToleranceMet, double Gradient)
{
    /// <summary>Whether the work was cancelled. The basis is then that of the lowest energy so far, with the SCF that gave it.</summary>
    public bool Interrupted { get; init; }
}

/// <summary>
/// Minimises the SCF energy over the shells by BFGS, with analytic derivatives. MathNet's minimisers do not serve: they take no starting
/// curvature, and throw where the integrals' error ends a line search.
/// </summary>
internal sealed class ExponentOptimiser(
    MolecularBasis start, ShellFreedom freedom, IntegralOptions integralOptions, ScfOptions scfOptions, Execution execution)
{
    /// <summary>No variable changes by more than this in a step: about a third of its value.</summary>
    private const double LongestStep = 0.3;

    /// <summary>The gradient that is accepted once no step lowers the energy any further.</summary>
    private const double AcceptedGradient = 1e-5;

    /// <summary>The curvature of a shell that does next to nothing. Speed only; empirical.</summary>
    private const double LeastCurvature = 1e-5;

    private readonly ShellParameters parameters = new(start, freedom);
    private readonly Surface surface = new(integralOptions, execution);
    private readonly ScfOptions options = scfOptions with { Mp2 = false, ServesDerivatives = true };

    /// <summary>The error of an energy difference, from rounding and from the integrals.</summary>
    private double noise;

    /// <summary>The point of lowest energy so far, which is what an interruption leaves.</summary>
    private OptimisedBasis? lowest;

    private Constraints Constraints => field ??= new Constraints(parameters);

    /// <exception cref="OperationCanceledException">The work was cancelled before it had any energy.</exception>
    public OptimisedBasis Minimise(int maxSteps, Action<ScfIteration>? onStep = null)
    {
        try
        {
            return Search(maxSteps, onStep);
        }
        catch (Exception error) when (lowest is not null && error.GetBaseException() is OperationCanceledException)
        {
            return lowest with { Interrupted = true };
        }
    }

    private OptimisedBasis Search(int maxSteps, Action<ScfIteration>? onStep)
    {
        double[] point = parameters.Start;
        SurfacePoint solved = surface.At(parameters.Basis(point), options, null);
        double initial = solved.Energy, gradient = double.NaN;
        noise = (0.1 * Conditioning.IntegralError(solved.Integrals)) + (2e-15 * Math.Abs(initial));
        lowest = Result(solved, initial, converged: false, gradient);
        bool converged = false;
        for (int steps = 0; solved.Scf.Converged && !converged && steps < maxSteps;)
        {
            (point, double followed, gradient, converged) = Descend(Differentiate(point, solved), maxSteps, ref steps, onStep);
            solved = surface.At(parameters.RoundedBasis(point), options, null);
            Remember(solved);

            // The descent follows one state. If the new basis has a lower one, the search goes on from there.
            if (solved.Energy >= followed - Math.Max(1e-7, 100 * noise))
            {
                break;
            }

            converged = false;
        }

        solved.Dispose();
        ScfResult scf = solved.Scf with { Warnings = [.. solved.Scf.Warnings, .. Constraints.Warnings(solved.Integrals.Basis)] };
        return Result(solved with { Scf = scf }, initial, converged && scf.Converged, gradient);
    }

    private static OptimisedBasis Result(SurfacePoint solved, double initial, bool converged, double gradient) =>
        new(solved.Integrals.Basis, solved.Scf, initial, converged, solved.Integrals.Report.ToleranceMet, gradient);

    private (double[] Point, double Energy, double Gradient, bool Converged) Descend(
        Slope here, int maxSteps, ref int steps, Action<ScfIteration>? onStep)
    {
        // A gradient g gains about g^2 over the curvature, which is lost in the noise below this.
        double floor = Math.Max(1e-8, 0.3 * Math.Sqrt(noise));
        var history = new List<(Matrix Step, Matrix Change)>();
        while (true)
        {
            Matrix free = Constraints.Directions(here.Point, here.Gradient);
            double largest = Vectors.LargestMagnitude(free.TransposeTimes(Matrix.Column(here.Gradient)).Values);
            double energy = here.Scf.Energy.Total;
            steps++;
            lowest = lowest! with { Gradient = largest };
            onStep?.Invoke(new ScfIteration(steps, energy, largest));
            if (largest <= floor || steps >= maxSteps)
            {
                return (here.Point, energy, largest, largest <= floor);
            }

            if (LineSearch(here, Direction(here, free, history)) is { } next)
            {
                history.Add(
                    (Matrix.Column(next.Point) - Matrix.Column(here.Point), Matrix.Column(next.Gradient) - Matrix.Column(here.Gradient)));
                here = next;
            }
            else if (history.Count == 0 || largest < AcceptedGradient)
            {
                return (here.Point, energy, largest, largest < Math.Max(AcceptedGradient, 30 * Math.Sqrt(noise)));
            }
            else
            {
                history.Clear();
            }
        }
    }

    /// <summary>Backtracks along the quasi-Newton direction to a point of lower energy, if there is one.</summary>
    private Slope? LineSearch(Slope here, double[] direction)
    {
        double slope = Vectors.Dot(direction, here.Gradient);
        for (double length = Math.Min(1, LongestStep / Vectors.LargestMagnitude(direction)); -slope * length > noise; length /= 3)
        {
            double[] next =
                [.. here.Point.Select((value, k) => Math.Clamp(value + (length * direction[k]), parameters.Lower[k], parameters.Upper[k]))];
            using SurfacePoint? trial = Constraints.Allow(here.Point, next) ? Relaxed(next, here.Scf) : null;
            if (trial is { Scf.Converged: true } && trial.Energy < here.Scf.Energy.Total + (1e-4 * length * slope))
            {
                return Differentiate(next, trial);
            }
        }

        return null;
    }

    /// <summary>The SCF at a point from nearby orbitals, or null if shells have merged so far that a vector is lost.</summary>
    private SurfacePoint? Relaxed(double[] point, ScfResult near)
    {
        MolecularIntegrals integrals = IntegralEngine.Compute(parameters.Basis(point), integralOptions.ForEnergy, surface.Execution);
        if (Conditioning.Independent(integrals).Vectors.Columns < near.Coefficients.GetLength(2))
        {
            integrals.Repulsion.Dispose();
            return null;
        }

        var solved = new SurfacePoint(
            integrals, ScfSolver.SolveFrom(near.Coefficients, integrals, options with { Stability = false }, execution), false);
        Remember(solved);
        return solved;
    }

    private void Remember(SurfacePoint solved)
    {
        if (solved.Scf.Converged && solved.Energy < lowest!.Scf.Energy.Total)
        {
            lowest = Result(solved, lowest.InitialEnergy, converged: false, lowest.Gradient);
        }
    }

    /// <summary>Takes the gradient, and frees the point's integrals.</summary>
    private Slope Differentiate(double[] point, SurfacePoint solved)
    {
        using (solved)
        {
            var derivatives = new EnergyDerivatives(solved.Scf, solved.Integrals, surface.Execution);
            return new Slope(point, solved.Scf, parameters.Gradient(derivatives.ByShell(freedom.VaryN)));
        }
    }

    /// <summary>
    /// The Newton step along the free directions. Each time the Hessian starts anew from the model, plus the gradient on its diagonal,
    /// which keeps a step in range where the model is flat. It then learns from the steps so far.
    /// </summary>
    private double[] Direction(Slope here, Matrix free, List<(Matrix Step, Matrix Change)> history)
    {
        Matrix hessian = ShellCurvature.Of(parameters.Basis(here.Point), parameters, here.Scf);
        foreach ((int k, double slope) in here.Gradient.Index())
        {
            hessian[k, k] += LeastCurvature + (Math.Abs(slope) / LongestStep);
        }

        history.ForEach(past => Bfgs.Update(hessian, past.Step, past.Change));
        Matrix root = free * OrthonormalBasis.Of(hessian.Between(free), double.Epsilon).Vectors;
        return (-1 * (root * root.TransposeTimes(Matrix.Column(here.Gradient)))).Values;
    }

    private sealed record Slope(double[] Point, ScfResult Scf, double[] Gradient);
}
