namespace StoScf.External.Tests;

public sealed class Hdf5ToolsTests : RealRunTests
{
    [Fact]
    public void A_result_that_h5repack_has_compressed_reads_the_same()
    {
        Calculate("h2o-cation", "output: {mo_integrals: true}\n");
        Assert.DoesNotContain("H5D_FILL_VALUE_UNDEFINED", OutsideProgram.Run("h5dump", "-pH", Result));
        OutsideProgram.Run("h5repack", "--minimum=1", "-f", "GZIP=4", Result, Folder["packed.h5"]);
        Assert.Contains("DEFLATE", OutsideProgram.Run("h5dump", "-pH", "-d", "/integrals/eri", Folder["packed.h5"]));
        Assert.All<string[]>([[], ["--eri", "all,all,all,all", "--matrix", "coefficients"]], options =>
            Assert.Equal(Outcome.OfSuccess(["show", Result, .. options]).Out, Outcome.OfSuccess(["show", Folder["packed.h5"], .. options]).Out));
    }
}
