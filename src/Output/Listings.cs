using System.Globalization;
using StoScf.Basis;
using StoScf.Integrals;
using StoScf.Integrals.Operators;
using StoScf.Scf;
using static System.FormattableString;

namespace StoScf.Output;

/// <summary>A result's arrays as lines of text, with the functions' labels. A bad request throws at once; the lines come lazily.</summary>
internal static class Listings
{
    private const int ColumnsAcross = 5;

    private static readonly Dictionary<string, Func<RunResult, Matrix>> OverFunctions = new(StringComparer.OrdinalIgnoreCase)
    {
        ["overlap"] = result => Matrix.From(result.Integrals.OneElectron.Overlap),
        ["kinetic"] = result => Matrix.From(result.Integrals.OneElectron.Kinetic),
        ["nuclear"] = result => Matrix.From(result.Integrals.OneElectron.Nuclear),
        ["core"] = result => UniformField.CoreHamiltonian(result.Integrals.OneElectron, result.Scf?.Field ?? default),
        ["dipole-x"] = result => Matrix.From(result.Integrals.OneElectron.Dipole, 0),
        ["dipole-y"] = result => Matrix.From(result.Integrals.OneElectron.Dipole, 1),
        ["dipole-z"] = result => Matrix.From(result.Integrals.OneElectron.Dipole, 2),
        ["density"] = result => RequestException.RequireScf(result, "The density").TotalDensity(),
        ["spin-density"] = result => RequestException.RequireScf(result, "The spin density").SpinDensity(),
    };

    public static IEnumerable<string> MatrixNames => OverFunctions.Keys.Append("coefficients");

    public static IEnumerable<string> Functions(MolecularBasis basis)
    {
        string[] labels = BasisLabels.Of(basis);
        int width = Math.Max(labels.Max(label => label.Length), "label".Length);
        string Line(BasisFunction f, int i) =>
            Invariant($"{i,5}  {labels[i].PadRight(width)} {(f.Shell.IsContracted ? "-" : Invariant($"{f.Shell.N}")),10} {f.Shell.L,2} ")
            + Invariant($"{f.M,3}  ")
            + (f.Shell.IsContracted ? f.Shell.ToString() : Invariant($"{f.Shell.Zeta}"));
        return basis.Functions
            .Select(Line)
            .Prepend($"index  {"label".PadRight(width)} {"n",10}  l   m  zeta");
    }

    public static IEnumerable<string> MatrixByName(RunResult result, string name, int[] functions)
    {
        string[] labels = BasisLabels.Of(result.Integrals.Basis);
        string[] rows = [.. functions.Select(i => $"{i,4}  {labels[i]}")];
        IEnumerable<string> Square(string title, Matrix matrix) => Table(
            title, rows, [.. functions.Select(j => new[] { $"{j}", labels[j] })], (i, j) => matrix[functions[i], functions[j]]);
        if (OverFunctions.TryGetValue(name, out var find))
        {
            return Square(name, find(result));
        }

        if (OneElectronOperator.Named(name.ToLowerInvariant()) is { } further)
        {
            double[,,] layers = result.Integrals.OneElectron.Operators.GetValueOrDefault(further.Name)
                ?? throw new RequestException($"The result has no {further.Name}. List it in integrals.operators, and run again.");
            return further.Components(result.Integrals.Basis.Molecule)
                .SelectMany((component, k) => Square($"{further.Name} {component}", Matrix.From(layers, k)));
        }

        if (!name.Equals("coefficients", StringComparison.OrdinalIgnoreCase))
        {
            throw new RequestException(
                $"There is no matrix '{name}'. "
                + $"Choose from {string.Join(", ", MatrixNames.Concat(result.Integrals.OneElectron.Operators.Keys))}.");
        }

        var orbitals = new Orbitals(RequestException.RequireScf(result, "The matrix of coefficients"));
        return Enumerable.Range(0, orbitals.Sets).SelectMany(spin =>
        {
            Matrix matrix = orbitals.Columns(spin);
            string[][] heads =
            [
                .. Enumerable.Range(0, orbitals.Count).Select(p => new[]
                {
                    $"orbital {p + 1} {orbitals.Irrep(spin, p)}".TrimEnd(),
                    Invariant($"energy {orbitals.Energy(spin, p):F6}"),
                    Invariant($"electrons {orbitals.Occupation(spin, p)}"),
                }),
            ];
            return Table(
                orbitals.Sets == 1 ? name : $"{(spin == 0 ? "alpha" : "beta")} {name}", rows, heads, (i, p) => matrix[functions[i], p]);
        });
    }

    /// <summary>The integrals (ij|kl) that four comma-separated ranges pick.</summary>
    public static IEnumerable<string> Repulsion(MolecularIntegrals integrals, string places)
    {
        if (places.Split(',', '|') is not { Length: 4 } parts)
        {
            throw new RequestException(
                $"'{places}' does not have the four indices of (ij|kl). Separate them with commas, such as 0,0,1,1.");
        }

        RequestException.RequireRepulsion(integrals, "A list of (ij|kl)");
        int[][] ranges = [.. parts.Select(part => Selection.Range(part, "function", 0, integrals.Basis.Count))];
        string[] labels = BasisLabels.Of(integrals.Basis);
        return from i in ranges[0]
               from j in ranges[1]
               from k in ranges[2]
               from l in ranges[3]
               select $"({i,3} {j,3} |{k,3} {l,3}) {Number(integrals.Repulsion[i, j, k, l], 14),19}   ({labels[i]}, {labels[j]} | "
                   + $"{labels[k]}, {labels[l]})";
    }

    private static IEnumerable<string> Table(string title, string[] rows, string[][] heads, Func<int, int, double> element)
    {
        int left = rows.Max(row => row.Length), width = Math.Max(17, heads.SelectMany(lines => lines).Max(line => line.Length));
        string Line(string start, IEnumerable<string> cells) =>
            string.Join(' ', cells.Select(cell => cell.PadLeft(width)).Prepend(start.PadRight(left)));
        yield return title;
        foreach (int[] columns in Enumerable.Range(0, heads.Length).Chunk(ColumnsAcross))
        {
            for (int line = 0; line < heads[0].Length; line++)
            {
                yield return Line("", columns.Select(column => heads[column][line]));
            }

            for (int row = 0; row < rows.Length; row++)
            {
                yield return Line(rows[row], columns.Select(column => Number(element(row, column), 12)));
            }

            yield return "";
        }
    }

    /// <summary>Rounding noise shows as 0, not as -0.</summary>
    private static string Number(double value, int decimals) =>
        (Math.Abs(value) < 0.5 * Math.Pow(10, -decimals) ? 0 : value).ToString($"F{decimals}", CultureInfo.InvariantCulture);
}
