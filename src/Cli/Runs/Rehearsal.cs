using StoScf.Basis;
using StoScf.Integrals;
using StoScf.Output;
using StoScf.Output.Hdf5;

namespace StoScf.Cli.Runs;

/// <summary>
/// The HDF5 writer is compiled on first use, which takes a third of a small run. A spare core gets that done while the input is
/// read, by writing an empty result to memory.
/// </summary>
internal static class Rehearsal
{
    /// <summary>Starts it, unless only one thread is allowed. Nothing waits for it, and a fault in it is left to the real write to report.</summary>
    public static void Start(Execution execution)
    {
        if (Math.Min(execution.Threads, Environment.ProcessorCount) > 1)
        {
            _ = Task.Factory.StartNew(() => WriteEmptyResult(new MemoryStream()), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    internal static void WriteEmptyResult(Stream stream)
    {
        var basis = new MolecularBasis(new Molecule([new Atom(1, default)], Charge: 1, Multiplicity: 1), [[new Shell(1, 0, 1)]]);
        var zeros = new OneElectronIntegrals(new double[1, 1], new double[1, 1], new double[1, 1], new double[3, 1, 1]);
        var integrals = new MolecularIntegrals(basis, new IntegralOptions(), zeros, new MemoryRepulsionIntegrals(1), new IntegralReport(0, 0, 0, 0));
        ResultLayout.Describe(new RunResult("", "", integrals, null), new OutputOptions(), new Execution()).Write(stream, CancellationToken.None);
    }
}
