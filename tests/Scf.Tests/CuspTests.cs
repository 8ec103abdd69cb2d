using StoScf.Basis;
using StoScf.Input;
using StoScf.Integrals;

namespace StoScf.Scf.Tests;

public class CuspTests
{
    private const string Shells =
        "{Li: [{shells: [1s 2.5, 2s 3.5], coefficients: [[1, 0.1]]}, 1s 4.5, 3.3s 1.2, 2p 1], H: [1s 1, 1s 1.6, 1.5p 1.2], He: [1s 1]}";

    private const string Hydride = "Li 0.1 -0.2 0.3, H 1.9 1.1 -1.4";

    /// <summary>The slope of the spherical average comes from differences of values, over six directions.</summary>
    [Theory]
    [InlineData(Hydride, 0, 1, ScfMethod.Rhf)]
    [InlineData(Hydride, 1, 2, ScfMethod.Uhf)]
    [InlineData(Hydride + ", ghost-He 2 2 2", 0, 3, ScfMethod.Rohf)]
    [InlineData("Li 0 0 0, ghost-He 0 0 0", 0, 2, ScfMethod.Rohf)]
    [InlineData("Li 0 0 0, ghost-He 0 0 3", 0, 2, ScfMethod.Uhf)]
    public void Every_orbital_has_Katos_slope_and_the_cost_is_the_difference_of_two_runs(
        string atoms, int charge, int multiplicity, ScfMethod method)
    {
        const double Radius = 1e-7;
        MolecularIntegrals integrals = Cases.Compute(atoms, Shells, charge, multiplicity);
        ScfResult held = ScfSolver.Solve(integrals, new ScfOptions { Method = method, Cusp = true });
        MolecularBasis basis = integrals.Basis;
        Atom[] nuclei = [.. basis.Molecule.Atoms.Where(atom => !atom.IsGhost)];

        Assert.True(held.Converged);
        Assert.Equal(basis.Count - nuclei.Length, held.Coefficients.GetLength(2));
        Assert.Equal(held.Energy.Total - integrals.Solve(method).Energy.Total, held.CuspCost!.Value, 1e-9);
        Assert.InRange(held.CuspCost.Value, 1e-6, 0.02);
        foreach ((Atom nucleus, int set) in
            nuclei.SelectMany(atom => Enumerable.Range(0, held.Coefficients.GetLength(0)).Select(s => (atom, s))))
        {
            Matrix Average(double r) => Matrix.From(held.Coefficients, set).TransposeTimes(Matrix.Column([.. basis.Functions.Select(f =>
                Enumerable.Range(0, 6).Select(k => Point.Of(axis => axis != k % 3 ? 0 : k < 3 ? r : -r))
                    .Average(step => f.Shell.Value(f.M, nucleus.Position - basis.Molecule.Atoms[f.Atom].Position + step)))]));
            (Matrix near, Matrix far) = (Average(Radius), Average(2 * Radius));
            Assert.InRange(Vectors.LargestMagnitude((1 / Radius * (far - near)).Add(nucleus.Charge, near).Values), 0, 2e-4);
        }
    }

    /// <summary>
    /// Of two 1s shells, the condition leaves one combination: their amplitudes are as (zeta' - Z) to (Z - zeta). An exact orbital needs
    /// none.
    /// </summary>
    [Fact]
    public void An_atom_keeps_the_one_function_that_meets_the_condition()
    {
        var cusp = new ScfOptions { Cusp = true };
        string fixedSum = FormattableString.Invariant($"[[{1 / Math.Pow(1.5, 1.5)}, {0.5 / Math.Pow(3, 1.5)}]]");
        ScfResult hydrogen = ScfSolver.Solve(Cases.Compute("H 0 0 0", "{H: [1s 1]}", 0, 2), cusp);

        Assert.Equal(
            Cases.Compute("He 0 0 0", $"{{He: [{{shells: [1s 1.5, 1s 3], coefficients: {fixedSum}}}]}}").Solve().Energy.Total,
            ScfSolver.Solve(Cases.Compute("He 0 0 0", "{He: [1s 1.5, 1s 3]}"), cusp).Energy.Total, 1e-12);
        Assert.Equal(-0.5, hydrogen.Energy.Total, 1e-14);
        Assert.Equal(0, hydrogen.CuspCost!.Value, 1e-14);
    }

