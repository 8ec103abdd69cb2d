using System.CommandLine;
using StoScf.Cli.Runs;
using StoScf.Input;
using StoScf.Output;
using StoScf.Scf;

namespace StoScf.Cli.Commands;

/// <summary><c>stoscf show lih.h5</c>: a summary, the basis, matrices or chosen integrals.</summary>
internal static class ShowCommand
{
    public static Command Create(App app)
    {
        var path = new Argument<string>("result") { Description = "The .h5 file that a run wrote." };
        var basis = new Option<bool>("--basis") { Description = "List the functions, with their indices.", Arity = ArgumentArity.Zero };
        var matrices = new Option<string[]>("--matrix")
        {
            Description = $"Print a matrix: {string.Join(", ", Listings.MatrixNames)}, or one of integrals.operators.",
            HelpName = "NAME",
        };
        var functions = new Option<string>("--functions")
        {
            Description = "Limit --matrix to these functions, counted from 0, such as 0,3-5.",
            HelpName = "LIST",
        };
        var repulsion = new Option<string[]>("--eri")
        {
            Description = "Print (ij|kl). Each place takes an index from 0, a range such as 2-4, or `all`.",
            HelpName = "I,J,K,L",
        };
        var input = new Option<bool>("--input") { Description = "Print the input that the run read.", Arity = ArgumentArity.Zero };
        var command = new Command("show", "Print a result's summary, a matrix, or chosen integrals.")
        {
            path,
            basis,
            matrices,
            functions,
            repulsion,
            input,
        };
        return app.Handle(command, context =>
        {
            using var file = ResultFile.Open(context.Get(path));
            RunResult result = file.Result;
            if (context.Get(functions) is not null && context.Get(matrices) is not [_, ..])
            {
                throw new UsageException("--functions picks the part of a matrix to print. Add --matrix, or leave it out.");
            }

            int[] chosen = Selection.List(context.Get(functions) ?? "all", "function", 0, result.Integrals.Basis.Count);

            // Every request is checked here, before a line is printed.
            List<IEnumerable<string>> listings =
            [
                .. context.Get(input) ? [result.Input.TrimEnd().Split('\n')] : Array.Empty<string[]>(),
                .. context.Get(basis) ? [Listings.Functions(result.Integrals.Basis)] : Array.Empty<IEnumerable<string>>(),
                .. (context.Get(matrices) ?? []).Select(name => Listings.MatrixByName(result, name, chosen)),
                .. (context.Get(repulsion) ?? []).Select(indices => Listings.Repulsion(result.Integrals, indices)),
            ];
            if (listings.Count == 0)
            {
                PrintSummary(file, context.Out);
            }

            foreach (string line in listings.SelectMany(lines => lines))
            {
                context.Execution.Cancellation.ThrowIfCancellationRequested();
                context.Out.WriteLine(line);
            }

            foreach (string doubt in ResultWarnings.All(result))
            {
                context.Warn(doubt);
            }

            return ExitCode.Done;
        });
    }

    private static void PrintSummary(ResultFile file, TextWriter output)
    {
        (string title, _, var integrals, ScfResult? scf) = file.Result;
        var input = new CalculationInput(integrals.Basis)
        {
            Title = PlainText.OneLine(title),
            Integrals = integrals.Options,
            Scf = new ScfOptions
            {
                Method = scf?.Method ?? ScfMethod.None,
                Mp2 = scf?.Mp2Correlation is not null,
                Cusp = scf?.CuspCost is not null,
            },
        };
        InputReport.Print(input, output);
        output.WriteLine();
        ResultReport.PrintIntegrals(integrals, output);
        output.WriteLine();
        if (scf is not null)
        {
            ResultReport.PrintScf(scf, integrals, output);
            output.WriteLine();
        }

        PropertyReport.Print(file.Result.Properties ?? new MolecularProperties(), integrals.Basis.Molecule, output);
        string extra = file.Datasets.Has("mo_integrals") ? ", with the integrals over molecular orbitals" : "";
        output.WriteLine($"Written by StoScf {PlainText.OneLine(file.ProgramVersion)}{extra}.");
    }
}
