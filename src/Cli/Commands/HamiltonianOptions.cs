using System.CommandLine;
using System.Globalization;
using StoScf.Output;

namespace StoScf.Cli.Commands;

/// <summary>The options of an export that writes the Hamiltonian over orbitals: which orbitals, and to what threshold.</summary>
internal sealed class HamiltonianOptions(string thresholdDescription)
{
    private readonly Option<int> core = new("--frozen-core") { Description = "Freeze this many of the lowest orbitals.", HelpName = "N" };

    private readonly Option<string> cas = new("--cas")
    {
        Description = "Keep this many electrons and orbitals around the gap, such as 6,6.",
        HelpName = "E,N",
    };

    private readonly Option<string> list = new("--orbitals")
    {
        Description = "Keep these orbitals, numbered from 1, such as 2,4-7.",
        HelpName = "LIST",
    };

    private readonly Option<string> threshold = new("--threshold") { Description = thresholdDescription, HelpName = "HARTREE" };

    public Option[] All => [core, cas, list, threshold];

    public ActiveOrbitals Read(CommandContext context)
    {
        context.AtMostOne(core, cas, list);
        ActiveOrbitals active =
            context.Get(list) is { } numbers ? ActiveOrbitals.Listed(numbers)
            : context.Get(cas) is { } size ? AroundGap(size)
            : ActiveOrbitals.AboveCore(context.Get(core));
        return context.Get(threshold) is not { } text ? active
            : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? active.WithThreshold(value)
            : throw new UsageException($"--threshold is '{text}'. Give a number, such as 1e-10.");
    }

    private static ActiveOrbitals AroundGap(string size) =>
        size.Split(',') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int electrons)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
            ? ActiveOrbitals.AroundGap(electrons, count)
            : throw new UsageException($"--cas is '{size}'. Give the numbers of electrons and of orbitals, such as 6,6.");
}
