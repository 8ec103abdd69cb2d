using StoScf.Basis;

namespace StoScf.Input.Tests;

/// <summary>The warnings about a state or a basis that is allowed, but seldom meant.</summary>
public class AdviceTests
{
    /// <summary>The ground terms of any textbook's table, such as 4S for N, 7S for Cr, 9D for Gd and 5D for Fe2+.</summary>
    [Theory]
    [InlineData(0, "H 2 He 1 B 2 C 3 N 4 O 3 Sc 2 Ti 3 V 4 Cr 7 Mn 6 Fe 5 Co 4 Ni 3 Cu 2 Nb 6 Ru 5 Pd 1 Ce 1 Eu 8 Gd 9 Pt 3 U 5")]
    [InlineData(1, "H 1 Li 1 N 3 O 4 F 3 Ti 4 V 5 Cr 6 Mn 7 Fe 6 Co 3 Ni 2 Cu 1 Y 1 Gd 10")]
    [InlineData(2, "O 3 Mn 6 Fe 5 Cu 2 Zn 1 Pb 1 Eu 8")]
    [InlineData(3, "Fe 6 Cr 4 Ce 2 Gd 8 Lu 1")]
    [InlineData(-1, "H 1 B 3 C 4 O 2 F 1 V 5 Cr 6 Ni 2 Cu 1")]
    public void Atoms_and_ions_have_their_ground_multiplicities(int charge, string table) => Assert.All(
        table.Split(' ').Chunk(2),
        row => Assert.Equal($"{row[0]} {row[1]}", $"{row[0]} {GroundMultiplicity.Of(Elements.Find(row[0])!.Value, charge)}"));

    [Fact]
    public void Every_ion_gets_a_possible_multiplicity()
    {
        for (int element = 1; element <= 103; element++)
        {
            for (int charge = -3; charge <= element; charge += charge < 4 ? 1 : 7)
            {
                int unpaired = GroundMultiplicity.Of(element, charge) - 1, electrons = element - charge;
                Assert.True(unpaired >= 0 && unpaired <= electrons && (electrons - unpaired) % 2 == 0, $"{element} {charge}");
            }
        }
    }

    [Theory]
    [InlineData(
        "atoms: [N 0 0 0]", "vb1", "input:1: The multiplicity is 2 by default, and the ground state of N has 4. Write 'multiplicity: 4'")]
    [InlineData("atoms: [O 0 0 0, ghost-H 0 0 2]", "vb1", "the ground state of O has 3")]
    [InlineData("atoms: [Fe 0 0 0], charge: 3", "koga1999", "the ground state of Fe3+ has 6")]
    [InlineData("atoms: [N 0 0 0], multiplicity: 2", "vb1", null)]
    [InlineData("atoms: [F 0 0 0]", "vb1", null)]
    [InlineData("atoms: [N 0 0 0]", "vb1\nscf: {method: none}", null)]
    [InlineData("atoms: [F 0 0 0], charge: -1", "stoscf-dzp", "input:2: The basis of F has no diffuse functions")]
    [InlineData("atoms: [H 0 0 0], charge: -1", "vb1", "'H: [vb1, 1s 0.33]'")]
    [InlineData("atoms: [O 0 0 0, H 0 0 1.8], charge: -1", "{O: vb1, H: vb3}", "as in 'O: [vb1, 2s 0.76, 2p 0.76]'.")]
    [InlineData("atoms: [At 0 0 0], charge: -1", "koga2000-heavy", "The basis of At has no diffuse")]
    [InlineData("atoms: [O 0 0 0, H 0 0 1.8], charge: -1", "{O: vb2, H: vb1}", null)]
    [InlineData("atoms: [F 0 0 0], charge: -1", "vb3", null)]
    [InlineData("atoms: [F 0 0 0], charge: -1", "{F: [vb1, 2p 0.8]}", null)]
    [InlineData("atoms: [Cu 0 0 0, H 0 0 2.8]", "stoscf-dzp", "input:2: The 3d shells of stoscf-dzp are too tight for Cu")]
    [InlineData("atoms: [Cu 0 0 0, H 0 0 2.8]", "{default: stoscf-dzp, Cu: [stoscf-dzp, 3d 1.5]}", null)]
    [InlineData("atoms: [Ga 0 0 0, ghost-Cu 0 0 4]", "stoscf-dzp", null)]
    [InlineData("atoms: [N 0 0 0, N 0 0 1.1]", "slater", "'check_units: false' under 'molecule' ends this warning.")]
    [InlineData("atoms: [N 0 0 0, N 0 0 1.1], check_units: false", "slater", null)]
    public void A_doubtful_choice_draws_one_warning(string molecule, string basis, string? expected)
    {
        IReadOnlyList<InputProblem> warnings = CalculationInput.Parse($"molecule: {{units: bohr, {molecule}}}\nbasis: {basis}").Warnings;

        Assert.Equal(expected is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains(expected!, warning.ToString(), StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("aug-stoscf-2z")]
    [InlineData("aug-stoscf-3z")]
    public void The_diffuse_sets_suit_the_anion_of_every_element(string name) => Assert.All(Enumerable.Range(1, 36), element =>
    {
        string molecule = $"molecule: {{units: bohr, charge: -1, multiplicity: {2 - (element % 2)}, atoms: [{element} 0 0 0]}}";
        Assert.Empty(CalculationInput.Parse($"{molecule}\nbasis: {name}").Warnings);
    });

    [Fact]
    public void The_entry_that_a_warning_names_ends_it_for_every_element()
    {
        foreach (BasisSet set in BuiltInBasis.Sets.Where(set => set.Name is "stoscf-dzp" or "koga1999" or "koga2000-heavy"))
        {
            for (int element = set.First; element <= set.Last; element++)
            {
                string molecule = $"molecule: {{units: bohr, charge: -1, multiplicity: {2 - (element % 2)}, atoms: [{element} 0 0 0]}}\n";
                if (set.Shells(element).Sum(shell => shell.Size) * 2 <= element)
                {
                    continue;
                }

                foreach (InputProblem warning in CalculationInput.Parse($"{molecule}basis: {set.Name}").Warnings)
                {
                    string entry = warning.Cure.Split('\'')[^2];
                    Assert.DoesNotContain(
                        CalculationInput.Parse($"{molecule}basis: {{{entry}}}").Warnings, again => again.Cause == warning.Cause);
                }
            }
        }
    }
}
