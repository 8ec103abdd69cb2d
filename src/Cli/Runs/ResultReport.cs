using StoScf.Basis;
using StoScf.Integrals;
using StoScf.Output;
using StoScf.Scf;
using static System.FormattableString;
using static StoScf.Cli.Runs.Layout;

namespace StoScf.Cli.Runs;

/// <summary>Prints what a run found.</summary>
internal static class ResultReport
{
    /// <summary>The virtual orbitals that are listed; the file has all.</summary>
    private const int VirtualsShown = 10;

    /// <summary>Debye per atomic unit of dipole moment, from CODATA 2018.</summary>
    private const double Debye = 2.541746473;

    public static void PrintIntegrals(MolecularIntegrals integrals, TextWriter output)
    {
        IntegralReport report = integrals.Report;
        long all = integrals.Repulsion.Count;
        string Share(long count) => Invariant($"{count,18}{100.0 * count / all,8:0.0}%");
        output.Line($"Two-electron integrals: {all} unique");
        if (integrals.Options.Cholesky is { } threshold)
        {
            string count = integrals.Repulsion is CholeskyVectors vectors ? $"{vectors.VectorCount}" : "not stored";
            output.Row("Cholesky vectors", $"{count,18}");
            output.Row("threshold", Invariant($"{threshold,18:0.0##e+00}"));
            output.Row("computed, two-range", Invariant($"{report.TwoRangeCount,18}"));
            output.Row("computed, Gauss-Bessel", Invariant($"{report.GaussBesselCount,18}"));
        }
        else
        {
            output.Row("two-range or closed form", Share(report.TwoRangeCount));
            output.Row("Gauss-Bessel", Share(report.GaussBesselCount));
            output.Row("screened as negligible", Share(all - report.TwoRangeCount - report.GaussBesselCount));
        }

        output.Row(
            "largest error estimate", Invariant($"{report.LargestError,18:0.0e+00}") + (report.ToleranceMet ? "" : "  TOLERANCE NOT MET"));
    }

    public static void PrintScf(ScfResult scf, MolecularIntegrals integrals, TextWriter output)
    {
        Molecule molecule = integrals.Basis.Molecule;
        string outcome = scf.Converged ? "converged in" : "NOT CONVERGED after";
        output.WriteLine($"{scf.Method.ToString().ToUpperInvariant()} {outcome} {Counted(scf.Iterations.Count, "iteration")}");
        foreach (string note in scf.Notes)
        {
            output.WriteLine($"  Note: {note}");
        }

        output.WriteLine();
        if (scf.Symmetry is { } symmetry)
        {
            PrintState(scf, symmetry, integrals, output);
            output.WriteLine();
        }

        PrintOrbitals(new Orbitals(scf), molecule, output);
        output.WriteLine();
        PrintProperties(scf.Properties, molecule, output);
        output.WriteLine();
        if (scf.Properties.ShellPopulations is { } populations)
        {
            PrintPopulations(populations, integrals.Basis, output);
            output.WriteLine();
        }

        PrintEnergy(scf, output);
    }

    public static void PrintEnergy(ScfResult scf, TextWriter output)
    {
        void Row(string name, double value, string remark = "") => output.Row(name, $"{Fixed(value, 10),18}{remark}");
        EnergyParts energy = scf.Energy;
        output.WriteLine("Energy, in hartree");
        Row("kinetic", energy.Kinetic);
        Row("nuclear attraction", energy.NuclearAttraction);
        Row("electron repulsion", energy.ElectronRepulsion);
        Row("nuclear repulsion", energy.NuclearRepulsion);
        if (scf.Field != default)
        {
            Row("field", energy.Field, $"  in {PlainText.Vector(scf.Field)}");
        }

        Row("virial ratio -V/T", energy.VirialRatio);
        Row("total energy", energy.Total, scf.Converged ? "" : "  NOT CONVERGED");
        if (scf.CuspCost is double cost)
        {
            Row("cost of the cusp", cost, "  (in the total)");
        }

        if (scf.Mp2Correlation is double correlation)
        {
            int frozen = scf.Mp2FrozenOrbitals;
            Row("MP2 correlation", correlation, frozen == 0 ? "" : $"  ({Counted(frozen, "core orbital")} frozen)");
            Row("MP2 total", energy.Total + correlation);
        }
    }

