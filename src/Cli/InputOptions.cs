using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using StoScf.Input;

namespace StoScf.Cli;

/// <summary>Reads the inputs that a command line names: YAML files, or xyz files with the options that complete them.</summary>
internal sealed class InputOptions
{
    private readonly Option<string> basis =
        new("--basis") { Description = "For an xyz file: a built-in set, such as stoscf-2z.", HelpName = "NAME" };
    private readonly Option<int?> charge = Whole("--charge", "Q", "For an xyz file: the charge. Default: its comment's, or 0.");

    private readonly Option<int?> multiplicity =
        Whole("--multiplicity", "M", "For an xyz file: 2S + 1. Default: its comment's, or the lowest that fits.");

    public void AddTo(Command command) => Array.ForEach<Option>([basis, charge, multiplicity], command.Options.Add);

    /// <summary>Reads one input and prints its warnings.</summary>
    public CalculationInput Read(string path, CommandContext context)
    {
        string extension = Path.GetExtension(path).ToUpperInvariant();
        CalculationInput input = context.Get(basis) is { } name && extension is not (".YAML" or ".YML")
            ? CalculationInput.ReadXyz(path, name, context.Get(charge), context.Get(multiplicity))
            : ReadYaml(path, context);
        foreach (InputProblem warning in input.Warnings)
        {
            context.Warn(warning.ToString());
        }

        return input;
    }

    private static Option<int?> Whole(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName, CustomParser = result => ParseWhole(result, name) };

    private static int? ParseWhole(ArgumentResult result, string name)
    {
        string text = result.Tokens[0].Value;
        if (!int.TryParse(Characters.Plain(text), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value))
        {
            result.AddError($"{name} is '{text}'. Give a whole number, with any sign before it.");
        }

        return value;
    }

    /// <summary>An xyz file without --basis is refused here too, with that as the cure.</summary>
    private CalculationInput ReadYaml(string path, CommandContext context)
    {
        if (Path.GetExtension(path).ToUpperInvariant() is ".XYZ" or ".EXTXYZ" && File.Exists(path))
        {
            throw new UsageException(
                $"{path}: An xyz file gives no basis. Name one, as in `--basis stoscf-2z`; `stoscf basis` lists them.");
        }

        return Array.Find<Option>([basis, charge, multiplicity], option => context.Arguments.GetResult(option) is not null) is { } given
            ? throw new UsageException($"{path}: {given.Name} is for xyz files. A YAML input has the key '{given.Name[2..]}' instead.")
            : CalculationInput.Read(path);
    }
}
