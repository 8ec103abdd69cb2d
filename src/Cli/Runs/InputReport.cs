using StoScf.Basis;
using StoScf.Input;
using StoScf.Integrals;
using StoScf.Output;
using StoScf.Scf;
using static StoScf.Cli.Runs.Layout;

namespace StoScf.Cli.Runs;

/// <summary>Prints the molecule, the state and the basis as they were understood.</summary>
internal static class InputReport
{
    private const int ShellsPerLine = 7;

    public static void Print(CalculationInput input, TextWriter output)
    {
        Molecule molecule = input.Basis.Molecule;
        if (input.Title.Length > 0)
        {
            output.WriteLine(input.Title);
            output.WriteLine();
        }

        string electrons = $"{Counted(molecule.Electrons, "electron")} ({molecule.AlphaElectrons} alpha, {molecule.BetaElectrons} beta)";
        output.Line($"Molecule: charge {molecule.Charge}, multiplicity {molecule.Multiplicity}, {electrons}");
        if (input.StateOrigin is { } origin)
        {
            output.WriteLine($"  {origin}");
        }

        output.Line($"  {"atom",-14}{"x/bohr",18}{"y/bohr",18}{"z/bohr",18}");
        foreach ((int index, Atom atom) in molecule.Atoms.Index())
        {
            (double x, double y, double z) = atom.Position;
            output.Line($"  {$"{index}:{atom.Name}",-14}{Fixed(x, 10),18}{Fixed(y, 10),18}{Fixed(z, 10),18}");
        }

        output.Line($"  Point group: {PointGroup.Of(input.Basis)}, to {PointGroup.Tolerance:0e0} bohr");
        output.WriteLine();
        output.Line($"Basis: {Counted(input.Basis.Count, "function")}");
        var listed = new HashSet<string>();
        foreach ((int index, Atom atom) in molecule.Atoms.Index())
        {
            if (listed.Add(atom.Name))
            {
                PrintShells(atom, input.Basis.Shells[index], output);
            }
        }

        string scf = input.Method == ScfMethod.None
            ? "integrals only"
            : input.Method.ToString().ToUpperInvariant() + (input.Scf.Mp2 ? " and MP2" : "");
        string route = input.Integrals.Method == IntegralMethod.GaussBessel ? ", all by Gauss-Bessel quadrature" : "";
        output.WriteLine();
        output.Line($"Method: {scf}, at an integral tolerance of {input.Integrals.Tolerance:0.###e0}{route}");
        if (input.Scf.Field != default)
        {
            output.WriteLine($"  In the field {PlainText.Vector(input.Scf.Field)}");
        }

        if (input.Scf.Cusp)
        {
            output.WriteLine("  With the cusp condition at every nucleus");
        }

        if (input.Integrals.Operators.Count > 0)
        {
            output.WriteLine($"  Operators: {string.Join(", ", input.Integrals.Operators)}");
        }

        if (input.Integrals.Omega is { } omega)
        {
            output.Line($"  Also the integrals of erf(omega r)/r, at omega = {omega}");
        }

        if (input.Properties != PropertyKinds.None)
        {
            output.WriteLine($"  Properties: {PropertiesKey.Text(input.Properties)}");
        }

        if (input.Integrals.Cholesky is { } threshold)
        {
            output.Line(
                $"  Cholesky vectors to {threshold:0.###e0}, from two-electron integrals at {input.Integrals.RepulsionTolerance:0.###e0}");
        }
    }

    private static void PrintShells(Atom atom, IReadOnlyList<Shell> shells, TextWriter output)
    {
        output.Write($"  {atom.Name,-13} ");

        // A built-in set's contractions would fill the screen, and `stoscf basis` prints them.
        if (shells.Any(shell => shell.IsContracted) && BuiltInBasis.NameOf(atom.AtomicNumber, shells) is { } set)
        {
            IEnumerable<string> counts = shells.CountBy(shell => Shell.Letters[shell.L]).Select(count => $"{count.Value}{count.Key}");
            output.WriteLine($"{set}: {string.Join(' ', counts)}");
            return;
        }

        for (int index = 0; index < shells.Count; index++)
        {
            bool breaks = index > 0 && (index % ShellsPerLine == 0 || shells[index].IsContracted || shells[index - 1].IsContracted);
            output.Write((index == 0 ? "" : breaks ? $",\n{"",16}" : ", ") + shells[index]);
        }

        output.WriteLine(shells.Count == 0 ? "none" : "");
    }
}
