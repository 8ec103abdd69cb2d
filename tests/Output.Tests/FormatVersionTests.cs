using PureHDF;
using StoScf.Basis;
using StoScf.Integrals;
using StoScf.Scf;
using StoScf.Tests;

namespace StoScf.Output.Tests;

/// <summary>Files of each released format stay readable, and new files keep their datasets.</summary>
public sealed class FormatVersionTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>The expected values are those of tests/data/reference.</summary>
    [Theory]
    [InlineData("rhf", IntegralMethod.Auto, 1e-10)]
    [InlineData("integrals", IntegralMethod.GaussBessel, 1e-8)]
    public void Version_1_gives_back_lithium_hydride(string name, IntegralMethod method, double tolerance)
    {
        using var file = ResultFile.Open(Fixture(name));
        RunResult stored = file.Result, reference = ReferenceRun.Of("lih");
        Assert.Equal(("0.1.0", reference.Title), (file.ProgramVersion, stored.Title));
        Assert.Equal(new IntegralOptions { Method = method, Tolerance = tolerance }, stored.Integrals.Options);
        Assert.Equal(reference.Integrals.Basis.Functions, stored.Integrals.Basis.Functions);
        Assert.Equal(reference.Integrals.OneElectron.Nuclear[5, 3], stored.Integrals.OneElectron.Nuclear[5, 3], tolerance);
        Assert.Equal(reference.Integrals.Repulsion[5, 3, 5, 1], stored.Integrals.Repulsion[5, 3, 5, 1], tolerance);
        Assert.Equal(name == "rhf" ? -7.9666651142 : 0, stored.Scf?.Energy.Total ?? 0, 1e-9);
    }

    [Fact]
    public void Version_1_gives_back_labels_ghosts_and_the_state()
    {
        using var file = ResultFile.Open(Fixture("uhf"));
        MolecularBasis basis = file.Result.Integrals.Basis;
        Assert.StartsWith("H₂⁺", file.Result.Title);
        Assert.Equal(["H1", "H", "ghost-He"], basis.Molecule.Atoms.Select(atom => atom.Name));
        Assert.Equal((1, 2, ScfMethod.Uhf), (basis.Molecule.Charge, basis.Molecule.Multiplicity, file.Result.Scf!.Method));
        Assert.Equal(new Shell(0.955, 0, 1.17), basis.Functions[0].Shell);
        Assert.Equal(0.75, file.Result.Scf.Properties.SpinSquared, 1e-12);
    }

    [Theory]
    [InlineData("rhf")]
    [InlineData("uhf")]
    [InlineData("integrals")]
    public void A_new_file_has_every_dataset_of_version_1_with_its_type_and_shape(string name)
    {
        using var old = ResultFile.Open(Fixture(name));
        ResultFile.Write(scratch["new.h5"], old.Result, new OutputOptions { OrbitalIntegrals = name == "rhf" });
        Assert.Superset(Outline(Fixture(name)), Outline(scratch["new.h5"]));
    }

    /// <summary>The expected values are those of tests/data/reference.</summary>
    [Theory]
    [InlineData("cholesky", true)]
    [InlineData("no-eri", false)]
    public void Version_2_gives_back_lithium_hydride(string name, bool hasVectors)
    {
        using var file = ResultFile.Open(Fixture(name, 2));
        MolecularIntegrals stored = file.Result.Integrals;
        Assert.Equal((hasVectors, hasVectors ? 1e-6 : null), (stored.Repulsion.IsAvailable, stored.Options.Cholesky));
        Assert.Equal(-7.9666651142, file.Result.Scf!.Energy.Total, hasVectors ? 5e-6 : 1e-9);
        Assert.True(!hasVectors || Math.Abs(ReferenceRun.Of("lih").Integrals.Repulsion[5, 3, 5, 1] - stored.Repulsion[5, 3, 5, 1]) < 1e-6);
    }

    [Fact]
    public void Version_2_gives_back_contracted_shells()
    {
        using var file = ResultFile.Open(Fixture("contracted", 2));
        Assert.Equal(Input.CalculationInput.Parse(file.Result.Input).Basis.Functions, file.Result.Integrals.Basis.Functions, (a, b) =>
            a.M == b.M && a.Shell.Terms.Zip(b.Shell.Terms)
                .All(t => t.First.Shell == t.Second.Shell && Math.Abs(t.First.Coefficient - t.Second.Coefficient) < 1e-14));

        // Its rows span the shells of the reference run.
        Assert.Equal(-7.9666651142, file.Result.Scf!.Energy.Total, 1e-9);
    }

    /// <summary>For a 1s function of exponent 1, the mean of z^2 is 1, and so is that of 1/r.</summary>
    [Fact]
    public void Version_2_gives_back_the_further_integrals_and_the_cusp()
    {
        using var file = ResultFile.Open(Fixture("further", 2));
        MolecularIntegrals stored = file.Result.Integrals;
        Assert.Equal(1, stored.OneElectron.Operators["second_moments"][5, 0, 0], 1e-10);
        Assert.Equal(1, stored.OneElectron.Operators["attraction"][0, 0, 0], 1e-10);
        Assert.Equal(IntegralEngine.Compute(stored.Basis, stored.Options).LongRange![3, 0, 2, 1], stored.LongRange![3, 0, 2, 1], 2e-10);
        Assert.NotNull(file.Result.Scf!.CuspCost);
    }

    [Theory]
    [InlineData("further")]
    [InlineData("cholesky")]
    [InlineData("no-eri")]
    [InlineData("contracted")]
    public void A_new_file_has_every_dataset_of_version_2_with_its_type_and_shape(string name)
    {
        using var old = ResultFile.Open(Fixture(name, 2));
        ResultFile.Write(scratch["new.h5"], old.Result);
        Assert.Superset(Outline(Fixture(name, 2)), Outline(scratch["new.h5"]));
    }

    private static string Fixture(string name, int version = 1) => Repository.Data($"format-{version}", $"{name}.h5");

    private static HashSet<string> Outline(string path)
    {
        static IEnumerable<string> Lines(IH5Object node, string at) => node is IH5Dataset dataset
            ? [$"{at} {dataset.Type.Class} {dataset.Type.Size} [{string.Join(',', dataset.Space.Dimensions)}]"]
            : ((IH5Group)node).Children().SelectMany(child => Lines(child, $"{at}/{child.Name}"));
        using var file = H5File.OpenRead(path);
        return [.. Lines(file, "")];
    }
}