    [Theory]
    [InlineData("N 0 0 0, N 0 0 2.07", 1, 2, "{Ag: [3, 2], B1u: [2, 2], B2u: [1, 1], B3u: [1, 1]}")]
    [InlineData("C 0 0 0", 0, 5, "{s: [2, 1], p: [3, 0]}")]
    public void Held_occupations_are_kept(string atoms, int charge, int multiplicity, string occupations)
    {
        ScfResult Run(bool cusp) => Calculation.Run(CalculationInput.Parse(
            Cases.Yaml(atoms, "vb1", charge, multiplicity) + $"integrals: {{tolerance: 1e-7}}\n"
            + $"scf: {{method: rohf, cusp: {cusp}, occupations: {occupations}}}")).Scf!;
        (ScfResult held, ScfResult free) = (Run(true), Run(false));

        Assert.Equal(free.Symmetry!.StateIrrep, held.Symmetry!.StateIrrep);
        Assert.Equal(free.Energy.Total, held.Energy.Total - held.CuspCost!.Value, 1e-9);
        Assert.All(held.Properties.CuspRatios, ratio => Assert.Equal(1, ratio, 1e-10));
    }

    [Fact]
    public void The_polarizability_is_the_slope_of_the_dipole_under_the_same_condition()
    {
        const double Field = 1e-4;
        var result = Calculation.Run(CalculationInput.Parse(Cases.Yaml(Hydride, Shells) + "scf: {cusp: true}\nproperties: polarizability"));
        double Dipole(double field) =>
            ScfSolver.Solve(result.Integrals, new ScfOptions { Cusp = true, Field = new Point(0, 0, field) }).Properties.DipoleMoment.Z;

        Assert.Equal((Dipole(Field) - Dipole(-Field)) / (2 * Field), result.Properties!.Polarizability![2, 2], 2e-3);
    }

    [Theory]
    [InlineData("[0.95s 1.6, 1s 3]", "", "'0.95s 1.6' has an infinite slope")]
    [InlineData("[1s 1.6, 1.5s 3]", "", "'1.5s 3' has an infinite slope")]
    [InlineData("[1s 1.6, 1s 3, 1p 1]", "", "'1p 1' has no single value")]
    [InlineData("[2s 1.6, 2s 3]", "", "needs a 1s shell on He")]
    [InlineData("[1s 1.6, 1s 3]", "properties: gradient", "Gradients cannot be had with scf.cusp")]
    [InlineData("[1s 1.6, 1s 3]", "properties: frequencies", "Frequencies cannot be had with scf.cusp")]
    public void An_input_that_cannot_take_it_is_refused(string shells, string more, string message) => Assert.Contains(
        message,
        Assert.Throws<InputException>(
            () => CalculationInput.Parse(Cases.Yaml("He 0 0 0", $"{{He: {shells}}}") + $"scf: {{cusp: true}}\n{more}"))
            .Message);

    [Fact]
    public void So_are_optimisations_and_a_basis_with_no_room()
    {
        var input = CalculationInput.Parse(Cases.Yaml("H 0 0 0, H 0 0 1.4", "{H: [1s 1.2]}") + "scf: {cusp: true}");

        Assert.Contains("scf.cusp", Assert.Throws<ArgumentException>(() => GeometryOptimization.Run(input)).Message);
        Assert.Contains("scf.cusp", Assert.Throws<ArgumentException>(() => BasisOptimization.Run(input)).Message);
        Assert.Contains("the cusp condition leaves 0", Assert.Throws<ArgumentException>(() => Calculation.Run(input)).Message);
    }
}
