using System.Globalization;
using System.Text.Json;
using StoScf.Basis;
using StoScf.Cli;
using StoScf.Input;
using StoScf.Integrals;

namespace StoScf.Scf.Tests;

/// <summary>The basis and optimize commands.</summary>
public sealed class CommandTests : IDisposable
{
    private static readonly string Helium = Cases.Yaml("He 0 0 0", "{He: [1s 1.0]}");

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("stoscf-");

    private string InputPath => Path.Combine(folder.FullName, "in.yaml");

    private string OutputPath => Path.Combine(folder.FullName, "in-optimized.yaml");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void Every_listed_set_prints_as_a_basis_section_that_reads_back()
    {
        string list = Run("basis").Out;
        foreach (BasisSet set in BuiltInBasis.Sets)
        {
            Assert.Contains(set.Name, list, StringComparison.Ordinal);
            var input = CalculationInput.Parse(
                $"molecule: {{units: bohr, atoms: [{Elements.Symbol(set.Last)} 0 0 0]}}\n{Run("basis", set.Name).Out}");
            Assert.Equal(set.Shells(set.Last), input.Basis.Shells[0]);
        }
    }

    [Fact]
    public void Every_set_prints_as_JSON_with_all_its_digits()
    {
        static IEnumerable<double> Numbers(JsonElement shell, string key) =>
            shell.GetProperty(key).EnumerateArray().Select(x => x.GetDouble());
        static Shell Read(JsonElement shell) => Shell.Contracted(
            Numbers(shell, "n").Zip(Numbers(shell, "zeta"), Numbers(shell, "coefficients"))
                .Select(term => new ShellTerm(new Shell(term.First, shell.GetProperty("l").GetInt32(), term.Second), term.Third)));
        foreach (BasisSet set in BuiltInBasis.Sets)
        {
            var json = JsonSerializer.Deserialize<JsonElement>(Run("basis", set.Name, "--format", "json").Out);
            Assert.Equal(set.Last - set.First + 1, json.GetProperty("elements").GetPropertyCount());
            Assert.All(json.GetProperty("elements").EnumerateObject(), entry =>
                Assert.Equal(set.Shells(Elements.Find(entry.Name)!.Value), entry.Value.EnumerateArray().Select(Read)));
        }
    }

    [Theory]
    [InlineData("vb2", "O")]
    [InlineData("stoscf-2z", "H")]
    [InlineData("koga1999", "As")]
    public void An_uncontracted_set_prints_as_an_ADF_file_that_reads_back(string name, string symbol)
    {
        File.WriteAllText(Path.Combine(folder.FullName, "set"), Run("basis", name, symbol, "--format", "adf").Out);
        var input = CalculationInput.Parse(
            $"molecule: {{units: bohr, atoms: [{symbol} 0 0 0]}}\nbasis: {{{symbol}: {{file: set}}}}\nscf: {{method: none}}",
            folder.FullName);

        Assert.Equal(BuiltInBasis.Find(name, Elements.Find(symbol)!.Value), input.Basis.Shells[0]);
        Assert.Empty(input.Warnings);
    }

    [Theory]
    [InlineData("basis stoscf-2z O --format adf", "has contracted shells for O")]
    [InlineData("basis stoscf-nsto-2z O --format adf", "has non-integer n for O")]
    [InlineData("basis vb3 O --format adf", "has shells beyond f for O")]
    [InlineData("basis vb1 --format adf", "holds one element")]
    [InlineData("basis vb1 --format xml", "Give yaml, json or adf")]
    [InlineData("basis --format json", "needs a set")]
    [InlineData("basis vb1 Na", "has no Na. These sets have it: slater")]
    [InlineData("basis koga199", "Did you mean 'koga1999'")]
    [InlineData("basis vb1 Xx", "not an element")]
    [InlineData("basis Og", "No one built-in set has Og")]
    [InlineData("optimize IN --vary n", "Give zeta or zeta,n")]
    [InlineData("optimize IN --max-steps 0", "1 or more")]
    [InlineData("optimize IN -o IN", "overwrite")]
    public void A_bad_request_is_refused_with_its_cure(string line, string message)
    {
        File.WriteAllText(InputPath, Helium);
        (int code, _, string error) = Run([.. line.Split(' ').Select(word => word == "IN" ? InputPath : word)]);
        Assert.Equal(2, code);
        Assert.Contains(message, error, StringComparison.Ordinal);
        Assert.Equal(Helium, File.ReadAllText(InputPath));
    }

