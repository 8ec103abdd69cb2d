using StoScf.Basis;
using StoScf.Integrals.Pairs;
using StoScf.Scf;

namespace StoScf.Integrals.Tests;

/// <summary>Invariants on seeded random molecules.</summary>
public class PropertyTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_two_routes_agree(int seed)
    {
        MolecularBasis basis = Molecules.Random(seed, 3);
        MolecularIntegrals series = IntegralEngine.Compute(basis), quadrature = IntegralEngine.Compute(basis, new IntegralOptions { Method = IntegralMethod.GaussBessel });

        Assert.True(series.Report.TwoRangeCount > quadrature.Report.TwoRangeCount);
        Assert.InRange(Molecules.Error(Molecules.Packed(series), Molecules.Packed(quadrature)), 0, 1e-10);
    }

    [Fact]
    public void The_two_routes_agree_where_a_tight_function_sits_on_the_cusp_of_a_diffuse_one()
    {
        MolecularBasis basis = Molecules.Of((default, [new Shell(1, 0, 0.97)]), (new Point(0, 0, 0.03), [new Shell(1, 0, 17.89)]));
        MolecularIntegrals quadrature = IntegralEngine.Compute(basis, new IntegralOptions { Method = IntegralMethod.GaussBessel });

        Assert.InRange(Molecules.Error(Molecules.Packed(IntegralEngine.Compute(basis)), Molecules.Packed(quadrature)), 0, 1e-10);
    }

    [Fact]
    public void The_two_routes_agree_where_a_diffuse_partner_lies_beside_one_end_of_a_long_pair()
    {
        MolecularBasis basis = Molecules.Of(
            (default, [new Shell(1, 0, 1.48), new Shell(3, 2, 4.75)]), (new Point(0, 0, -4.186593520342375), [new Shell(1, 0, 2.25), new Shell(1, 0, 1.14)]),
            (new Point(0, 0, -4.002560890088426), [new Shell(2, 0, 2.14), new Shell(3, 2, 2.16)]));
        MolecularIntegrals quadrature = IntegralEngine.Compute(basis, new IntegralOptions { Method = IntegralMethod.GaussBessel });

        Assert.InRange(Molecules.Error(Molecules.Packed(IntegralEngine.Compute(basis)), Molecules.Packed(quadrature)), 0, 1e-10);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_loose_tolerance_is_met(int seed)
    {
        MolecularBasis basis = Molecules.Random(100 + seed, 4);
        double tolerance = Math.Pow(10, -4 - (seed % 4));
        MolecularIntegrals loose = IntegralEngine.Compute(basis, new IntegralOptions { Tolerance = tolerance }), tight = IntegralEngine.Compute(basis);

        Assert.InRange(Molecules.Error(Molecules.Packed(loose), Molecules.Packed(tight)), 0, tolerance);
        Assert.InRange(Molecules.Error(loose.OneElectron.Nuclear, tight.OneElectron.Nuclear), 0, tolerance);
        Assert.InRange(Molecules.Error(loose.OneElectron.Kinetic, tight.OneElectron.Kinetic), 0, tolerance);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void Rotating_moving_and_reordering_atoms_leaves_the_energy(int seed)
    {
        MolecularBasis basis = Molecules.Random(200 + seed, 4);
        var random = new Random(seed);
        var frame = Frame.Along(Molecules.Direction(random));
        Point shift = 7 * Molecules.Direction(random);
        (Point, Shell[])[] moved = [.. basis.Molecule.Atoms.Select((atom, a) => (frame.ToLocal(atom.Position) + shift, basis.Shells[a].Reverse().ToArray())).Reverse()];

        Assert.Equal(Energy(basis), Energy(Molecules.Of(moved)), 1e-8);

        // Two electrons have one clear ground state.
        static double Energy(MolecularBasis basis) =>
            ScfSolver.Solve(IntegralEngine.Compute(new MolecularBasis(basis.Molecule with { Charge = 6 }, basis.Shells))).Energy.Total;
    }

    [Theory]
    [InlineData(IntegralMethod.Auto)]
    [InlineData(IntegralMethod.GaussBessel)]
    public void N_just_above_two_is_continuous_with_two(IntegralMethod method)
    {
        MolecularIntegrals At(double n) => IntegralEngine.Compute(
            Molecules.Of(
                (new Point(0, 0, 0), [new Shell(n, 0, 1.7), new Shell(n, 1, 1.5)]), (new Point(0.3, 0.2, 1.9), [new Shell(n, 0, 1.1)]),
                (new Point(2.1, 0, 0.4), [new Shell(n, 0, 2.2)]), (new Point(1.2, 1.8, 1), [new Shell(n, 1, 1.3)])),
            new IntegralOptions { Method = method });
        MolecularIntegrals whole = At(2), near = At(2 + 1e-9);

        // No integral here changes faster than about 3 per unit of n.
        Assert.InRange(Molecules.Error(Molecules.Packed(near), Molecules.Packed(whole)), 1e-11, 1e-9);
        Assert.InRange(Molecules.Error(near.OneElectron.Kinetic, whole.OneElectron.Kinetic), 1e-11, 3e-9);
        Assert.InRange(Molecules.Error(near.OneElectron.Nuclear, whole.OneElectron.Nuclear), 1e-11, 3e-9);
    }

    [Fact]
    public void No_bit_depends_on_the_thread_count()
    {
        MolecularBasis basis = Molecules.Random(7, 5);
        MolecularIntegrals one = IntegralEngine.Compute(basis, null, new Execution { Threads = 1 }), five = IntegralEngine.Compute(basis, null, new Execution { Threads = 5 });

        Assert.Equal(Molecules.Packed(one), Molecules.Packed(five));
        Assert.Equal(one.OneElectron.Nuclear, five.OneElectron.Nuclear);
        Assert.Equal(one.Report, five.Report);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_screening_bound_lies_above_the_Schwarz_factor(int seed)
    {
        MolecularBasis basis = Molecules.Random(300 + seed, 2);
        double[] packed = Molecules.Packed(IntegralEngine.Compute(basis));
        foreach (CentrePair pair in new PairList(basis, 0).Pairs)
        {
            double largest = pair.Packed.Where(ij => ij >= 0).Max(ij => packed[Packing.Pack(ij, ij)]);
            Assert.InRange(largest, -1e-10, (pair.Bounds.Schwarz * pair.Bounds.Schwarz) + 1e-10);
        }
    }
}
