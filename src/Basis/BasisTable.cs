using System.Globalization;

namespace StoScf.Basis;

/// <summary>
/// Reads the tables in the Sets folder. They are written by programs, an element a line: either shells, <c>Li: [1s 2.69, 2s 0.64]</c>,
/// or contractions, <c>He: [{shells: [1s 1.4, 2s 2.6], coefficients: [[1.2, -0.2]]}]</c>.
/// </summary>
internal static class BasisTable
{
    public static Shell[] Read(string name, int atomicNumber)
    {
        using var reader = new StreamReader(typeof(BasisTable).Assembly.GetManifestResourceStream(name)!);
        string start = Elements.Symbol(atomicNumber) + ": [";
        while (reader.ReadLine() is { } line)
        {
            if (line.StartsWith(start, StringComparison.Ordinal))
            {
                string entry = line[start.Length..line.Split('#')[0].LastIndexOf(']')];
                return entry[0] == '{'
                    ? [.. entry.Split("{shells: [", StringSplitOptions.RemoveEmptyEntries).SelectMany(Contractions)]
                    : Shells(entry);
            }
        }

        throw new InvalidDataException($"The table of {name} has no line for {Elements.Symbol(atomicNumber)}.");
    }

    private static IEnumerable<Shell> Contractions(string text)
    {
        string[] parts = text[..text.IndexOf("]]}", StringComparison.Ordinal)].Split("], coefficients: [[");
        Shell[] shells = Shells(parts[0]);
        return parts[1].Split("], [").Select(
            row => Shell.Contracted(shells.Zip(row.Split(", "), (shell, coefficient) => new ShellTerm(shell, Number(coefficient)))));
    }

    private static Shell[] Shells(string list) => Array.ConvertAll(list.Split(", "), text =>
    {
        int letter = text.IndexOf(' ') - 1;
        return new Shell(Number(text[..letter]), Shell.Letters.IndexOf(text[letter]), Number(text[(letter + 2)..]));
    });

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
