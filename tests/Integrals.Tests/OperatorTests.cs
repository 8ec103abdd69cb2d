using MathNet.Numerics;
using PureHDF;
using StoScf.Basis;
using StoScf.Input;
using StoScf.Tests;

namespace StoScf.Integrals.Tests;

/// <summary>The further one-electron operators, and the integrals of erf(omega r)/r.</summary>
public class OperatorTests
{
    private static readonly IntegralOptions All = new() { Operators = ["second_moments", "nabla", "angular_momentum", "attraction"] };

    [Theory]
    [InlineData("h2o-nsto")]
    [InlineData("h2o2")]
    [InlineData("spdf")]
    public void They_have_the_reference_values(string name)
    {
        MolecularBasis basis = CalculationInput.Read(Repository.Data("reference", $"{name}.yaml")).Basis;
        using var file = H5File.OpenRead(Repository.Data("operators", $"{name}.ref.h5"));
        OneElectronIntegrals found = IntegralEngine.ComputeOneElectron(basis, All);

        Assert.All(All.Operators, key =>
            Assert.InRange(Molecules.Error(found.Operators[key], file.Dataset($"integrals/{key}").Read<double[]>()), 0, 1e-10));
        if (name != "spdf")
        {
            Assert.InRange(Molecules.Error(LongRange(basis, 0.4), file.Dataset("integrals/eri_long_range").Read<double[]>()), 0, 1e-10);
        }
    }

    /// <summary>
    /// With R = r^(n-1) exp(-zeta r) for both an s and a p shell: z^2 has a third of the mean of r^2 in s; d/dz takes s to pz with the
    /// mean of R'/R over sqrt(3); and x d/dy - y d/dx takes py to px.
    /// </summary>
    [Theory]
    [InlineData(0.51, 1.3)]
    [InlineData(1, 400)]
    [InlineData(7.7, 0.05)]
    public void One_centre_has_the_closed_forms_at_any_n(double n, double zeta)
    {
        MolecularBasis basis = Molecules.Of((default, [new Shell(n, 0, zeta), new Shell(n, 1, zeta)]));
        IReadOnlyDictionary<string, double[,,]> found = IntegralEngine.ComputeOneElectron(basis, All).Operators;
        double[] expected = [((2 * n) + 1) * (n + 1) / (6 * zeta * zeta), -zeta / n / Math.Sqrt(3), 1, zeta / n];
        double[] values =
            [found["second_moments"][5, 0, 0], found["nabla"][2, 2, 0], found["angular_momentum"][2, 3, 1], found["attraction"][0, 1, 1]];

        Assert.InRange(Molecules.Error(values, expected), 0, 1e-12);
    }

    /// <summary>Moving function j by d changes an overlap by -d . nabla; the attractions, times -Z, add up to the nuclear matrix.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(6)]
    public void Random_molecules_obey_the_identities(int seed)
    {
        const double Step = 1e-5;
        MolecularBasis basis = Molecules.Random(seed, 3);
        basis = new MolecularBasis(basis.Molecule, [.. basis.Shells.Select(shells => (Shell[])
            [.. shells, Shell.Contracted([new ShellTerm(new Shell(0.7, 1, 1), 1), new ShellTerm(new Shell(2.4, 1, 3), -0.4)])])]);
        OneElectronIntegrals found = IntegralEngine.ComputeOneElectron(basis, All);
        Point direction = Molecules.Direction(new Random(seed));
        double[,] Moved(double step) => IntegralEngine.ComputeOneElectron(
            basis.At(basis.Positions.Select((position, a) => a == 2 ? position + (step * direction) : position))).Overlap;
        (double[,] ahead, double[,] behind) = (Moved(Step), Moved(-Step));
        for (int i = 0; i < basis.Count; i++)
        {
            for (int j = 0; j < basis.Count; j++)
            {
                Assert.Equal(found.Nuclear[i, j], -2 * Enumerable.Range(0, 3).Sum(a => found.Operators["attraction"][a, i, j]), 1e-9);
                if (basis.Functions[i].Atom != 2 && basis.Functions[j].Atom == 2)
                {
                    double slope = direction.Dot(Point.Of(axis => found.Operators["nabla"][axis, i, j]));
                    Assert.Equal((behind[i, j] - ahead[i, j]) / (2 * Step), slope, 1e-7);
                }
            }
        }
    }

    /// <summary>
    /// In momentum space, two 1s densities at a distance R have 2/pi times the integral over k of exp(-k^2 / 4 omega^2) sinc(k R)
    /// times their form factors (1 + (k / 2 zeta)^2)^-2.
    /// </summary>
    [Theory]
    [InlineData(1e-3)]
    [InlineData(0.33)]
    [InlineData(5)]
    [InlineData(1e3)]
    public void Long_range_Coulomb_integrals_are_those_of_momentum_space(double omega)
    {
        double[] found = LongRange(Molecules.Of((default, [new Shell(1, 0, 1.2)]), (new Point(1, 2, 2), [new Shell(1, 0, 0.7)])), omega);
        double Expected(double first, double second, double distance)
        {
            double Form(double k, double zeta) => Math.Pow(1 + (k * k / (4 * zeta * zeta)), -2);
            double Integrand(double k) =>
                Math.Exp(-k * k / (4 * omega * omega)) * Trig.Sinc(k * distance / Math.PI) * Form(k, first) * Form(k, second);
            double width = Math.Min(1, omega);
            return 2 / Math.PI * Enumerable.Range(0, 400)
                .Sum(panel => Integrate.GaussLegendre(Integrand, panel * width, (panel + 1) * width, 32));
        }

        Assert.Equal(Expected(1.2, 1.2, 0), found[Packing.Index(0, 0, 0, 0)], 1e-10);
        Assert.Equal(Expected(1.2, 0.7, 3), found[Packing.Index(0, 0, 1, 1)], 1e-10);
    }

    [Fact]
    public void An_unknown_operator_or_a_wild_omega_is_refused()
    {
        MolecularBasis basis = Molecules.Of((default, [new Shell(1, 0, 1)]));
        Assert.Contains(
            "nabla", Assert.Throws<ArgumentException>(() => IntegralEngine.Compute(basis, new() { Operators = ["spin"] })).Message);
        Assert.Throws<ArgumentException>(() => IntegralEngine.Compute(basis, new() { Omega = double.NaN }));
    }

    private static double[] LongRange(MolecularBasis basis, double omega)
    {
        MolecularIntegrals integrals = IntegralEngine.Compute(basis, new IntegralOptions { Omega = omega });
        Assert.True(integrals.Report.ToleranceMet);
        return Molecules.Packed(integrals with { Repulsion = integrals.LongRange! });
    }
}
