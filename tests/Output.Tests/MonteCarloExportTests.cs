using System.Globalization;
using PureHDF;
using PureHDF.VOL.Native;
using StoScf.Input;
using StoScf.Integrals;
using StoScf.Tests;

namespace StoScf.Output.Tests;

/// <summary>
/// The options, warnings and refusals of the Monte Carlo exports. The second suite compares them with their real readers.
/// </summary>
public sealed class MonteCarloExportTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>The expected values are the result file's integrals over orbitals.</summary>
    [Theory]
    [InlineData("h2o", "", "1e-10")]
    [InlineData("h2o", "", "1e-3")]
    [InlineData("h2o-dzp", "", "1e-7")]
    [InlineData("ch2-rohf", "integrals: {cholesky: 1e-6}", null)]
    [InlineData("ch2-rohf", "integrals: {cholesky: 1e-6}", "1e-4")]
    public void The_vectors_give_every_integral_within_their_threshold(string name, string more, string? threshold)
    {
        RunResult run = more.Length == 0 ? ReferenceRun.Of(name)
            : Calculation.Run(CalculationInput.Parse(File.ReadAllText(Repository.Data("reference", $"{name}.yaml")) + more));
        ResultFile.Write(scratch["run.h5"], run, new OutputOptions { OrbitalIntegrals = true });
        string[] options = threshold is null ? [] : ["--threshold", threshold];
        Assert.Empty(Outcome.OfSuccess(["export", "afqmc", scratch["run.h5"], .. options]).Error);
        using NativeFile result = H5File.OpenRead(scratch["run.h5"]), exported = H5File.OpenRead(scratch["run.afqmc.h5"]);
        double[] packed = result.Dataset("mo_integrals/eri").Read<double[]>();
        double[,,] vectors = exported.Dataset("LXmn").Read<double[,,]>();

        double largest = packed.Select((value, index) =>
        {
            (long bra, long ket) = Packing.Unpack(index);
            ((long p, long q), (long r, long s)) = (Packing.Unpack(bra), Packing.Unpack(ket));
            return Math.Abs(value - Enumerable.Range(0, vectors.GetLength(0)).Sum(v => vectors[v, p, q] * vectors[v, s, r]));
        }).Max();
        Assert.InRange(largest, threshold == "1e-3" ? 1e-5 : 0, double.Parse(threshold ?? "1e-13", CultureInfo.InvariantCulture));
    }

    [Fact]
    public void A_threshold_leaves_out_just_the_smaller_integrals()
    {
        string path = ReferenceRun.Save(scratch, "n2");
        string[] Lines(params string[] options)
        {
            Outcome.OfSuccess(["export", "fcidump", path, "--no-symmetry", .. options]);
            return File.ReadAllLines(scratch["n2.fcidump"])[4..];
        }

        (string[] all, string[] kept) = (Lines("--threshold", "0"), Lines("--threshold", "1e-10"));

        Assert.Equal(all.Where(line => Math.Abs(double.Parse(line[..25], CultureInfo.InvariantCulture)) >= 1e-10), kept);
        Assert.InRange(kept.Length, 1, all.Length / 2);
    }

    [Theory]
    [InlineData("h2o-cation", "fcidump", "PySCF")]
    [InlineData("h2o-cation", "fcidump --spin-orbitals", null)]
    [InlineData("lih", "casino", "cusp")]
    [InlineData("he-ghost", "casino", "ghosts")]
    [InlineData("h2o-dzp", "afqmc --threshold 0", "noise")]
    public void A_file_that_may_mislead_draws_a_warning(string name, string words, string? warning)
    {
        string error = Outcome.OfSuccess(["export", .. words.Split(' '), ReferenceRun.Save(scratch, name)]).Error;
        Assert.True(warning is null ? error.Length == 0 : error.Contains(warning, StringComparison.Ordinal), error);
    }

    [Theory]
    [InlineData("[0.9s 1]", "", "casino", "non-integer n")]
    [InlineData("[1s 1, 6h 1]", "", "casino", "`6h 1`")]
    [InlineData("[1s 1, 2d 1]", "", "casino", "`2d 1`")]
    [InlineData("[1s 1]", "scf: {method: none}", "casino", "SCF")]
    [InlineData("[1s 1]", "output: {eri: false}", "afqmc", "eri: false")]
    [InlineData("[1s 1, 2s 1]", "scf: {method: uhf}", "afqmc --cas 2,1", "no UHF orbital can be frozen or dropped")]
    [InlineData("[1s 1]", "", "afqmc --threshold -1", "from 0 to 1e-3")]
    [InlineData("[1s 1]", "", "fcidump --threshold tiny", "Give a number")]
    public void What_a_format_cannot_hold_is_refused(string shells, string more, string words, string message)
    {
        File.WriteAllText(scratch["he.yaml"], $"molecule: {{units: bohr, atoms: [He 0 0 0]}}\nbasis: {{He: {shells}}}\n{more}");
        Outcome.OfSuccess(scratch["he.yaml"]);

        Outcome.Of(["export", .. words.Split(' '), scratch["he.h5"]]).AssertRefused(message);
        Assert.Equal(["he.h5", "he.yaml"], scratch.Names());
    }

    /// <summary>A lone electron leaves one spin without orbitals.</summary>
    [Fact]
    public void One_electron_has_a_trial_function()
    {
        Export.ToAfqmc(
            Calculation.Run(CalculationInput.Parse("molecule: {units: bohr, atoms: [H 0 0 0]}\nbasis: {H: [1s 1, 2s 1]}")), scratch["h"]);
        using var file = H5File.OpenRead(scratch["h"]);

        Assert.Equal([2, 1], file.Dataset("psi_T_alpha").Space.Dimensions);
        Assert.Equal([2, 0], file.Dataset("psi_T_beta").Space.Dimensions);
    }
}
