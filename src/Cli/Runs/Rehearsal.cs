using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using StoScf.Basis;
using StoScf.Cli.Commands;
using StoScf.Integrals;
using StoScf.Output;
using StoScf.Output.Hdf5;

namespace StoScf.Cli.Runs;

/// <summary>
/// The HDF5 writer and the vector kernels are compiled or loaded on first use, which takes a third of a small run and cannot be
/// shared among threads. A spare core gets that done while the command line and the input are read.
/// </summary>
internal static class Rehearsal
{
    /// <summary>Starts it if it suits. Nothing waits for it, and a fault in it is left to the real run to report.</summary>
    public static void Start(string[] args)
    {
        if (Environment.ProcessorCount > 1 && Suits(args))
        {
            _ = Task.Factory.StartNew(
                () =>
                {
                    WriteEmptyResult(new MemoryStream());
                    PrepareKernels();
                },
                CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    /// <summary>
    /// Whether the arguments, which are not yet parsed, look like a run that may use a second thread and is not short of memory.
    /// A wrong guess costs only time.
    /// </summary>
    internal static bool Suits(string[] args)
    {
        string[] words = string.Join('=', args).Split('=', ':');
        int threads = Array.IndexOf(words, "--threads");
        return args is [var first, ..] && (first == RunCommand.Name || first.StartsWith('-') || first.Contains('.', StringComparison.Ordinal))
            && Array.Exists(args, arg => arg.EndsWith(".yaml", StringComparison.Ordinal) || arg.EndsWith(".yml", StringComparison.Ordinal))
            && !Array.Exists(words, word => word is "--memory" or "--mpi")
            && (threads < 0 || (threads + 1 < words.Length && int.TryParse(words[threads + 1], CultureInfo.InvariantCulture, out int count) && count > 1));
    }

    /// <summary>Returns the number of kernels.</summary>
    internal static int PrepareKernels()
    {
        const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;
        int count = 0;
        foreach (Type type in IntegralEngine.KernelTypes)
        {
            foreach (MethodBase method in (MethodBase[])[.. type.GetConstructors(Declared), .. type.GetMethods(Declared)])
            {
                if ((method.MethodImplementationFlags & MethodImplAttributes.AggressiveOptimization) != 0)
                {
                    RuntimeHelpers.PrepareMethod(method.MethodHandle);
                    count++;
                }
            }
        }

        return count;
    }

    internal static void WriteEmptyResult(Stream stream)
    {
        var basis = new MolecularBasis(new Molecule([new Atom(1, default)], Charge: 1, Multiplicity: 1), [[new Shell(2, 1, 1)]]);
        var zeros = new OneElectronIntegrals(new double[3, 3], new double[3, 3], new double[3, 3], new double[3, 3, 3]);
        var integrals = new MolecularIntegrals(basis, new IntegralOptions(), zeros, new MemoryRepulsionIntegrals(3), new IntegralReport(0, 0, 0, 0));
        ResultLayout.Describe(new RunResult("", "", integrals, null), new OutputOptions(), new Execution()).Write(stream, CancellationToken.None);
    }
}