    [Theory]
    [InlineData("Be 0 0 0", "{Be: [1s 1, 1s 1.0000001]}", "only 1 independent")]
    [InlineData("ghost-H 0 0 0", "slater", "no electrons")]
    [InlineData("He 0 0 0", "slater\nscf: {method: none}", "no energy to minimise")]
    public void An_input_without_an_energy_to_minimise_is_refused(string atoms, string basis, string message)
    {
        File.WriteAllText(InputPath, Cases.Yaml(atoms, basis));
        (int code, _, string error) = Run("optimize", InputPath);
        Assert.Equal((2, false), (code, File.Exists(OutputPath)));
        Assert.Contains(message, error, StringComparison.Ordinal);
    }

    /// <summary>zeta = Z - 5/16 is Kellner's closed form; the free n is the minimum of the closed form in n and zeta.</summary>
    [Theory]
    [InlineData("zeta", 1, 1.6875, -2.84765625)]
    [InlineData("zeta,n", 0.955057, 1.611725, -2.854208497)]
    public void Helium_reaches_its_known_optimum(string vary, double n, double zeta, double energy)
    {
        CalculationInput best = Optimise(Helium, 0, "--vary", vary);
        Shell shell = Assert.Single(best.Basis.Shells[0]);
        Assert.Equal(n, shell.N, 1e-6);
        Assert.Equal(zeta, shell.Zeta, 1e-6);
        Assert.Equal(energy, Energy(best), 1e-9);
    }

    [Fact]
    public void Carbon_reaches_the_exponents_of_Clementi_and_Raimondi()
    {
        CalculationInput best = Optimise(Cases.Yaml("C 0 0 0", "slater", multiplicity: 3) + "scf: {method: rohf}", 0);
        Assert.All(BuiltInBasis.Find("clementi-raimondi", 6)!.Zip(best.Basis.Shells[0]), pair =>
            Assert.Equal(pair.First.Zeta, pair.Second.Zeta, 2e-4));
    }

    [Fact]
    public void A_molecule_keeps_its_settings_and_ends_below_its_neighbours()
    {
        string yaml = "title: \"it's: #1\"\nmolecule: {units: angstrom, atoms: [H 0 0 0, H 0 0 0.74, ghost-H1 0 1 0]}\n"
            + "basis: {H: [1s 1.0], H1: []}\nintegrals: {tolerance: 1e-11}\nscf: {mp2: true, stability: false, method: rhf}\n"
            + "output: {mo_integrals: true}";
        CalculationInput given = CalculationInput.Parse(yaml), best = Optimise(yaml, 0);
        Assert.Equal((given.Title, given.Integrals, given.Scf, true), (best.Title, best.Integrals, best.Scf, best.MoIntegrals));
        Assert.Equal(given.Basis.Molecule.Atoms, best.Basis.Molecule.Atoms);
        foreach (double shift in new[] { -1e-4, 1e-4 })
        {
            Shell[] moved = [new Shell(1, 0, best.Basis.Shells[0][0].Zeta + shift)];
            Assert.True(Energy(best with { Basis = new MolecularBasis(best.Basis.Molecule, [moved, moved, []]) }) > Energy(best));
        }
    }

    [Fact]
    public void A_shell_that_the_energy_ignores_keeps_its_exponent() =>
        Assert.Equal(new Shell(2, 1, 0.9), Optimise(Cases.Yaml("He 0 0 0", "{He: [1s 1.0, 2p 0.9]}"), 0).Basis.Shells[0][1]);

    [Fact]
    public void Too_few_steps_give_exit_code_3_and_a_better_input_that_says_so()
    {
        CalculationInput best = Optimise(Helium, 3, "--max-steps", "2");
        Assert.Contains("NOT CONVERGED", best.Text, StringComparison.Ordinal);
        Assert.True(Energy(best) < Energy(CalculationInput.Parse(Helium)));
    }

    private static double Energy(CalculationInput input) =>
        ScfSolver.Solve(IntegralEngine.Compute(input.Basis, input.Integrals), input.Scf).Energy.Total;

    private static (int Code, string Out, string Error) Run(params string[] args)
    {
        using StringWriter output = new(CultureInfo.InvariantCulture), error = new(CultureInfo.InvariantCulture);
        return (App.Run(args, new Terminal(output, error)), output.ToString(), error.ToString());
    }

    private CalculationInput Optimise(string yaml, int expectedCode, params string[] options)
    {
        File.WriteAllText(InputPath, yaml);
        (int code, _, string error) = Run(["optimize", InputPath, .. options]);
        Assert.True(code == expectedCode, error);
        return CalculationInput.Read(OutputPath);
    }
}
