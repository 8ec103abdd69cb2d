using StoScf.Basis;

namespace StoScf.Scf.Tests;

public class BasisSetTests
{
    [Fact]
    public void Every_set_holds_the_ground_configuration_of_each_of_its_elements_and_no_other_element()
    {
        foreach (BasisSet set in BuiltInBasis.Sets)
        {
            Assert.Null(BuiltInBasis.Find(set.Name, set.First - 1));
            Assert.Null(BuiltInBasis.Find(set.Name, set.Last + 1));
            for (int element = set.First; element <= set.Last; element++)
            {
                IReadOnlyList<Shell> shells = BuiltInBasis.Find(set.Name.ToUpperInvariant(), element)!;
                List<Subshell> configuration = ElectronConfiguration.Ground(element);
                Assert.Equal(element, configuration.Sum(subshell => subshell.Electrons));
                Assert.All(
                    shells.SelectMany(shell => shell.Terms),
                    term => Assert.True(term.Shell is { N: > 0.5, L: >= 0 and <= Shell.MaxL, Zeta: > 0 }));
                Assert.Distinct(shells);
                Assert.All(configuration, subshell =>
                    Assert.True(shells.Count(shell => shell.L == subshell.L) >= subshell.N - subshell.L, $"{set.Name} {element}"));
            }
        }
    }

    /// <summary>Slater's screening constants for iron are 0.30, 4.15, 11.25, 19.75 and 22.25, for 1s, 2sp, 3sp, 3d and 4s.</summary>
    [Theory]
    [InlineData(1, "1s 1")]
    [InlineData(3, "1s 2.7, 2s 0.65, 2p 0.65")]
    [InlineData(6, "1s 5.7, 2s 1.625, 2p 1.625")]
    [InlineData(26, "1s 25.7, 2s 10.925, 2p 10.925, 3s 4.916667, 3p 4.916667, 3d 2.083333, 3.7s 1.013514, 3.7p 1.013514")]
    public void Slaters_rules_give_the_exponents_of_their_screening_constants(int element, string shells) =>
        Assert.Equal(shells, string.Join(", ", BuiltInBasis.Find("slater", element)!));

    [Theory]
    [InlineData("He")]
    [InlineData("Ne")]
    [InlineData("Mg")]
    [InlineData("Ar")]
    public void Our_sets_lie_between_the_integer_minimal_set_and_the_Hartree_Fock_limit(string symbol)
    {
        double Energy(string basis) => Cases.Compute($"{symbol} 0 0 0", basis).Solve().Energy.Total;
        double limit = Energy("koga1999"), excess = Energy("clementi-raimondi") - limit;
        Assert.InRange(Energy("stoscf-nsto") - limit, 0, 0.6 * excess);
        Assert.InRange(Energy("stoscf-dzp") - limit, 0, 0.1 * excess);
    }

    /// <summary>An energy that is stationary in the exponents obeys the virial theorem.</summary>
    [Fact]
    public void Every_atom_of_the_non_integer_set_has_a_virial_ratio_of_two()
    {
        int[] multiplicities = [2, 1, 2, 1, 2, 3, 4, 3, 2, 1, 2, 1, 2, 3, 4, 3, 2, 1];
        foreach ((int index, int multiplicity) in multiplicities.Index())
        {
            Assert.Equal(
                2, Cases.Compute($"{Elements.Symbol(index + 1)} 0 0 0", "stoscf-nsto", 0, multiplicity)
                    .Solve(ScfMethod.Rohf).Energy.VirialRatio, 2e-6);
        }
    }
}
