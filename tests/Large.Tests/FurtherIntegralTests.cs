using StoScf.Input;
using StoScf.Integrals;
using StoScf.Output;

namespace StoScf.Large.Tests;

/// <summary>The further operators and the long-range integrals, through files, reuse, the disk and an interruption.</summary>
public sealed class FurtherIntegralTests : IDisposable
{
    private static readonly CalculationInput Input = CalculationInput.Parse(
        Cases.Chain(4, "1s 1, 1s 1.6, 2p 1.5").Replace("1e-5", "1e-5, omega: 0.5, operators: [nabla, attraction]", StringComparison.Ordinal)
        + "scf: {cusp: true}");

    private static readonly Lazy<RunResult> Plain = new(() => Calculation.Run(Input));

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_file_gives_them_back_and_shows_them()
    {
        ResultFile.Write(scratch["run.h5"], Plain.Value);
        using var file = ResultFile.Open(scratch["run.h5"]);

        AssertAsPlain(file.Result.Integrals);
        Assert.Equal(Plain.Value.Scf!.CuspCost, file.Result.Scf!.CuspCost);
        Assert.Contains(
            "attraction 3", Outcome.OfSuccess("show", scratch["run.h5"], "--matrix", "attraction").Out, StringComparison.Ordinal);
        Outcome.Of("show", scratch["run.h5"], "--matrix", "second_moments").AssertRefused("integrals.operators");
        Assert.Contains(ResultVerification.Run(file, samples: 1).Warnings, warning => warning.Contains("were not checked"));
    }

    [Fact]
    public void A_written_input_asks_for_them_again()
    {
        var again = CalculationInput.Parse(InputWriter.Text(Input, ""));

        Assert.Equal((Input.Integrals, true), (again.Integrals, again.Scf.Cusp));
    }

    [Fact]
    public void Reuse_adds_what_is_asked_and_drops_what_is_not()
    {
        RunResult other = Calculation.RunFrom(Input with { Integrals = Cases.Loose with { Omega = 0.1 } }, Plain.Value);

        Assert.Empty(other.Integrals.OneElectron.Operators);
        Assert.True(other.Integrals.LongRange![0, 0, 0, 0] < 0.5 * Plain.Value.Integrals.LongRange![0, 0, 0, 0]);
        AssertAsPlain(Calculation.RunFrom(Input, other).Integrals);
        Assert.Null(Calculation.RunFrom(Input with { Integrals = Cases.Loose }, other).Integrals.LongRange);
    }

    [Fact]
    public void A_run_on_disk_that_is_stopped_among_the_long_range_integrals_continues()
    {
        using var stop = new CancellationTokenSource();
        Execution stopped =
            Cases.OnDisk with { Cancellation = stop.Token, IntegralProgress = done => (done > 0.5 ? stop : null)?.Cancel() };
        Assert.ThrowsAny<OperationCanceledException>(() => Calculation.RunToFile(Input, scratch["run.h5"], stopped));
        Assert.Equal(["run.h5.long-range.resume", "run.h5.resume"], scratch.Names());

        MolecularIntegrals resumed = Calculation.RunToFile(Input, scratch["run.h5"], Cases.OnDisk).Integrals;

        AssertAsPlain(resumed);
        resumed.Release();
        Assert.Equal(["run.h5"], scratch.Names());
    }

    [Fact]
    public void An_optimised_geometry_has_them()
    {
        var input = CalculationInput.Parse(
            "molecule: {units: bohr, atoms: [H 0 0 0, H 0 0 1.5]}\nbasis: {H: [1s 1.2]}\nintegrals: {omega: 0.5, operators: nabla}");
        MolecularIntegrals found = GeometryOptimization.Run(input).ToResult().Integrals;

        Assert.Equal(IntegralEngine.Compute(found.Basis, input.Integrals).LongRange![1, 0, 1, 0], found.LongRange![1, 0, 1, 0]);
        Assert.Equal(["nabla"], found.OneElectron.Operators.Keys);
    }

    private static void AssertAsPlain(MolecularIntegrals found)
    {
        MolecularIntegrals expected = Plain.Value.Integrals;
        Assert.Equal(expected.Options, found.Options);
        Assert.Equal(expected.OneElectron.Operators, found.OneElectron.Operators);
        Cases.AssertSameBits(
            expected with { Repulsion = expected.LongRange! }, found with { Repulsion = found.LongRange!, Report = expected.Report });
    }
}
