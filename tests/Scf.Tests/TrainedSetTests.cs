using System.Text.Json;
using StoScf.Basis;
using StoScf.Input;
using StoScf.Integrals;
using StoScf.Tests;

namespace StoScf.Scf.Tests;

/// <summary>The quick part of what bench/basis_sets.py measures of stoscf-2z, stoscf-3z and their relatives.</summary>
public class TrainedSetTests
{
    /// <summary>The spherical functions of cc-pVTZ and cc-pVQZ, as PySCF counts them; K is taken as Ca.</summary>
    [Theory]
    [InlineData(1, 2, 14, 30)]
    [InlineData(3, 10, 30, 55)]
    [InlineData(11, 18, 34, 59)]
    [InlineData(19, 20, 43, 68)]
    [InlineData(21, 30, 68, 104)]
    [InlineData(31, 36, 43, 68)]
    public void Every_element_has_whole_n_and_at_most_seven_tenths_of_the_Gaussian_functions(int first, int last, int triple, int quadruple)
    {
        for (int element = first; element <= last; element++)
        {
            foreach ((string name, int gaussians) in new[] { ("stoscf-2z", triple), ("stoscf-3z", quadruple) })
            {
                IReadOnlyList<Shell> shells = BuiltInBasis.Find(name, element)!, augmented = BuiltInBasis.Find("aug-" + name, element)!;
                Assert.InRange(shells.Sum(shell => shell.Size), 1, 0.7 * gaussians);
                Assert.ProperSubset(augmented.ToHashSet(), shells.ToHashSet());
                Assert.All(augmented.SelectMany(shell => shell.Terms), term => Assert.True(
                    double.IsInteger(term.Shell.N) && term.Shell.N > term.Shell.L, $"{name} {element}"));
            }
        }
    }

    [Theory]
    [InlineData("He")]
    [InlineData("Be")]
    [InlineData("Ne")]
    [InlineData("Mg")]
    [InlineData("Ar")]
    [InlineData("Ca")]
    [InlineData("Zn")]
    [InlineData("Kr")]
    public void A_closed_shell_atom_has_Kogas_energy(string symbol) => Assert.Equal(
        Published("koga-atoms.json").GetProperty("atoms").GetProperty(symbol).GetProperty("energy").GetDouble(),
        Cases.Compute($"{symbol} 0 0 0", "stoscf-2z").Solve().Energy.Total, 5e-5);

    /// <summary>Against Psi4's figures, for molecules outside the training.</summary>
    [Theory]
    [InlineData("H2O", "stoscf-2z", "cc-pvtz", "cc-pvdz")]
    [InlineData("HCl", "stoscf-2z", "cc-pvtz", "cc-pvdz")]
    [InlineData("HCl", "stoscf-3z", "cc-pvqz", "cc-pvtz")]
    public void A_set_matches_the_next_larger_Gaussian_set_and_correlates_as_its_own_size(
        string molecule, string basis, string larger, string like)
    {
        JsonElement entry = File.ReadLines(Path.Combine(Repository.Root, "bench", "molecules", "gaussian-sets.jsonl"))
            .Select(line => JsonSerializer.Deserialize<JsonElement>(line))
            .Single(row => row.GetProperty("molecule").GetString() == molecule);
        ScfResult result = Calculation.Run(CalculationInput.Parse(
            $"molecule: {{units: angstrom, atoms: {entry.GetProperty("atoms")}}}\nbasis: {basis}\nintegrals: {{tolerance: 1e-7}}\n"
            + "scf: {mp2: true, frozen_core: true, stability: false}")).Scf!;

        Assert.InRange(result.Energy.Total - entry.GetProperty(larger).GetProperty("energy").GetDouble(), -0.01, 0.001);
        Assert.InRange(result.Mp2Correlation!.Value / entry.GetProperty(like).GetProperty("mp2").GetDouble(), 0.98, 1.3);
    }

    [Fact]
    public void Lithium_chloride_in_the_larger_set_is_near_its_Hartree_Fock_limit()
    {
        JsonElement row = Published("hartree-fock-limits.json").GetProperty("rows").EnumerateArray()
            .Single(row => row.GetProperty("molecule").GetString() == "LiCl");
        ScfResult result = Cases.Compute($"Li 0 0 0, Cl 0 0 {row.GetProperty("R")}", "stoscf-3z", tolerance: 1e-7).Solve();

        Assert.InRange(result.Energy.Total - row.GetProperty("energy").GetDouble(), 0, 0.003);
    }

    [Fact]
    public void Copper_hydride_is_a_singlet()
    {
        MolecularIntegrals integrals = Cases.Compute("Cu 0 0 0, H 0 0 2.765", "stoscf-2z", tolerance: 1e-7);

        Assert.InRange(integrals.WithState(0, 3).Solve(ScfMethod.Rohf).Energy.Total - integrals.Solve().Energy.Total, 0.005, 0.1);
    }

    /// <summary>The other route is Koga's shells with looser ones added. The bound is 0.05 eV.</summary>
    [Theory]
    [InlineData("F")]
    [InlineData("Cl")]
    public void A_halide_has_the_energy_of_a_saturated_basis(string symbol) => Assert.Equal(
        Cases.Compute($"{symbol} 0 0 0", $"{{{symbol}: [koga1999, 1s 0.56, 1s 0.35, 2p 0.56, 2p 0.35]}}", -1).Solve().Energy.Total,
        Cases.Compute($"{symbol} 0 0 0", "aug-stoscf-2z", -1).Solve().Energy.Total, 0.0018);

    [Theory]
    [InlineData("he", "He")]
    [InlineData("be", "Be")]
    [InlineData("ne", "Ne")]
    public void An_atom_has_its_limiting_polarizability(string system, string symbol)
    {
        double limit = Published("hartree-fock-limits.json").GetProperty("properties").EnumerateArray()
            .Single(row => row.GetProperty("system").GetString() == system).GetProperty("polarizability_zz").GetDouble();
        var input = CalculationInput.Parse(Cases.Yaml($"{symbol} 0 0 0", "aug-stoscf-3z") + "properties: polarizability");

        Assert.Equal(limit, Calculation.Run(input).Properties!.Polarizability![2, 2], 0.02 * limit);
    }

    [Theory]
    [InlineData("stoscf-3z")]
    [InlineData("aug-stoscf-2z")]
    public void Benzene_loses_no_vector(string name)
    {
        Molecule benzene = CalculationInput.Read(Repository.Data("reference", "benzene.yaml")).Basis.Molecule;
        var basis = new MolecularBasis(benzene, [.. benzene.Atoms.Select(atom => BuiltInBasis.Find(name, atom.AtomicNumber)!)]);

        // Ten times the eigenvalue below which the SCF drops a vector.
        Assert.Equal(0, OrthonormalBasis.Of(Matrix.From(IntegralEngine.ComputeOneElectron(basis).Overlap), 1e-7).Dropped);
    }

    private static JsonElement Published(string name) =>
        JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(Repository.Data("published", name)));
}
