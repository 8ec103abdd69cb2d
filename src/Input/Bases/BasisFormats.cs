using System.Text;
using System.Text.Json;
using StoScf.Basis;
using static System.FormattableString;

namespace StoScf.Input;

/// <summary>Writes some elements of a built-in set, for an input or for another program.</summary>
internal static class BasisFormats
{
    /// <summary>ADF's basis files have s to f shells.</summary>
    private const int HighestAdfL = 3;

    public static string Yaml(BasisSet set, int[] elements) =>
        $"# {set.Name} ({set.Range}): {set.Description}\n# Source: {set.Source}\nbasis:\n"
        + string.Concat(elements.Select(element => $"  {Elements.Symbol(element)}: [{string.Join(", ", set.Shells(element))}]\n"));

    /// <summary>Every shell is a list of terms, so that a reader needs one case only.</summary>
    public static string Json(BasisSet set, int[] elements)
    {
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            void WriteList(string name, IEnumerable<double> values)
            {
                json.WritePropertyName(name);
                json.WriteRawValue($"[{string.Join(", ", values.Select(value => Invariant($"{value}")))}]");
            }

            json.WriteStartObject();
            json.WriteString("name", set.Name);
            json.WriteString("description", set.Description);
            json.WriteString("source", set.Source);
            json.WriteStartObject("elements");
            foreach (int element in elements)
            {
                json.WriteStartArray(Elements.Symbol(element));
                foreach (Shell shell in set.Shells(element))
                {
                    json.WriteStartObject();
                    json.WriteNumber("l", shell.L);
                    WriteList("n", shell.Terms.Select(term => term.Shell.N));
                    WriteList("zeta", shell.Terms.Select(term => term.Shell.Zeta));
                    WriteList("coefficients", shell.Terms.Select(term => term.Coefficient));
                    json.WriteEndObject();
                }

                json.WriteEndArray();
            }

            json.WriteEndObject();
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(stream.ToArray()) + "\n";
    }

    /// <summary>What keeps these shells out of ADF's form, or null.</summary>
    public static string? AdfObstacle(IReadOnlyList<Shell> shells) =>
        shells.Any(shell => shell.IsContracted) ? "contracted shells"
        : shells.Any(shell => !double.IsInteger(shell.N)) ? "non-integer n"
        : shells.Any(shell => shell.L > HighestAdfL) ? "shells beyond f"
        : null;

    /// <summary>An all-electron file of one element, as <see cref="AdfBasisFile"/> reads it. It has no fit set.</summary>
    public static string Adf(BasisSet set, int element) =>
        $"{Elements.Symbol(element)} ({set.Name}). Source: {set.Source}\n\nBASIS\n"
        + string.Concat(set.Shells(element).Select(shell => $" {shell.ToString().ToUpperInvariant()}\n"))
        + "END\n\nCORE 0 0 0 0\nEND\n";
}
