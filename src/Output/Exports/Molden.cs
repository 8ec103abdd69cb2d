using StoScf.Basis;
using StoScf.Scf;
using static System.FormattableString;

namespace StoScf.Output.Exports;

/// <summary>
/// The Molden format. Its [STO] section knows only x^a y^b z^c r^d exp(-zeta r), so each primitive shell becomes its Cartesian functions.
/// </summary>
internal static class Molden
{
    public const string AngstromWarning =
        "Jmol and critic2 read the [STO] section in bohr whatever the file says, and will get wrong orbitals from this one. " +
        "Leave out --angstrom unless your reader is known to follow the specification.";

    /// <summary>Jmol evaluates these powers of x, y, z and r, and silently takes any other as 0.</summary>
    private const int JmolHighestPower = 3;

    /// <param name="path">The file to write.</param>
    /// <param name="result">The run.</param>
    /// <param name="angstrom">Whether [STO] is in angstrom, as the specification says, or in bohr, as Jmol takes it.</param>
    public static void Write(string path, RunResult result, bool angstrom)
    {
        ScfResult scf = RequestException.RequireScf(result, "A Molden file");
        var primitives = new PrimitiveBasis(result.Integrals.Basis);
        MolecularBasis basis = primitives.Basis;
        IntegerPowers.Require(basis, "Molden", "put an orbital on a grid with `export cube`");
        CartesianFunction[] functions = CartesianFunction.Of(basis);
        AtomicFile.WriteText(path, writer =>
        {
            writer.WriteLine("[Molden Format]");
            writer.WriteLine("[Title]");

            // Readers look for a section wherever they see a bracket.
            writer.WriteLine(PlainText.Comment(result.Title).Replace('[', '(').Replace(']', ')'));
            double unit = angstrom ? Lengths.AngstromPerBohr : 1;
            writer.WriteLine(angstrom ? "[Atoms] Angs" : "[Atoms] AU");
            foreach ((int index, Atom atom) in basis.Molecule.Atoms.Index())
            {
                Point at = unit * atom.Position;
                writer.WriteLine(
                    Invariant($"{(atom.IsGhost ? "X" : atom.Symbol),-2} {index + 1,4} {atom.Charge,3} {at.X,20:F14} {at.Y,20:F14} ")
                    + Invariant($"{at.Z,20:F14}"));
            }

            writer.WriteLine("[STO]");
            foreach (CartesianFunction function in functions)
            {
                (int atom, Shell shell, Monomial power) = (function.Atom, function.Shell, function.Power);
                double norm = Math.Exp(shell.LogNorm) * power.Norm / Math.Pow(unit, shell.N + 0.5);
                writer.Write(Invariant($"{atom + 1,4} {power.X,2} {power.Y,2} {power.Z,2} {IntegerPowers.OfRadius(shell),2}"));
                writer.WriteLine(Invariant($" {shell.Zeta / unit,22:0.00000000000000E+00} {norm,22:0.00000000000000E+00}"));
            }

            WriteOrbitals(writer, new Orbitals(scf), primitives, functions);
            WriteVibrations(writer, basis.Molecule, result.Properties?.Modes ?? []);
        });
    }

    /// <summary>A warning if the file, though right, has functions that Jmol draws wrongly.</summary>
    public static string? JmolWarning(MolecularBasis basis) =>
        new PrimitiveBasis(basis).Basis.Shells.SelectMany(shells => shells)
            .Where(shell => shell.L > JmolHighestPower || IntegerPowers.OfRadius(shell) is < 0 or > JmolHighestPower)
            .Select(shell =>
                $"Jmol draws the shell `{shell}` wrongly: it knows only powers of x, y, z and r from 0 to {JmolHighestPower}. " +
                "Use `export cube` for pictures.")
            .FirstOrDefault();

    private static void WriteOrbitals(TextWriter writer, Orbitals orbitals, PrimitiveBasis primitives, CartesianFunction[] functions)
    {
        writer.WriteLine("[MO]");
        for (int spin = 0; spin < orbitals.Sets; spin++)
        {
            Matrix rows = primitives.Orbitals(orbitals.Columns(spin)).Transposed();
            for (int orbital = 0; orbital < orbitals.Count; orbital++)
            {
                writer.WriteLine(Invariant($" Sym= {orbital + 1}a"));
                writer.WriteLine(Invariant($" Ene= {orbitals.Energy(spin, orbital):F12}"));
                writer.WriteLine(spin == 0 ? " Spin= Alpha" : " Spin= Beta");
                writer.WriteLine(Invariant($" Occup= {orbitals.Occupation(spin, orbital):F6}"));
                for (int f = 0; f < functions.Length; f++)
                {
                    double coefficient = functions[f].CoefficientIn(rows.Row(orbital));
                    writer.WriteLine(Invariant($"{f + 1,5} {coefficient,22:F15}"));
                }
            }
        }
    }

    /// <summary>These sections are always in bohr.</summary>
    private static void WriteVibrations(TextWriter writer, Molecule molecule, IReadOnlyList<NormalMode> modes)
    {
        static string Row(Point r) => Invariant($"{r.X,18:F12} {r.Y,18:F12} {r.Z,18:F12}");
        string[] lines = modes.Count == 0 ? [] :
        [
            "[FREQ]", .. modes.Select(mode => Invariant($"{mode.Frequency,12:F4}")),
            "[FR-COORD]", .. molecule.Atoms.Select(atom => $"{atom.Symbol,-2} {Row(atom.Position)}"),
            "[FR-NORM-COORD]", .. modes.SelectMany((mode, k) => mode.Displacements.Select(Row).Prepend(Invariant($"vibration {k + 1}"))),
            "[INT]", .. modes.Select(mode => Invariant($"{mode.Intensity,12:F4}")),
        ];
        Array.ForEach(lines, writer.WriteLine);
    }
}
