using System.Text.Json;

namespace StoScf.External.Tests;

/// <summary>
/// What stowfn.py, QMCkl, ipie and HANDE returned from the exports (tests/data/consumers) must be our own values, and must be what today's
/// exports still give.
/// </summary>
public sealed class ConsumerTests : RealRunTests
{
    private const string Reader = "read_for_monte_carlo";

    private static readonly JsonElement Returned =
        JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(Repository.Data("consumers", "returned.json")));

    public static TheoryData<int> Hamiltonians => [.. Enumerable.Range(0, Returned.GetProperty("afqmc").GetArrayLength())];

    [Theory]
    [InlineData("casino", "", "restricted")]
    [InlineData("casino", "", "unrestricted")]
    [InlineData("trexio", "--cartesian", "restricted")]
    [InlineData("trexio", "--cartesian", "unrestricted")]
    public void The_orbitals_come_back(string format, string options, string name)
    {
        File.Copy(Repository.Data("consumers", $"{name}.h5"), Result);
        var found = OutsideProgram.Reader(Reader, format, Export(format, options), name);
        Assert.InRange(found["returned less ours"], 0, 1e-9);
        Assert.InRange(found["returned less exported"], 0, 1e-9);
        Assert.Equal(format == "trexio" ? 1 : 0, found.GetValueOrDefault("cartesian"));
    }

    [Theory]
    [MemberData(nameof(Hamiltonians))]
    public void Ipies_trial_energy_is_the_scf_energy(int index)
    {
        (string options, double returned) = Repeat("afqmc", index);
        Assert.Equal(Stored<double>("scf/energy"), returned, 1e-9);
        Assert.Equal(returned, OutsideProgram.Reader(Reader, "afqmc", Export("afqmc", options))["energy"], 1e-9);
    }

    [Theory]
    [MemberData(nameof(Hamiltonians))]
    public void Handes_energy_is_the_full_ci_of_the_result(int index)
    {
        (string options, double returned) = Repeat("fcidump", index);
        var found = OutsideProgram.Reader("full_ci", "spin-orbitals", Export("fcidump", $"{options} --spin-orbitals"));
        Assert.Equal(returned, found["energy"], 1e-9);
        Assert.Equal(returned, OutsideProgram.Reader("full_ci", "result", Result, options.Length > 0 ? "1" : "")["energy"], 1e-9);
        if (Stored<string>("scf/method") != "rohf")
        {
            Assert.InRange(found["orbital energy error"], 0, 1e-9);
        }
    }

    private (string Options, double Energy) Repeat(string format, int index)
    {
        JsonElement entry = Returned.GetProperty(format)[index];
        Calculate(entry.GetProperty("input").GetString()!, entry.GetProperty("more").GetString()!);
        return (entry.GetProperty("options").GetString()!, entry.GetProperty("energy").GetDouble());
    }
}
