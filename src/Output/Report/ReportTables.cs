using StoScf.Basis;
using StoScf.Integrals;
using StoScf.Output.Hdf5;
using StoScf.Scf;

namespace StoScf.Output.Report;

/// <summary>The report's numbers.</summary>
internal static class ReportTables
{
    /// <summary>CODATA 2018.</summary>
    public const double ElectronVoltsPerHartree = 27.211386245988;

    public static Markup Energies(ScfResult scf)
    {
        EnergyParts energy = scf.Energy;
        string name = scf.Mp2FrozenOrbitals == 0 ? "MP2 correlation" : "MP2 correlation, frozen core";
        Markup? mp2 = scf.Mp2Correlation is { } correlation
            ? Markup.Of($"{Row(name, $"{correlation:F10}")}{Row("MP2 total", $"{energy.Total + correlation:F10}")}")
            : null;
        return $"""
            <table>{Row("Kinetic", $"{energy.Kinetic:F10}")}{Row("Nuclear attraction", $"{energy.NuclearAttraction:F10}")}
            {Row("Electron repulsion", $"{energy.ElectronRepulsion:F10}")}{Row("Nuclear repulsion", $"{energy.NuclearRepulsion:F10}")}
            {(scf.Field == default ? null : Row($"In the field {PlainText.Vector(scf.Field)}", $"{energy.Field:F10}"))}
            {Row("Total", $"<b>{energy.Total:F10}</b>")}{mp2}
            {(scf.CuspCost is { } cost ? Row("Cost of the cusp, in the total", $"{cost:F10}") : null)}
            {(double.IsNaN(energy.VirialRatio) ? null : Row("Virial ratio, −V/T", $"{energy.VirialRatio:F8}"))}
            {Row("Spin, ⟨S²⟩", $"{scf.Properties.SpinSquared:F6}")}</table>
            """;
    }

    public static Markup State(ScfResult scf, StateSymmetry symmetry, MolecularIntegrals integrals)
    {
        static Markup Line(string name, string text) => $"""<tr><th>{name}</th><td class="text">{text}</td></tr>""";
        string group = PointGroup.Of(integrals.Basis).Name + (symmetry.IsBroken ? ", broken by the solution" : "");
        bool mixed = symmetry.IrrepWeights.Cast<double>().Any(weight => weight < StateSymmetry.Pure);
        return $"""
            <table>{Line("Point group", group)}{Line("Irreps of", $"{symmetry.Subgroup} {StateText.Axes(symmetry)}")}
            {Line("Determinant", symmetry.StateIrrep)}
            {Markup.Join(StateText.Occupations(scf, integrals), text => Line("Occupations", text))}</table>
            {(mixed ? Markup.Of($"""<p class="note">{StateText.MixedLevels}</p>""") : null)}
            """;
    }

    public static Markup Routes(MolecularIntegrals integrals)
    {
        IntegralReport report = integrals.Report;
        long computed = report.TwoRangeCount + report.GaussBesselCount, total = Math.Max(computed, integrals.Repulsion.Count);
        bool hasVectors = integrals.Options.Cholesky is not null;
        (string Class, string Name, long Count)[] routes =
        [
            ("first", "Two-range expansion or closed form", report.TwoRangeCount),
            ("second", "Gauss-Bessel quadrature", report.GaussBesselCount),
            ("third", hasVectors ? "Left to the Cholesky vectors" : "Screened out", total - computed),
        ];
        Markup bar = Markup.Join(
            routes, route => $"""<span class="{route.Class}" style="width:{100.0 * route.Count / total:0.##}%"></span>""");
        Markup rows = Markup.Join(routes, route =>
            $"""
            <tr><th><i class="{route.Class}"></i>{route.Name}</th>
            <td>{route.Count:N0}</td><td>{100.0 * route.Count / total:F1}%</td></tr>
            """);
        return $"""
            <div class="bar">{bar}</div><table>{rows}
            <tr><th>Unique integrals</th><td><b>{integrals.Repulsion.Count:N0}</b></td><td></td></tr>
            <tr><th>{(hasVectors ? "Cholesky threshold" : "Tolerance")}, with method {ResultLayout.Name(integrals.Options.Method)}</th>
            <td>{integrals.Options.RepulsionError:0.###e0}</td><td>{(report.ToleranceMet ? "met" : "missed")}</td></tr>
            <tr><th>Largest error estimate</th><td>{report.LargestError:0.0e0}</td><td></td></tr></table>
            """;
    }

    public static Markup Atoms(MolecularBasis basis, ScfProperties? properties)
    {
        IEnumerable<int> momenta = Enumerable.Range(0, properties?.ShellPopulations is null ? 0 : StateText.Momenta(basis));
        Markup Populations(int a) => Markup.Join(momenta, l => $"<td>{properties!.ShellPopulations![a, l]:F4}</td>");
        Markup? Charges(int a) => properties is null
            ? null
            : Markup.Of($"<td>{properties.MullikenCharges[a]:F4}</td><td>{properties.LowdinCharges[a]:F4}</td>{Populations(a)}");
        Markup rows = Markup.Join(basis.Molecule.Atoms.Index(), entry => $"""
            <tr><th>{BasisLabels.OfAtom(basis.Molecule, entry.Index)}</th>
            <td>{entry.Item.Position.X:F6}</td><td>{entry.Item.Position.Y:F6}</td><td>{entry.Item.Position.Z:F6}</td>{Charges(entry.Index)}
            <td class="text">{string.Join(", ", basis.Shells[entry.Index]
                .Select(shell => shell.ToString().Replace(' ', '\u00A0')))}</td></tr>
            """);
        Markup letters = Markup.Join(momenta, l => $"<td>{OccupationPattern.ShellNames[l]} electrons</td>");
        Markup? charges = properties is null ? null : Markup.Of($"<td>Mulliken</td><td>Löwdin</td>{letters}");
        return $"""
            <table><thead><tr><th>Atom</th><td>x, bohr</td><td>y</td><td>z</td>{charges}
            <td class="text">Shells</td></tr></thead>{rows}</table>
            """;
    }

    public static Markup OrbitalEnergies(Orbitals orbitals)
    {
        IEnumerable<int> spins = Enumerable.Range(0, orbitals.Sets);
        string Heading(int spin) => orbitals.Sets == 1 ? "Electrons" : spin == 0 ? "Alpha electrons" : "Beta electrons";
        Markup head = Markup.Join(spins, spin =>
            $"<td>{Heading(spin)}</td><td>{(orbitals.Irrep(spin, 0) == "" ? "" : "Irrep")}</td><td>hartree</td><td>eV</td>");
        Markup rows = Markup.Join(Enumerable.Range(0, orbitals.Count), orbital =>
        {
            Markup cells = Markup.Join(spins, spin =>
            {
                double energy = orbitals.Energy(spin, orbital);
                Markup kind = $"<td>{orbitals.Occupation(spin, orbital)}</td><td>{orbitals.Irrep(spin, orbital)}</td>";
                return $"{kind}<td>{energy:F8}</td><td>{energy * ElectronVoltsPerHartree:F4}</td>";
            });
            return $"<tr><th>{orbital + 1}</th>{cells}</tr>";
        });
        return $"<table><thead><tr><th>Orbital</th>{head}</tr></thead>{rows}</table>";
    }

    private static Markup Row(string name, Markup value) => $"<tr><th>{name}</th><td>{value}</td></tr>";
}
