namespace StoScf.Input.Tests;

public class BadInputTests
{
    [Theory]
    [InlineData(Sample.Lih, "", 1, "The input is empty.")]
    [InlineData(Sample.Lih, "# nothing\n---\n", 1, "The input is empty.")]
    [InlineData(Sample.Lih, "- a\n- b", 1, "Keys with values are expected in the input.")]
    [InlineData(Sample.Lih, "1\n\nH 0 0 0", 1, "This looks like an xyz file")]
    [InlineData("rhf\n", "rhf\n---\ntitle: two\n", 17, "A second YAML document")]
    [InlineData("LiH", "LiH: a test", 1, "Put the whole title in single quotes.")]
    [InlineData("LiH", "[LiH]", 1, "The title must be a single value, not a list. Put it in quotes.")]
    [InlineData("LiH", "*LiH", 1, "The alias '*LiH' has no finished anchor")]
    [InlineData("LiH", "!include a", 1, "The tag '!include' means nothing here.")]
    [InlineData("  units", "\tunits", 3, "indented with a tab, and others with spaces")]
    [InlineData("  charge", "\tcharge", 4, "indented with a tab, and others with spaces")]
    [InlineData("charge: 0", "charge:0", 4, "Put a space after the colon.")]
    [InlineData("charge: 0", "charge = 0", 4, "Write 'key: value', with a colon.")]
    [InlineData("2p 0.65]", "2p 0.65", 10, "Check that each bracket is closed.")]
    [InlineData("multiplicity: 1", "spin: 0", 5, "'spin' is not a key of 'molecule'. Did you mean 'multiplicity'? It is 2S + 1")]
    [InlineData("charge: 0", "chrage: 1", 4, "Did you mean 'charge'?")]
    [InlineData("units", "unit", 3, "Did you mean 'units'?")]
    [InlineData("atoms", "geometry", 6, "Did you mean 'atoms'?")]
    [InlineData("basis:", "basis_set:", 9, "Did you mean 'basis'?")]
    [InlineData("title: LiH", "charge: 1", 1, "'charge' belongs under 'molecule', indented.")]
    [InlineData(
        "method: rhf", "colour: red", 15, "The keys are method, max_iterations, stability, occupations, mp2, frozen_core, field, cusp.")]
    [InlineData("multiplicity: 1", "Charge: 1", 5, "'charge' is given twice, here and on line 4.")]
    [InlineData("H: [1s 1.24]", "H: [1s 1.24]\n  h: [1s 1]", 12, "The basis of H is given twice, here and on line 11.")]
    [InlineData("  units: bohr\n", "", 2, "'units' is missing.")]
    [InlineData("bohr", "nm", 3, "The unit cannot be 'nm'. Write bohr or angstrom.")]
    [InlineData("bohr", "angstrum", 3, "Did you mean 'angstrom'?")]
    [InlineData("charge: 0", "charge:", 4, "The charge has no value.")]
    [InlineData("charge: 0", "charge: 0.5", 4, "The charge is '0.5', which is not a whole number")]
    [InlineData("charge: 0", "charge: 99999999999", 4, "not a whole number of ordinary size")]
    [InlineData("charge: 0", "charge: 5", 4, "A charge of 5 is impossible: the nuclei have only 4 protons.")]
    [InlineData("charge: 0", "charge: -10", 9, "14 with multiplicity 1 need 7 functions, and it has 6.")]
    [InlineData("multiplicity: 1", "multiplicity: 2", 5, "impossible with 4 electrons. It is 2S + 1: give an odd number from 1 to 5")]
    [InlineData("multiplicity: 1", "multiplicity: 7", 5, "A multiplicity of 7 is impossible")]
    [InlineData("multiplicity: 1", "multiplicity: -1", 5, "A multiplicity of -1 is impossible")]
    [InlineData("multiplicity: 1", "multiplicity: 3", 15, "RHF needs a singlet")]
    [InlineData(Sample.Atoms, "atoms: []", 6, "There are no atoms.")]
    [InlineData(Sample.Atoms, "atoms:\n    Li: [0, 0, 0]\n    H: [0, 0, 3]", 7, "This is not an atom.")]
    [InlineData(Sample.Atoms, "atoms: |\n    Li 0 0 0\n\n    H 0 0 x", 9, "z is 'x'")]
    [InlineData(Sample.Atoms, "atoms: [Li 0 0 0, H 0 0 3,015]", 6, "'3,015' is ambiguous")]
    [InlineData(Sample.Atoms, Sample.Atoms + "\n  xyz: a.xyz", 9, "Both 'atoms' and 'xyz' are given.")]
    [InlineData("3.015", "3,015", 8, "'3,015' is ambiguous: its comma may be a decimal comma or a separator.")]
    [InlineData("-0.5 3.015", "3,15", 8, "'3,15' is ambiguous")]
    [InlineData("H 0 -0.5 3.015", "H,0,3,015", 8, "is ambiguous")]
    [InlineData("H 0 -0.5 3.015", "H,0,0,3,15", 8, "is ambiguous")]
    [InlineData("H 0 -0.5 3.015", "H;0;0;3,15", 8, "is ambiguous")]
    [InlineData("H 0 -0.5 3.015", "[H, 0, 3,15]", 8, "'3,15' is ambiguous")]
    [InlineData("H 0 -0.5 3.015", "H,0,,1.0,3.0", 8, "has an empty field")]
    [InlineData("-0.5 ", "", 8, "'H 0 3.015' has 3 fields, and an atom has 4.")]
    [InlineData("-0.5", "- 0.5", 8, "has 5 fields")]
    [InlineData("-0.5", "\u00AD0.5", 8, "y is '<U+00AD>0.5', which is not a finite number.")]
    [InlineData("3.015", "NaN", 8, "z is 'NaN', which is not a finite number.")]
    [InlineData("3.015", ".inf", 8, "not a finite number")]
    [InlineData("3.015", "1e999", 8, "not a finite number")]
    [InlineData("3.015", "1e200", 8, "beyond the limit of 100000 bohr")]
    [InlineData("-0.5 3.015", "0 0", 8, "The nuclei of H and the Li of line 7 coincide.")]
    [InlineData("- H", "- Hx", 8, "'Hx' is not an element.")]
    [InlineData("- H", "- 119", 8, "'119' is not an element.")]
    [InlineData("- H", "- Bq", 8, "A ghost needs an element")]
    [InlineData("- H", "- Bq1", 8, "'Bq1' is not an element.")]
    [InlineData("- H", "- Hydrogen", 8, "Write its symbol, H.")]
    [InlineData(Sample.Atoms, "atoms: |\n    Li 0 0 0\n    H: 0 0 3", 8, "Remove the colon; or, if it marks a ghost, write ghost-H.")]
    [InlineData("- Li", "- 0 1\n    - Li", 7, "If this is the state, write 'charge: 0' and 'multiplicity: 1'")]
    [InlineData("  H: [1s 1.24]\n", "", 9, "H has no basis.")]
    [InlineData("H: [1s 1.24]", "H: [1s 1.24]\n  H1: [1s 1]", 12, "No atom is labelled H1.")]
    [InlineData("[1s 1.24]", "", 11, "The basis of H has no value.")]
    [InlineData("[1s 1.24]", "clementi", 11, "'clementi' is not a built-in basis. Did you mean 'clementi-raimondi'?")]
    [InlineData("[1s 1.24]", "koga2000-heavy", 11, "The basis koga2000-heavy has no H. These sets have it: slater, ")]
    [InlineData("[1s 1.24]", "{file: none.basis}", 11, "The file none.basis does not exist.")]
    [InlineData("1s 1.24", "1s 1,24", 11, "'1,24' is ambiguous")]
    [InlineData("1s 1.24", "0,955s 1.24", 11, "'0,955s' is ambiguous")]
    [InlineData("1s 1.24", "{n: 1, l: 0, zeta: 1,24}", 11, "'1,24' is ambiguous")]
    [InlineData("1s 1.24", "1s 1.24, 2p", 11, "'2p' is not a shell.")]
    [InlineData("1s 1.24", "1s 1.24 0.8", 11, "is not a shell.")]
    [InlineData("1s 1.24", "2px 1.24", 11, "is not a shell.")]
    [InlineData("1s 1.24", "1s: 1.24", 11, "A shell has no colon.")]
    [InlineData("1s 1.24", "{n: 1, l: 0}", 11, "'zeta' is missing.")]
    [InlineData("1s 1.24", "1s 0", 11, "zeta is 0, and must be positive.")]
    [InlineData("1s 1.24", "1s -1.24", 11, "zeta is -1.24, and must be positive.")]
    [InlineData("1s 1.24", "1s nan", 11, "zeta is 'nan', which is not a finite number.")]
    [InlineData("1s 1.24", "1s 2e4", 11, "Give zeta from 0.001 to 10000.")]
    [InlineData("1s 1.24", "1s 9e-4", 11, "zeta is 9e-4, beyond the limit.")]
    [InlineData("1s 1.24", "0.5s 1", 11, "n is 0.5, and at 1/2 or below the kinetic energy is infinite.")]
    [InlineData("1s 1.24", "12.5s 1", 11, "Give n above 1/2 and up to 12.")]
    [InlineData("1s 1.24", "7i 1", 11, "l is 6, beyond the limit.")]
    [InlineData("1s 1.24", "1x 1", 11, "'x' is not the letter of an angular momentum.")]
    [InlineData("1s 1.24", "{n: 1, l: -1, zeta: 1}", 11, "l is -1")]
    [InlineData("1e-10", "1e-13", 13, "Give one from 1e-12 to 1e-4.")]
    [InlineData("1e-10", "0", 13, "The tolerance 0 is out of range.")]
    [InlineData("rhf", "b3lyp", 15, "The SCF method cannot be 'b3lyp'. Write rhf, uhf, rohf or none.")]
    [InlineData("scf:\n  method: rhf", "scf: rhf", 14, "Keys with values are expected in 'scf'.")]
    [InlineData("method: rhf", "max_iterations: 0", 15, "'max_iterations' is 0.")]
    [InlineData("method: rhf", "stability: maybe", 15, "Write true or false.")]
    [InlineData("method: rhf", "method: uhf\n  mp2: true", 16, "MP2 needs a closed shell and the method rhf.")]
    [InlineData("method: rhf", "method: none\noutput: {mo_integrals: true}", 16, "'mo_integrals' needs orbitals")]
    public void One_fault_gives_one_message(string piece, string replacement, int line, string message) =>
        Sample.AssertRefused(() => CalculationInput.Parse(Sample.With(piece, replacement)), "input", line, message);

