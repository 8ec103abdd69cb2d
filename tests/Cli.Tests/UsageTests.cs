using System.Text.Json;
using StoScf.Input;
using StoScf.Tests;

namespace StoScf.Cli.Tests;

public sealed class UsageTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Help_has_examples_and_is_an_error_only_when_unasked()
    {
        Outcome asked = Outcome.Of("--help"), unasked = Outcome.Of();

        Assert.Contains("stoscf check water.yaml", asked.Out, StringComparison.Ordinal);
        Assert.Equal((0, 2, asked.Out), (asked.Code, unasked.Code, unasked.Out));
        Assert.Contains("--output", Outcome.Of("lih.yaml", "--help").Out, StringComparison.Ordinal);
    }

    [Fact]
    public void The_version_is_three_numbers() => Assert.Matches(@"^\d+\.\d+\.\d+\s*$", Outcome.Of("--version").Out);

    [Theory]
    [InlineData("a.yaml --thread 2", "'--thread' is not an option. Did you mean '--threads'?")]
    [InlineData("a.yaml --threads 0", "--threads is '0'. Give a whole number from 1")]
    [InlineData("--threads many a.yaml", "--threads is 'many'.")]
    [InlineData("a.yaml --memory 2", "--memory is '2'. Give a size with its unit")]
    [InlineData("a.yaml --memory 1,5GB", "--memory is '1,5GB'.")]
    [InlineData("a.yaml -o", "-o")]
    [InlineData("--quiet", "--help")]
    [InlineData("chekc", "Did you mean `stoscf check`?")]
    [InlineData("@missing.yaml", "@missing.yaml: The file does not exist.")]
    [InlineData("a.yaml b.yaml -o c.h5", "several inputs need one")]
    [InlineData("a.yaml a.yml", "a.yaml and a.yml would both write a.h5.")]
    public void Bad_usage_is_explained(string line, string message) => Outcome.Of(line.Split(' ')).AssertRefused(message);

    [Theory]
    [InlineData("2GB", 2_000_000_000)]
    [InlineData("150 mb", 150_000_000)]
    [InlineData("1.5GiB", 3L << 29)]
    [InlineData("4G", 4L << 30)]
    public void Sizes_are_decimal_or_binary_by_their_unit(string text, long bytes) => Assert.Equal(bytes, ByteSize.Parse(text));

    [Fact]
    public void Init_writes_a_good_input_that_shows_the_defaults_and_never_overwrites()
    {
        Assert.Equal(0, Outcome.Of("init", scratch["a.yaml"]).Code);
        var input = CalculationInput.Read(scratch["a.yaml"]);
        var defaults = new CalculationInput(input.Basis);
        Assert.Empty(input.Warnings);
        Assert.Contains("stoscf-2z: 4s 3p 1d", Outcome.OfSuccess("check", scratch["a.yaml"]).Out, StringComparison.Ordinal);
        Assert.Equal((defaults.Integrals, defaults.Scf, defaults.MoIntegrals), (input.Integrals, input.Scf, input.MoIntegrals));
        Assert.Equal(input.Text, Outcome.Of("init").Out.ReplaceLineEndings("\n"));

        File.WriteAllText(scratch["a.yaml"], "mine");
        Outcome.Of("init", scratch["a.yaml"]).AssertRefused("The file exists.");
        Assert.Equal("mine", File.ReadAllText(scratch["a.yaml"]));
    }

    [Fact]
    public void The_schema_has_the_readers_keys()
    {
        using var schema = JsonDocument.Parse(Outcome.Of("init", "--schema").Out);
        static string[] Keys(JsonElement section) => [.. section.GetProperty("properties").EnumerateObject().Select(key => key.Name)];
        JsonElement sections = schema.RootElement.GetProperty("properties");

        Assert.Equal(KeySet.Root.Keys, Keys(schema.RootElement));
        Assert.Equal(KeySet.Molecule.Keys, Keys(sections.GetProperty("molecule")));
        Assert.Equal(KeySet.Integrals.Keys, Keys(sections.GetProperty("integrals")));
        Assert.Equal(KeySet.Scf.Keys, Keys(sections.GetProperty("scf")));
        Assert.Equal(KeySet.Output.Keys, Keys(sections.GetProperty("output")));
    }

    [Fact]
    public void Check_states_the_cost_and_writes_nothing()
    {
        File.Copy(Outcome.Example("lih.yaml"), scratch["lih.yaml"]);

        var outcome = Outcome.Of("check", scratch["lih.yaml"]);

        // Six functions make 21 pairs, and 21 * 22 / 2 integrals.
        Assert.Equal((0, 231), (outcome.Code, outcome.Number("two-electron integrals")));
        Assert.Contains("multiplicity 1, 4 electrons", outcome.Out, StringComparison.Ordinal);
        Assert.Equal(["lih.yaml"], scratch.Names());
        Assert.Matches(
            @"time +about \d+ \w+ on 1 core",
            Outcome.Of("check", Repository.Data("reference", "benzene-dzp.yaml"), "-o", scratch["a.h5"], "--threads", "1").Out);
    }

    [Theory]
    [InlineData("run")]
    [InlineData("check")]
    public void A_job_that_cannot_fit_is_refused_with_its_need(string command)
    {
        string atoms = string.Join(", ", Enumerable.Range(0, 2000).Select(z => $"H 0 0 {2 * z}"));
        File.WriteAllText(scratch["chain.yaml"], $"molecule: {{units: bohr, atoms: [{atoms}]}}\nbasis: {{H: [1s 1, 2p 1]}}");

        // 8000 functions have 8000^4 / 8 integrals of 8 bytes.
        Outcome.Of(command, scratch["chain.yaml"]).AssertRefused("4.1 PB");
        Outcome.Of(command, scratch["chain.yaml"], "--memory", "5000TB").AssertRefused("needs 4.1 PB of disk");
        Assert.Equal(["chain.yaml"], scratch.Names());
    }
}
