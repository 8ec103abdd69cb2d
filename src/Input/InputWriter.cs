using System.Globalization;
using StoScf.Basis;
using StoScf.Integrals;
using StoScf.Scf;
using static System.FormattableString;

namespace StoScf.Input;

/// <summary>Writes an input that stands alone and reads back exactly: coordinates in bohr, every shell spelled out.</summary>
internal static class InputWriter
{
    /// <summary>The input below a line of comment.</summary>
    public static string Text(CalculationInput input, string comment)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        writer.WriteLine($"# {Characters.Printable(comment)}");
        Write(writer, input);
        return writer.ToString();
    }

    public static void Write(TextWriter writer, CalculationInput input)
    {
        Molecule molecule = input.Basis.Molecule;
        if (input.Title.Length > 0)
        {
            writer.WriteLine($"title: '{input.Title.Replace("'", "''", StringComparison.Ordinal)}'");
        }

        writer.WriteLine("molecule:");
        writer.WriteLine("  units: bohr");
        writer.WriteLine(Invariant($"  charge: {molecule.Charge}"));
        writer.WriteLine(Invariant($"  multiplicity: {molecule.Multiplicity}"));
        WriteIf(!input.ChecksUnits, "  check_units: false");
        writer.WriteLine("  atoms:");
        foreach (Atom atom in molecule.Atoms)
        {
            writer.WriteLine(Invariant($"    - {atom.Name} {atom.Position.X} {atom.Position.Y} {atom.Position.Z}"));
        }

        WriteBasis(writer, input.Basis);
        writer.WriteLine("integrals:");
        WriteIf(
            input.Integrals is not { Cholesky: not null, CholeskyTolerance: null },
            Invariant($"  tolerance: {input.Integrals.Tolerance:0.0###############e0}"));
        WriteIf(input.Integrals.Cholesky is not null, Invariant($"  cholesky: {input.Integrals.Cholesky:0.0###############e0}"));
        writer.WriteLine($"  method: {(input.Integrals.Method == IntegralMethod.Auto ? "auto" : "gauss-bessel")}");
        WriteIf(input.Integrals.Operators.Count > 0, $"  operators: [{string.Join(", ", input.Integrals.Operators)}]");
        WriteIf(input.Integrals.Omega is not null, Invariant($"  omega: {input.Integrals.Omega}"));
        writer.WriteLine("scf:");
        writer.WriteLine($"  method: {input.Method.ToString().ToLowerInvariant()}");
        writer.WriteLine(Invariant($"  max_iterations: {input.Scf.MaxIterations}"));
        WriteIf(!input.Scf.Stability, "  stability: false");
        WriteIf(input.Scf.Occupations is not null, $"  occupations: {input.Scf.Occupations}");
        WriteIf(input.Scf.Cusp, "  cusp: true");
        WriteIf(input.Scf.Mp2, "  mp2: true");
        WriteIf(input.Scf.FrozenCore, "  frozen_core: true");
        WriteIf(input.Scf.Field != default, Invariant($"  field: [{input.Scf.Field.X}, {input.Scf.Field.Y}, {input.Scf.Field.Z}]"));
        WriteIf(input.Properties != PropertyKinds.None, $"properties: [{PropertiesKey.Text(input.Properties)}]");
        WriteIf(input.MoIntegrals || !input.StoresRepulsion, "output:");
        WriteIf(!input.StoresRepulsion, "  eri: false");
        WriteIf(input.MoIntegrals, "  mo_integrals: true");

        void WriteIf(bool wanted, string line)
        {
            if (wanted)
            {
                writer.WriteLine(line);
            }
        }
    }

    /// <summary>One line for each name of an atom. An input gives atoms of one name the same shells.</summary>
    public static void WriteBasis(TextWriter writer, MolecularBasis basis)
    {
        writer.WriteLine("basis:");
        foreach ((Atom atom, IReadOnlyList<Shell> shells) in basis.Molecule.Atoms.Zip(basis.Shells).DistinctBy(pair => pair.First.Name))
        {
            writer.WriteLine($"  {atom.Name}: [{string.Join(", ", shells)}]");
        }
    }
}