    private static void PrintState(ScfResult scf, StateSymmetry symmetry, MolecularIntegrals integrals, TextWriter output)
    {
        output.WriteLine("State");
        output.Row("irreps of", $"{symmetry.Subgroup}  {StateText.Axes(symmetry)}".TrimEnd());
        output.Row("determinant", symmetry.StateIrrep);
        foreach ((int index, string text) in StateText.Occupations(scf, integrals).Index())
        {
            output.WriteLine(
                index > 0 ? $"  or           {text}" : $"  occupations: {text}{(scf.HeldOccupations is null ? "" : "  # held")}");
        }
    }

    private static void PrintOrbitals(Orbitals orbitals, Molecule molecule, TextWriter output)
    {
        int shown = Math.Min(orbitals.Count, molecule.AlphaElectrons + VirtualsShown);
        bool labelled = orbitals.Irrep(0, 0).Length > 0, mixed = false;
        string Columns(string energy, string electrons, string irrep) => $"{energy,18}{electrons,11}" + (labelled ? $"  {irrep,-5}" : "");
        string[] headings = orbitals.Sets == 1 ? ["energy"] : ["alpha", "beta"];
        output.WriteLine("Orbital energies, in hartree");
        output.WriteLine($"  {"orbital",7}{string.Concat(headings.Select(heading => Columns(heading, "electrons", "irrep")))}");
        for (int orbital = 0; orbital < shown; orbital++)
        {
            string line = $"  {orbital + 1,7}";
            for (int set = 0; set < orbitals.Sets; set++)
            {
                line += Columns(
                    Fixed(orbitals.Energy(set, orbital), 8), Fixed(orbitals.Occupation(set, orbital), 0), orbitals.Irrep(set, orbital));
            }

            mixed |= line.Contains('*', StringComparison.Ordinal);
            output.WriteLine(line.TrimEnd());
        }

        if (shown < orbitals.Count)
        {
            output.WriteLine($"  The file has {Counted(orbitals.Count - shown, "more virtual orbital")}.");
        }

        if (mixed)
        {
            output.WriteLine($"  {StateText.MixedLevels}");
        }
    }

    private static void PrintPopulations(double[,] populations, MolecularBasis basis, TextWriter output)
    {
        string[] letters = OccupationPattern.ShellNames[..StateText.Momenta(basis)];
        output.WriteLine("Mulliken electrons by shell");
        output.WriteLine($"  {"atom",-14}{string.Concat(letters.Select(letter => $"{letter,12}"))}");
        for (int atom = 0; atom < basis.Molecule.Atoms.Count; atom++)
        {
            string cells = string.Concat(letters.Select((_, l) => $"{Fixed(populations[atom, l], 6),12}"));
            output.WriteLine($"  {BasisLabels.OfAtom(basis.Molecule, atom),-14}{cells}");
        }
    }

    private static void PrintProperties(ScfProperties properties, Molecule molecule, TextWriter output)
    {
        output.WriteLine("Properties, in atomic units");
        output.WriteLine($"  {"atom",-14}{"Mulliken charge",17}{"Lowdin charge",15}{"density at nucleus",20}{"cusp ratio",12}");
        for (int atom = 0; atom < molecule.Atoms.Count; atom++)
        {
            output.WriteLine(
                $"  {BasisLabels.OfAtom(molecule, atom),-14}{Fixed(properties.MullikenCharges[atom], 6),17}" +
                $"{Fixed(properties.LowdinCharges[atom], 6),15}" +
                $"{Fixed(properties.DensityAtNuclei[atom], 6),20}{Fixed(properties.CuspRatios[atom], 6),12}");
        }

        Point dipole = properties.DipoleMoment;
        double spin = (molecule.Multiplicity - 1) / 2.0;
        output.Row(
            "dipole moment x, y, z",
            $"{Fixed(dipole.X, 6),11} {Fixed(dipole.Y, 6),11} "
            + $"{Fixed(dipole.Z, 6),11}{(molecule.Charge == 0 ? "" : "  (about the origin)")}");
        output.Row("dipole moment", $"{Fixed(dipole.Length, 6),11}  ({Fixed(Debye * dipole.Length, 6)} debye)");
        output.Row("<S^2>", $"{Fixed(properties.SpinSquared, 6),11}  ({Fixed(spin * (spin + 1), 2)} for a pure spin state)");
    }
}
