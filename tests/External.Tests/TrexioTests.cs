namespace StoScf.External.Tests;

public sealed class TrexioTests : RealRunTests
{
    [Theory]
    [InlineData("lih")]
    [InlineData("spdf")]
    [InlineData("ch2-rohf")]
    [InlineData("h2o-cation")]
    [InlineData("he-ghost")]
    [InlineData("lih", "integrals: {cholesky: 1e-6}")]
    [InlineData("ch2-rohf", "integrals: {cholesky: 1e-4}")]
    [InlineData("contracted")]
    public void Libtrexio_gives_back_the_energy_and_the_functions(string name, string more = "")
    {
        Calculate(name, more);
        var found = OutsideProgram.Reader("read_trexio", Export("trexio", "--mo-integrals"), Result);
        Assert.Equal(Stored<double>("scf/energy"), found["energy"], 1e-10);
        Assert.All(
            ["norm error", "orbital error", "electron error", "dipole error", "mo core error", "mo eri error"],
            error => Assert.InRange(found[error], 0, 1e-10));
        Assert.All(["is slater", "labels agree", "description lines", "determinant agrees"], fact => Assert.Equal(1, found[fact]));
        Assert.Equal(Stored<long[]>("molecule/electrons").Sum(), found["added trace"]);
    }
}
