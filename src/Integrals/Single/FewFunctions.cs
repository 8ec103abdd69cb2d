using StoScf.Basis;
using StoScf.Integrals.Engine;
using StoScf.Integrals.GaussBessel;
using StoScf.Integrals.OneElectron;
using StoScf.Integrals.Pairs;
using StoScf.Integrals.TwoRange;
using StoScf.Numerics;

namespace StoScf.Integrals;

/// <summary>Runs the production code on just the functions of one integral, with l up to 5.</summary>
internal sealed class FewFunctions
{
    /// <summary>The tightest tolerance that rounding leaves meaningful.</summary>
    public const double TightestTolerance = 1e-13;

    private readonly MolecularBasis basis;
    private readonly PairList pairs;
    private readonly (Shell Shell, Point Centre)[] shells;
    private readonly List<CentrePair> selections = [];

    private FewFunctions(Point? nucleus, params SlaterFunction[] functions)
    {
        shells = [.. functions.Select(function => (function.Shell, function.Centre)).Distinct()];
        List<Atom> atoms = [.. shells.Select(shell => new Atom(1, shell.Centre) { IsGhost = true })];
        List<Shell[]> lists = [.. shells.Select(shell => new[] { shell.Shell })];
        if (nucleus is { } position)
        {
            atoms.Add(new Atom(1, position));
            lists.Add([]);
        }

        basis = new MolecularBasis(new Molecule(atoms, 0, 1), lists);
        SupportedRange.Check(basis, IntegralOptions.TightestTolerance);
        pairs = new PairList(basis, 0);
    }

    /// <summary>(ab|cd) by the route that a run would take.</summary>
    public static RoutedValue Repulsion(SlaterFunction a, SlaterFunction b, SlaterFunction c, SlaterFunction d, IntegralOptions options)
    {
        var few = new FewFunctions(null, a, b, c, d);
        ((CentrePair bra, int row), (CentrePair ket, int column)) = (few.Pair(a, b), few.Pair(c, d));
        var sink = new OneValueSink((row * ket.Rows) + column);
        using var engine = new RepulsionEngine(few.pairs, options, threads: 1, new EngineLimits { IsTight = true }, CancellationToken.None);
        engine.Compute([new Block(bra, ket)], sink);
        IntegralRoute route = sink.Outcome.GaussBessel > 0 ? IntegralRoute.GaussBessel : Routing.First(bra, ket, options);
        return new RoutedValue(sink.Value, sink.Outcome.LargestError * Math.Max(1, Math.Abs(sink.Value)), route);
    }

    /// <summary>(ab|cd) by Gauss-Bessel quadrature, even on one centre.</summary>
    public static RoutedValue RepulsionByQuadrature(
        SlaterFunction a, SlaterFunction b, SlaterFunction c, SlaterFunction d, double tolerance) =>
        Quadrature([a, b, c, d], tolerance)([a, b, c, d]);

    /// <summary>The same for any four functions of these functions' shells, on any thread. The rules are built once.</summary>
    public static Func<SlaterFunction[], RoutedValue> Quadrature(SlaterFunction[] among, double tolerance)
    {
        var few = new FewFunctions(null, among);
        var route = new GaussBesselRoute(few.pairs, tolerance);
        return f =>
        {
            lock (route)
            {
                ((CentrePair bra, int row), (CentrePair ket, int column)) = (few.Pair(f[0], f[1]), few.Pair(f[2], f[3]));
                double[] block = new double[bra.Rows * ket.Rows];
                double error = route.Compute(bra, ket, block);
                return new RoutedValue(block[(row * ket.Rows) + column], error, IntegralRoute.GaussBessel);
            }
        };
    }

    /// <summary>
    /// The plain terms l = 0, 1, ... of the two-range series of (ab|cd), each to about 1e-13. The hub defaults to a run's, or for (aa|bb)
    /// to a. Null if there is no series about it: one pair must include the hub, and the other include it or lie on one centre.
    /// </summary>
    public static double[]? RepulsionTerms(
        SlaterFunction a, SlaterFunction b, SlaterFunction c, SlaterFunction d, int count, Point? hub = null)
    {
        var few = new FewFunctions(null, a, b, c, d);
        ((CentrePair bra, int row), (CentrePair ket, int column)) = (few.Pair(a, b), few.Pair(c, d));
        Centre usual = bra.OneCentre && ket.OneCentre ? bra.First : Routing.Hub(bra, ket);
        Centre? centre = hub is null ? usual : Array.Find(few.pairs.Centres, known => known.Position == hub);
        bool axial = centre is not null && (bra.Has(centre) || ket.Has(centre)) && (bra.Has(centre) || bra.OneCentre)
            && (ket.Has(centre) || ket.OneCentre);
        return axial ? Terms(centre!, bra, row, ket, column, count, pointCharge: false) : null;
    }

