using System.CommandLine;
using StoScf.Cli.Runs;
using StoScf.Output;

namespace StoScf.Cli.Commands;

/// <summary><c>stoscf lih.yaml</c>: input, integrals, SCF, output.</summary>
internal static class RunCommand
{
    public const string Name = "run";

    public static Command Create(App app)
    {
        var batch = new InputBatch();
        var command = new Command(Name, "Compute the integrals and the SCF, and write HDF5. The word `run` may be left out.");
        var mpi = new MpiJob();
        command.Options.Add(mpi.Option);
        return app.Handle(batch.AddTo(command), context => mpi.Run(context, guard =>
        {
            var energies = new EnergyTable();
            int code = batch.ForEach(context, refuseEarly: true, job => guard(() => Run(job, context, energies)));
            energies.Print(batch.Paths(context), context.Out);
            return code;
        }));
    }

    private static int Run(Job job, CommandContext context, EnergyTable energies)
    {
        // Earlier jobs of the batch may have used up the disk.
        job.CheckResources(context);
        InputReport.Print(job.Input, context.Out);
        context.Out.WriteLine();

        using ResultFile? earlier = job.OpenReused();
        if (earlier is not null)
        {
            context.Progress($"Reusing the integrals{(earlier.Result.Scf is null ? "" : " and orbitals")} of {job.ReusedPath}.");
        }
        else if (Workspace.Recommendation(job.Input, context.Execution) is { } advice)
        {
            context.Warn($"The packed integrals do not fit in memory, so they go to disk, which is slow. {advice}");
        }

        var printer = new RunPrinter(job, context);
        var pipeline = new Pipeline(job.Input, context.Execution, printer)
        {
            Environment = context.Environment,
            Earlier = earlier?.Result,
            OutputPath = job.OutputPath,
        };
        try
        {
            RunResult result = pipeline.Run();
            result.Integrals.Release();
            context.Out.WriteLine($"Wrote {job.OutputPath}");
            energies.Add(job, result);
            return Verdict.Code(result);
        }
        catch (ArgumentException tooFewOrbitals) when (printer.IsStartingScf && tooFewOrbitals.ParamName is null)
        {
            throw new UsageException($"{job.Input.BasisPlace(job.InputPath)}: {tooFewOrbitals.Message}");
        }
    }
}
