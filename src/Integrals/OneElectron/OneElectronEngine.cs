using StoScf.Basis;
using StoScf.Integrals.GaussBessel;
using StoScf.Integrals.Pairs;
using StoScf.Numerics;

namespace StoScf.Integrals.OneElectron;

/// <summary>Assembles the one-electron matrices, and potentials, from the pairs of centres.</summary>
internal sealed class OneElectronEngine
{
    /// <summary>The factor to spare on the size of an operator, for the sum over nuclei. Accuracy; empirical.</summary>
    private const double Margin = 30;

    /// <summary>Speed only; derived: rounding takes over below this, even for the kinetic energy of the tightest function.</summary>
    private const double FinestPrecision = 1e-19;

    /// <summary>The points whose potentials one thread computes together. Speed only.</summary>
    private const int Batch = 256;

    private readonly MolecularBasis basis;
    private readonly PairList pairs;
    private readonly double precision;
    private readonly Dictionary<ShellSet, GaussianTransform> transforms = [];

    /// <param name="basis">The molecule and its functions.</param>
    /// <param name="precision">The error allowed in the integral of a product with an operator of size one.</param>
    public OneElectronEngine(MolecularBasis basis, double precision)
    {
        (this.basis, this.precision) = (basis, precision);
        pairs = new PairList(basis, precision);
        foreach (Centre centre in pairs.Centres)
        {
            if (pairs.Centres.Length > 1 && !transforms.ContainsKey(centre.Set))
            {
                transforms[centre.Set] = new GaussianTransform(centre.Set, precision, pairs.Closest);
            }
        }
    }

    /// <summary>The precision that keeps every one-electron matrix within a tolerance, given the size of the operators.</summary>
    public static double PrecisionFor(MolecularBasis basis, double tolerance)
    {
        double size = 1;
        for (int a = 0; a < basis.Shells.Count; a++)
        {
            Atom atom = basis.Molecule.Atoms[a];
            size = Math.Max(size, Math.Max(atom.Charge, atom.Position.Length));
            foreach ((Shell shell, _) in basis.Shells[a].SelectMany(shell => shell.Terms))
            {
                size = Math.Max(size, Math.Max(shell.Zeta * shell.Zeta, shell.N / shell.Zeta));
            }
        }

        return Math.Max(FinestPrecision, tolerance / (Margin * size));
    }

    public OneElectronIntegrals Matrices(Workers workers)
    {
        int n = basis.Count;
        var result = new OneElectronIntegrals(new double[n, n], new double[n, n], new double[n, n], new double[3, n, n]);
        Atom[] nuclei = [.. basis.Molecule.Atoms.Where(atom => atom.Charge != 0)];
        Point[] positions = Array.ConvertAll(nuclei, atom => atom.Position);
        workers.For(pairs.Pairs.Length, index =>
        {
            CentrePair pair = pairs.Pairs[index];
            using Arena.Scope scratch = Arena.Open();
            IPairOperators operators = Operators(pair, scratch);
            double[] moments = operators.Moments(), potentials = operators.Potentials(positions);
            for (int row = 0; row < pair.Rows; row++)
            {
                if (pair.Packed[row] < 0)
                {
                    continue;
                }

                (long i, long j) = Packing.Unpack(pair.Packed[row]);
                double attraction = 0;
                for (int c = 0; c < nuclei.Length; c++)
                {
                    attraction -= nuclei[c].Charge * potentials[(row * nuclei.Length) + c];
                }

                result.Overlap[i, j] = result.Overlap[j, i] = moments[row * IPairOperators.Columns];
                result.Kinetic[i, j] = result.Kinetic[j, i] = moments[(row * IPairOperators.Columns) + 1];
                result.Nuclear[i, j] = result.Nuclear[j, i] = attraction;
                for (int axis = 0; axis < 3; axis++)
                {
                    result.Dipole[axis, i, j] = result.Dipole[axis, j, i] = moments[(row * IPairOperators.Columns) + 2 + axis];
                }
            }
        });
        return result;
    }

    /// <summary>[point, i, j]: the integral of function i times function j over the distance to each point.</summary>
    public double[,,] PotentialMatrices(Point[] points, Workers workers)
    {
        double[,,] matrices = new double[points.Length, basis.Count, basis.Count];
        workers.For(pairs.Pairs.Length, index =>
        {
            CentrePair pair = pairs.Pairs[index];
            using Arena.Scope scratch = Arena.Open();
            foreach ((int place, double potential) in Operators(pair, scratch).Potentials(points).Index())
            {
                (int row, int point) = Math.DivRem(place, points.Length);
                if (pair.Packed[row] >= 0 && Packing.Unpack(pair.Packed[row]) is var (i, j))
                {
                    matrices[point, i, j] = matrices[point, j, i] = potential;
                }
            }
        });
        return matrices;
    }

    /// <summary>
    /// The sum over i and j of density[i, j] times the integral of function i times function j over the distance to each point.
    /// </summary>
    public double[] Potential(double[,] density, Point[] points, Workers workers)
    {
        double[] total = new double[points.Length];
        foreach (CentrePair pair in pairs.Pairs)
        {
            using Arena.Scope scratch = Arena.Open();
            IPairOperators operators = Operators(pair, scratch);
            double[] weights = Array.ConvertAll(pair.Packed, packed =>
                packed >= 0 && Packing.Unpack(packed) is var (i, j) ? density[i, j] + (i == j ? 0 : density[j, i]) : 0);
            workers.For((points.Length + Batch - 1) / Batch, batch =>
            {
                int start = batch * Batch, count = Math.Min(Batch, points.Length - start);
                double[] potentials = operators.Potentials(points.AsSpan(start, count));
                MatrixProduct.Accumulate(1, count, weights.Length, weights, 0, 1, potentials, count, total.AsSpan(start), count);
            });
        }

        return total;
    }

    private IPairOperators Operators(CentrePair pair, Arena.Scope scratch)
    {
        if (pair.OneCentre)
        {
            return new OneCentreOperators(pair);
        }

        // The kinetic operator acts on the second centre, and loses fewest digits on the more diffuse one.
        Centre origin = pair.First.Set.MaxZeta >= pair.Second.Set.MaxZeta ? pair.First : pair.Second;
        return new TwoCentreOperators(pair.Orient(origin), transforms[origin.Set], transforms[pair.Other(origin).Set], precision, scratch);
    }
}