    [Fact]
    public void All_the_problems_of_a_file_are_reported_at_once_and_in_order()
    {
        string text = Sample.Lih.Replace("bohr", "nm").Replace("multiplicity", "spin").Replace("3.015", "x").Replace("2.7", "-2.7")
            .Replace("rhf", "hf");

        Assert.Equal(
            [3, 5, 8, 10, 15], Assert.Throws<InputException>(() => CalculationInput.Parse(text)).Problems.Select(problem => problem.Line));
    }

    [Fact]
    public void A_flood_of_problems_is_cut_short()
    {
        string text = string.Concat(Enumerable.Range(0, 5000).Select(key => $"key{key}: 1\n"));

        IReadOnlyList<InputProblem> problems = Assert.Throws<InputException>(() => CalculationInput.Parse(text)).Problems;

        Assert.Equal((101, "Reading stopped after 100 problems."), (problems.Count, problems[^1].Cause));
    }

    [Fact]
    public void Deep_nesting_is_refused() =>
        Sample.AssertRefused(
            () => CalculationInput.Parse("title: " + new string('[', 100_000)), "input", 1, "deeper than the limit of 16 levels");

    [Fact]
    public void Aliases_cannot_multiply_the_input()
    {
        string text = "a0: &a0 [x, x]\n" + string.Concat(Enumerable.Range(1, 60).Select(k => $"a{k}: &a{k} [*a{k - 1}, *a{k - 1}]\n"));

        Sample.AssertRefused(() => CalculationInput.Parse(text), "input", 15, "the limit of 100000 values");
    }

