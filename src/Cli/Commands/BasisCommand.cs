using System.CommandLine;
using StoScf.Basis;
using StoScf.Input;

namespace StoScf.Cli.Commands;

/// <summary><c>stoscf basis</c>: lists the built-in sets, or prints one.</summary>
internal static class BasisCommand
{
    public static Command Create(App app)
    {
        var name = new Argument<string?>("name")
        {
            Description = "A set to print, or an element whose sets to list.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var elements = new Argument<string[]>("elements")
        {
            Description = "The elements to print. Default: all.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var format = new Option<string>("--format")
        {
            Description = "How to print a set: yaml, as an input's section; json; or adf, for one element. Default: yaml.",
            HelpName = "FORM",
        };
        return app.Handle(new Command("basis", "List the built-in basis sets, or print one.") { name, elements, format }, context =>
        {
            string? chosen = context.Get(name);
            string[] symbols = context.Get(elements) ?? [];
            if (chosen is not null && BuiltInBasis.Named(chosen) is { } set)
            {
                int[] wanted = symbols.Length > 0
                    ? [.. symbols.Select(Element).Distinct()]
                    : [.. Enumerable.Range(set.First, set.Last - set.First + 1)];
                context.Out.Write(Text(set, wanted, context.Get(format) ?? "yaml"));
            }
            else if (chosen is null || AtomName.Parse(chosen) is not null)
            {
                if (context.Get(format) is not null)
                {
                    throw new UsageException("--format needs a set to print, as in `stoscf basis stoscf-2z --format json`.");
                }

                List(context.Out, chosen is null ? [] : [.. symbols.Prepend(chosen).Select(Element)]);
            }
            else
            {
                throw new UsageException(
                    $"'{chosen}' is not a built-in basis. {Spelling.DidYouMean(chosen, BuiltInBasis.Names)}The sets are "
                    + $"{string.Join(", ", BuiltInBasis.Names)}.");
            }

            return ExitCode.Done;
        });
    }

    private static int Element(string text) =>
        AtomName.Parse(text)?.AtomicNumber
            ?? throw new UsageException($"'{text}' is not an element. Give symbols or atomic numbers, with spaces between them.");

    private static void List(TextWriter output, int[] elements)
    {
        BasisSet[] sets = [.. BuiltInBasis.Sets.Where(set => elements.All(set.Has))];
        if (sets.Length == 0)
        {
            throw new UsageException(
                $"No one built-in set has {string.Join(" and ", elements.Select(Elements.Symbol))}. "
                + "`stoscf basis` lists the elements of each.");
        }

        output.WriteLine($"{"Name",-19}{"Elements",-10}Description");
        foreach (BasisSet set in sets)
        {
            output.WriteLine($"{set.Name,-19}{set.Range,-10}{set.Description}");
        }

        output.WriteLine();
        output.WriteLine("`stoscf basis NAME [ELEMENT...]` prints a set's shells and its source. For a molecule, start with stoscf-2z.");
    }

    private static string Text(BasisSet set, int[] elements, string format)
    {
        if (Array.Find(elements, element => !set.Has(element)) is > 0 and int missing)
        {
            string others = string.Join(", ", BuiltInBasis.SetsHaving(missing));
            throw new UsageException(
                $"The basis {set.Name} has no {Elements.Symbol(missing)}. "
                + $"{(others.Length > 0 ? $"These sets have it: {others}." : "No built-in set has it.")}");
        }

        return format.ToLowerInvariant() switch
        {
            "yaml" => BasisFormats.Yaml(set, elements),
            "json" => BasisFormats.Json(set, elements),
            "adf" when elements.Length > 1 =>
                throw new UsageException(
                    $"An ADF file holds one element. Name it, as in `stoscf basis {set.Name} {Elements.Symbol(elements[0])}`."),
            "adf" => BasisFormats.AdfObstacle(set.Shells(elements[0])) is { } obstacle
                ? throw new UsageException(
                    $"{set.Name} has {obstacle} for {Elements.Symbol(elements[0])}, which ADF's form cannot hold. Use --format json.")
                : BasisFormats.Adf(set, elements[0]),
            _ => throw new UsageException($"--format is '{format}'. Give yaml, json or adf."),
        };
    }
}
