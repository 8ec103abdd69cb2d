using StoScf.Input;
using StoScf.Output;

namespace StoScf.Cli.Tests;

/// <summary>Runs of files from other programs, and the table that closes several runs.</summary>
public sealed class XyzRunTests : IDisposable
{
    private const string Water = "O 0 0 0.119262\nD 0 0.763239 -0.477047\nD 0 -0.763239 -0.477047\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>Each energy is that of the same molecule and state written out in plain YAML, as release 0.1.0 gives it.</summary>
    [Theory]
    [InlineData("2\n0 3\nO 0 0 0\nO 0 0 1.2075", "vb1", -149.67641, 5e-6)]
    [InlineData("2\ncharge=-1 multiplicity=1\nO 0 0 0\nH 0 0 0.97", "vb1", -75.38476, 5e-6)]
    [InlineData("3\n\n" + Water, "slater", -75.6590103222, 1e-9)]
    [InlineData("2\n\nHe 0 0 0\n@He 0 0 3", "vb1", -2.8616674568, 1e-9)]
    public void An_xyz_file_runs_in_its_own_state(string xyz, string basis, double energy, double digits)
    {
        var outcome = Outcome.OfSuccess(Write("a.xyz", xyz), "--basis", basis, "--threads", "1");

        Assert.Equal(energy, outcome.Number("total energy"), digits);
        Assert.Equal(
            !xyz.Contains("\n\n", StringComparison.Ordinal), outcome.Out.Contains("from the comment on line 2", StringComparison.Ordinal));
    }

    [Fact]
    public void The_result_of_an_xyz_file_rebuilds_its_input_and_its_isotopes()
    {
        string xyz = Write("water.xyz", "3\n0 1\n" + Water);
        var outcome = Outcome.OfSuccess(xyz, "--basis", "slater", "--charge", "+1", "--multiplicity", "4", "--threads", "1");
        File.Delete(xyz);

        using var file = ResultFile.Open(scratch["water.h5"]);
        Basis.MolecularBasis stored = file.Result.Integrals.Basis, again = CalculationInput.Parse(file.Result.Input).Basis;

        Assert.Contains("The charge 1 is used, though line 2", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(
            (1, 4, 1, 4), (stored.Molecule.Charge, stored.Molecule.Multiplicity, again.Molecule.Charge, again.Molecule.Multiplicity));
        Assert.Equal(stored.Molecule.Atoms, again.Molecule.Atoms);
        Assert.Equal(stored.Functions, again.Functions);
        Assert.Equal([null, 2, 2], stored.Molecule.Atoms.Select(atom => atom.MassNumber));
    }

    [Theory]
    [InlineData("h.xyz", "", "An xyz file gives no basis. Name one, as in `--basis stoscf-2z`")]
    [InlineData("h.xyz", "--basis vb9", "'vb9' is not a built-in basis.")]
    [InlineData("h.xyz", "--basis vb1 --charge -1 --multiplicity 2", "A multiplicity of 2 is impossible with 2 electrons.")]
    [InlineData("h.xyz", "--basis vb1 --charge 0.5", "--charge is '0.5'. Give a whole number")]
    [InlineData("h.yaml", "--charge -1", "--charge is for xyz files.")]
    [InlineData("h.yaml", "--basis vb1", "--basis is for xyz files.")]
    public void Options_that_do_not_fit_the_file_are_refused(string name, string options, string message)
    {
        string path = Write(name, name == "h.xyz" ? "1\n\nH 0 0 0" : "molecule: {units: bohr, atoms: [H 0 0 0]}\nbasis: slater");

        Outcome.Of([path, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).AssertRefused(message);
    }

    /// <summary>Helium in one function has the energy zeta^2 - 27 zeta / 8, and its cation zeta^2 / 2 - 2 zeta.</summary>
    [Fact]
    public void Several_inputs_close_with_a_line_for_each()
    {
        string Helium(string name, string charge) =>
            Write(name, $"molecule: {{units: bohr, charge: {charge}, atoms: [He 0 0 0]}}\nbasis: {{He: [1s 2]}}");

        var outcome = Outcome.Of(Helium("ion.yaml", "1"), Helium("bad.yaml", "x"), Helium("atom.yaml", "0"));

        Assert.Equal(2, outcome.Code);
        Assert.Matches(
            @"ion\.yaml +UHF +1 +2 +-2\.0000000000 +0\.7500000000\s+" +
            @".*bad\.yaml[- ]+NO RESULT\s+.*atom\.yaml +RHF +0 +1 +-2\.7500000000 +0\.0000000000\s*$",
            outcome.Out);
    }

    /// <summary>Koga's fluorine atom has -99.4093 hartree, and the anion is bound in Hartree-Fock.</summary>
    [Fact]
    public void The_diffuse_shells_that_a_warning_names_bind_fluoride()
    {
        const string Fluoride = "molecule: {units: bohr, charge: -1, atoms: [F 0 0 0]}\nbasis: ";
        var plain = Outcome.OfSuccess(Write("f.yaml", Fluoride + "stoscf-dzp"), "-q", "--threads", "1");
        string entry = plain.Error.Split("as in '")[1].Split('\'')[0];

        var cured = Outcome.OfSuccess(Write("f.yaml", $"{Fluoride}{{{entry}}}"), "-q", "--threads", "1");

        Assert.True(cured.Number("total energy") < -99.4093 && plain.Number("total energy") > -99.4093);
        Assert.Equal("", cured.Error);
    }

    private string Write(string name, string text)
    {
        File.WriteAllText(scratch[name], text);
        return scratch[name];
    }
}