    [Theory]
    [InlineData(2001, 1, 1, "There are 2001 atoms, more than the limit of 2000.")]
    [InlineData(1, 201, 2, "H has 201 shells, more than the limit of 200.")]
    [InlineData(200, 100, 2, "20000 functions, more than the limit of 10000; their integrals would need 160000 TB.")]
    public void Sizes_have_limits(int atoms, int shells, int line, string message)
    {
        string rows = string.Join(", ", Enumerable.Range(0, atoms).Select(z => $"H 0 0 {2 * z}"));
        string basis = string.Join(", ", Enumerable.Range(1, shells).Select(zeta => $"1s {zeta}"));

        Sample.AssertRefused(
            () => CalculationInput.Parse($"molecule: {{units: bohr, atoms: [{rows}]}}\nbasis: {{H: [{basis}]}}"), "input", line, message);
    }

    [Fact]
    public void What_is_not_a_small_text_file_is_refused()
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["large"], Sample.Lih + new string('\n', 2_000_000));
        File.WriteAllBytes(scratch["binary"], [80, 75, 3, 4, 0, 0, 9]);
        File.WriteAllBytes(scratch["result"], [0x89, .. "HDF\r\n"u8]);
        Directory.CreateDirectory(scratch["folder"]);

        Sample.AssertRefused(() => CalculationInput.Read(scratch["large"]), "large", 0, "larger than the limit of 2 MB");
        Sample.AssertRefused(() => CalculationInput.Read(scratch["binary"]), "binary", 0, "not plain text");
        Sample.AssertRefused(() => CalculationInput.Read(scratch["result"]), "result", 0, "an HDF5 file, not an input");
        Sample.AssertRefused(() => CalculationInput.Read(scratch["folder"]), "folder", 0, "is a folder");
        Sample.AssertRefused(() => CalculationInput.Read(scratch["missing"]), "missing", 0, "does not exist");
    }
}
