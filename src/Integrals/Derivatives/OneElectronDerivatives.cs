using StoScf.Basis;
using StoScf.Integrals.GaussBessel;
using StoScf.Integrals.OneElectron;
using StoScf.Integrals.Pairs;
using StoScf.Numerics;

namespace StoScf.Integrals.Derivatives;

/// <summary>The derivatives of one-electron integrals: contracted with a density as they are made, or as matrices.</summary>
internal sealed class OneElectronDerivatives
{
    private const int Columns = IPairOperators.Columns;

    private readonly VariedPairs pairs;
    private readonly Atom[] nuclei;
    private readonly double precision;
    private readonly Dictionary<ShellSet, GaussianTransform> transforms;

    public OneElectronDerivatives(MolecularBasis basis, Variation variation, double tolerance)
    {
        precision = OneElectronEngine.PrecisionFor(basis, tolerance);
        pairs = new VariedPairs(new PairList(basis, precision), variation, Ends.First, Ends.Second);
        nuclei = [.. basis.Molecule.Atoms.Where(atom => atom.Charge != 0)];
        transforms = pairs.All.Pairs.Where(pair => !pair.OneCentre).SelectMany(pair => new[] { pair.First.Set, pair.Second.Set })
            .Distinct().ToDictionary(set => set, set => new GaussianTransform(set, precision, pairs.Plain.Closest));
    }

    public Centre[] Centres => pairs.Plain.Centres;

    /// <summary>
    /// The derivatives of tr D (T + V + field . r) - tr W S, [centre][parameter]. A translation also moves the nuclei, and the force on
    /// one without functions goes to <paramref name="bare"/>.
    /// </summary>
    public double[][] OfEnergy(
        SpinDensities densities, double[] energyWeighted, Point field, Workers workers, Dictionary<Point, double[]> bare)
    {
        Point[] positions = Array.ConvertAll(nuclei, nucleus => nucleus.Position);
        bool moves = pairs.Variation.IsTranslation;
        double[][] sums = pairs.NewSums();
        double[]?[] opposites = Array.ConvertAll(positions, position => !moves ? null
            : Array.Find(Centres, centre => centre.Position == position) is { } centre ? sums[centre.Index]
            : bare[position] = new double[3]);
        foreach ((CentrePair pair, double[][][] terms) in ForEachPair(workers, (varied, operators) =>
        {
            double[] density = densities.Weights(varied.Plain, densities.Total), moments = operators.Moments();
            double[] potentials = operators.Potentials(positions);

            // A translation leaves the overlap and the kinetic energy on one centre as they are.
            double Rigid(int row, int column) => moves && varied.Plain.OneCentre ? 0 : moments[(row * Columns) + column];
            double[][] Trace(double[] weights, Func<int, double> value) =>
                varied.Contract([.. Enumerable.Range(0, varied.Pair.Rows).Select(value)], weights, 1);
            return
            [
                Trace(densities.Weights(varied.Plain, energyWeighted), row => -Rigid(row, 0)),
                Trace(density, row => Rigid(row, 1) + field.Dot(Dipole(moments, row))),
                .. nuclei.Select((nucleus, c) => Trace(density, row => -nucleus.Charge * potentials[(row * nuclei.Length) + c])),
            ];
        }))
        {
            foreach ((int term, double[][] byEnd) in terms.Index())
            {
                VariedPairs.Add(sums, pair, byEnd, term < 2 ? null : opposites[term - 2]);
            }
        }

        return sums;
    }

    /// <summary>The derivatives of the density's traces with x, y and z, [axis][centre][parameter].</summary>
    public double[][][] OfPosition(SpinDensities densities, Workers workers)
    {
        double[][][] sums = [pairs.NewSums(), pairs.NewSums(), pairs.NewSums()];
        foreach ((CentrePair pair, double[][][] terms) in ForEachPair(workers, (varied, operators) =>
        {
            double[] density = densities.Weights(varied.Plain, densities.Total), moments = operators.Moments();
            return [.. sums.Select((_, axis) => varied.Contract([.. moments.Where((_, at) => at % Columns == 2 + axis)], density, 1))];
        }))
        {
            foreach ((double[][] sum, double[][] byEnd) in sums.Zip(terms))
            {
                VariedPairs.Add(sum, pair, byEnd);
            }
        }

        return sums;
    }

    /// <summary>The variation has three parameters on each centre.</summary>
    public VariedMoments Moments(Workers workers)
    {
        var moments = new VariedMoments(Centres.Sum(centre => centre.Set.Shells.Sum(shell => shell.Size)));
        _ = ForEachPair(workers, (varied, operators) =>
        {
            moments.Add(varied, operators.Moments());
            return [];
        });
        return moments;
    }

    private static Point Dipole(double[] moments, int row) =>
        new(moments[(row * Columns) + 2], moments[(row * Columns) + 3], moments[(row * Columns) + 4]);

    private (CentrePair Pair, double[][][] Terms)[] ForEachPair(Workers workers, Func<VariedPair, IPairOperators, double[][][]> contract)
    {
        (VariedPair Varied, Ends Ends)[] work =
        [
            .. from pair in pairs.Plain.Pairs
               from ends in pair.OneCentre ? [Ends.Both] : (Ends[])[Ends.First, Ends.Second]
               where pairs[pair, ends] is not null
               select (pairs[pair, ends]!, ends),
        ];
        var results = new (CentrePair, double[][][])[work.Length];
        workers.For(work.Length, index =>
        {
            using Arena.Scope scratch = Arena.Open();
            (VariedPair varied, Ends ends) = work[index];

            // The kinetic operator acts on the second centre, whose functions must be plain.
            CentrePair pair = varied.Pair;
            Centre origin = ends == Ends.Second ? pair.Second : pair.First;
            IPairOperators operators = pair.OneCentre
                ? new OneCentreOperators(pair)
                : new TwoCentreOperators(
                    pair.Orient(origin), transforms[origin.Set], transforms[pair.Other(origin).Set], precision, scratch);
            results[index] = (varied.Plain, contract(varied, operators));
        });
        return results;
    }
}