    /// <summary>
    /// The terms of the two-range series about a's centre of the integral of a b over the distance to a point, each to
    /// about 1e-13. Null if the point is a's centre, where the series is its first term.
    /// </summary>
    public static double[]? PotentialTerms(SlaterFunction a, SlaterFunction b, Point point, int count)
    {
        if (point == a.Centre)
        {
            return null;
        }

        var few = new FewFunctions(null, a, b);
        (CentrePair bra, int row) = few.Pair(a, b);
        var charge = new Centre(few.pairs.Centres.Length, "charge", point, new ShellSet(-1, [new Shell(1, 0, 1)]), [0]);
        return Terms(
            few.pairs.Centres[0], bra, row, new CentrePair(-1, charge, charge, [default], [bra.Bounds]), 0, count, pointCharge: true);
    }

    /// <summary>
    /// What a run gives for a and b: the overlap, the kinetic energy, and the integral of a b over the distance to a point.
    /// They are closed forms on one centre, and Gauss-Bessel sums on two.
    /// </summary>
    public static (double Overlap, double Kinetic, double Potential) OneElectron(
        SlaterFunction a, SlaterFunction b, Point point, double tolerance)
    {
        var few = new FewFunctions(point, a, b);
        using var scratch = new ArenaPool(hugePages: false);
        OneElectronIntegrals matrices = new OneElectronEngine(few.basis, OneElectronEngine.PrecisionFor(few.basis, tolerance))
            .Matrices(new Workers(1, scratch, CancellationToken.None));
        (int i, int j) = (few.IndexOf(a), few.IndexOf(b));
        return (matrices.Overlap[i, j], matrices.Kinetic[i, j], -matrices.Nuclear[i, j]);
    }

    private int IndexOf(SlaterFunction f) =>
        shells.TakeWhile(shell => shell != (f.Shell, f.Centre)).Sum(shell => shell.Shell.Size) + f.Shell.L + f.M;

    /// <summary>The one shell pair that holds the product of two of the functions, and the product's row in it.</summary>
    private (CentrePair Pair, int Row) Pair(SlaterFunction first, SlaterFunction second)
    {
        int packed = (int)Packing.Pack(IndexOf(first), IndexOf(second));
        CentrePair? selected = selections.Find(known => known.Packed.Contains(packed));
        if (selected is null)
        {
            CentrePair whole = pairs.Pairs.First(candidate => candidate.Packed.Contains(packed));
            selections.Add(selected = whole.Select([whole.ShellPairOf(Array.IndexOf(whole.Packed, packed))]));
        }

        return (selected, Array.IndexOf(selected.Packed, packed));
    }

    private static double[] Terms(Centre centre, CentrePair bra, int row, CentrePair ket, int column, int count, bool pointCharge)
    {
        SeriesSettings settings = SeriesSettings.For(TightestTolerance, Shell.MaxL) with { Terms = Arena.Padded(Math.Max(count, 32)) };
        using var storage = new Arena(hugePages: false);
        using Arena.Scope scratch = Arena.Open();
        var hub = new HubExpansion(centre, [bra, ket], settings, new PolarRules(), storage);
        ExpandedPair left = hub.Expand(bra, storage), right = pointCharge ? hub.ExpandPointCharge(ket, storage) : hub.Expand(ket, storage);
        double[] block = new double[bra.Rows * ket.Rows], terms = new double[count];
        for (int l = 0; l < count; l++)
        {
            hub.Term(left, right, l, block);
            terms[l] = block[(row * ket.Rows) + column];
        }

        return terms;
    }

    private sealed class OneValueSink(int place) : IBlockSink
    {
        public double Value { get; private set; }

        public BlockOutcome Outcome { get; private set; }

        public void Store(Block block, ReadOnlySpan<double> values, BlockOutcome outcome) => (Value, Outcome) = (values[place], outcome);
    }
}
