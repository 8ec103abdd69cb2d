using System.Globalization;
using StoScf.Integrals;
using StoScf.Scf;

namespace StoScf.Output.Exports;

/// <summary>The Hamiltonian over orbitals as a FCIDUMP file: chemists' order, indices from 1, irreps numbered as Molpro does.</summary>
/// <param name="orbitals">The active and the frozen orbitals.</param>
/// <param name="form">The threshold, and whether to write spin orbitals.</param>
internal sealed class Fcidump(LabelledOrbitals orbitals, ActiveOrbitals form)
{
    public const string UhfWarning =
        "This UHF file has Molpro's IUHF form. PySCF's fcidump.read ignores IUHF and silently builds a wrong Hamiltonian, and HANDE "
        + "refuses it. Use --spin-orbitals for HANDE and NECI, or ROHF for PySCF.";

    /// <summary>The orbitals, from 1, of each packed pair.</summary>
    private readonly (int High, int Low)[] pairs =
        [.. from high in Enumerable.Range(1, orbitals.Irreps.Length) from low in Enumerable.Range(1, high) select (high, low)];

    /// <summary>The spins that have indices or blocks of their own.</summary>
    private int Spins => form.UsesSpinOrbitals ? 2 : orbitals.Active.Length;

    public void Write(string path, RunResult result, ActiveSpace space, Execution execution)
    {
        RepulsionIntegrals repulsion = result.Integrals.Repulsion;
        (Matrix[] operators, double constant) = FrozenCore.Fold(result.Integrals, result.Scf!.Field, orbitals.Frozen, execution);
        Matrix Set(int spin) => orbitals.Active[spin % orbitals.Active.Length];
        IEnumerable<Entry> Entries(IEnumerable<ArraySegment<double>> rows) =>
            rows.SelectMany((row, first) => row.Select((value, second) => new Entry(pairs[first], pairs[second], value)));
        AtomicFile.WriteText(path, writer =>
        {
            WriteHeader(writer, space);
            for (int spin = 0; spin < Spins; spin++)
            {
                WriteBlock(writer, Entries(OrbitalRepulsion.Within(repulsion, Set(spin), execution)), spin, spin);
            }

            if (Spins == 2)
            {
                WriteBlock(writer, Entries(OrbitalRepulsion.Between(repulsion, Set(0), Set(1), execution)), 0, 1);
            }

            for (int spin = 0; spin < Spins; spin++)
            {
                Matrix one = operators[spin].Between(Set(spin));
                WriteBlock(writer, pairs.Select(pair => new Entry(pair, (0, 0), one[pair.High - 1, pair.Low - 1])), spin, spin);
            }

            for (int index = 0; form.UsesSpinOrbitals && index < 2 * orbitals.Irreps.Length; index++)
            {
                int set = index % orbitals.Active.Length;
                WriteLine(writer, result.Scf.OrbitalEnergies[set, orbitals.Numbers[set][index / 2]], (index + 1, 0), default);
            }

            WriteLine(writer, constant, default, default);
        });
    }

    private void WriteHeader(TextWriter writer, ActiveSpace space)
    {
        int[] irreps = [.. orbitals.Irreps.SelectMany(irrep => Enumerable.Repeat(irrep, form.UsesSpinOrbitals ? 2 : 1))];
        (int alpha, int beta) = (space.AlphaElectrons, space.BetaElectrons);
        writer.WriteLine($" &FCI NORB={irreps.Length},NELEC={alpha + beta},MS2={alpha - beta},");
        writer.WriteLine($"  ORBSYM={string.Concat(irreps.Select(irrep => $"{irrep + 1},"))}");
        writer.WriteLine($"  ISYM={orbitals.State + 1},{(form.UsesSpinOrbitals ? "UHF=.TRUE.," : Spins == 2 ? "IUHF=1," : "")}");
        writer.WriteLine(" &END");
    }

    /// <summary>Spin orbitals alternate, alpha first. The IUHF form has the blocks aa, bb, ab, h_a and h_b, each closed by zeros.</summary>
    private void WriteBlock(TextWriter writer, IEnumerable<Entry> entries, int firstSpin, int secondSpin)
    {
        int Product((int High, int Low) pair) => pair.High == 0 ? 0 : orbitals.Irreps[pair.High - 1] ^ orbitals.Irreps[pair.Low - 1];
        (int, int) Indices((int High, int Low) pair, int spin) =>
            form.UsesSpinOrbitals && pair.High > 0 ? ((2 * pair.High) - 1 + spin, (2 * pair.Low) - 1 + spin) : pair;
        foreach (var (first, second, value) in entries)
        {
            // What symmetry forbids is only noise, and readers that use ORBSYM have no place for it.
            if (Product(first) == Product(second) && !(Math.Abs(value) < (form.Threshold ?? IntegralCursor.Negligible)))
            {
                WriteLine(writer, value, Indices(first, firstSpin), Indices(second, secondSpin));
            }
        }

        if (Spins == 2 && !form.UsesSpinOrbitals)
        {
            WriteLine(writer, 0, default, default);
        }
    }

    /// <summary>Seventeen digits, which give a double back exactly.</summary>
    private static void WriteLine(TextWriter writer, double value, (int, int) first, (int, int) second)
    {
        Span<char> line = stackalloc char[80];
        line.TryWrite(
            CultureInfo.InvariantCulture, $" {value,24:E16} {first.Item1,4} {first.Item2,4} {second.Item1,4} {second.Item2,4}",
            out int length);

        // .NET pads an exponent to three digits, and Fortran's E format has two.
        const int Hundreds = 22;
        writer.Write(line[..Hundreds]);
        writer.WriteLine(line[(line[Hundreds] == '0' ? Hundreds + 1 : Hundreds)..length]);
    }

    private readonly record struct Entry((int, int) First, (int, int) Second, double Value);
}
