using System.CommandLine;
using System.Globalization;
using StoScf.Cli.Runs;
using StoScf.Output;
using StoScf.Output.Exports;

namespace StoScf.Cli.Commands;

/// <summary><c>stoscf export fcidump|trexio|casino|afqmc|molden|cube|json lih.h5 -o FILE</c>.</summary>
internal static class ExportCommand
{
    private delegate ExportReport Writer(CommandContext context, RunResult result, string path);

    public static Command Create(App app) =>
        new("export", "Write a result in another program's format: fcidump, trexio, casino, afqmc, molden, cube or json.")
    {
        FcidumpFormat(app),
        TrexioFormat(app),
        CasinoFormat(app),
        AfqmcFormat(app),
        MoldenFormat(app),
        CubeFormat(app),
        JsonFormat(app),
    };

    private static Command Format(App app, string name, string extension, string description, Option[] options, Writer write)
    {
        var files = new ResultArguments(extension);
        var command = new Command(name, description) { files.Input, files.Output };
        Array.ForEach(options, command.Add);
        return app.Handle(command, context => files.Convert(context, (file, path) => write(context, file.Result, path))
            ? ExitCode.Done
            : ExitCode.NotMet);
    }

    private static Command FcidumpFormat(App app)
    {
        var hamiltonian = new HamiltonianOptions("Leave out smaller integrals, such as the noise below 1e-10. Default: 1e-15.");
        Option<bool> plain = Flag("--no-symmetry", "Give every orbital the irrep 1, for a reader that runs in C1.");
        Option<bool> spins =
            Flag("--spin-orbitals", "Write alpha and beta spin orbitals in turn, with their energies, for HANDE and NECI.");
        return Format(
            app, "fcidump", ".fcidump", "The Hamiltonian over orbitals, for CI, DMRG and FCIQMC programs.",
            [.. hamiltonian.All, plain, spins], (context, result, path) =>
        {
            ActiveOrbitals active = hamiltonian.Read(context);
            active = context.Get(plain) ? active.WithoutSymmetry() : active;
            ExportReport report = Export.ToFcidump(result, path, context.Get(spins) ? active.AsSpinOrbitals() : active, context.Execution);
            context.Out.WriteLine(report.Summary);
            context.Out.WriteLine(report.Symmetry);
            return report;
        });
    }

    private static Command AfqmcFormat(App app)
    {
        var hamiltonian = new HamiltonianOptions("The error of an integral from the vectors. Default: a run's own vectors, or else 1e-10.");
        return Format(
            app, "afqmc", ".afqmc.h5", "Cholesky vectors over orbitals and a trial function, for ipie.", hamiltonian.All,
            (context, result, path) => Summarised(context, Export.ToAfqmc(result, path, hamiltonian.Read(context), context.Execution)));
    }

    private static Command CasinoFormat(App app) => Format(
        app, "casino", ".stowfn.data", "The orbitals as stowfn.data, for CASINO and pycasino.", [],
        (_, result, path) => Export.ToCasino(result, path));

    private static ExportReport Summarised(CommandContext context, ExportReport report)
    {
        context.Out.WriteLine(report.Summary);
        return report;
    }

    private static Command TrexioFormat(App app)
    {
        Option<bool> orbitalIntegrals = Flag("--mo-integrals", "Add the two-electron integrals over molecular orbitals.");
        Option<bool> cartesian = Flag("--cartesian", "Write Cartesian shells, which QMCkl needs, and no integrals over them.");
        return Format(
            app, "trexio", ".trexio.h5", "The Slater basis, orbitals and integrals, for quantum Monte Carlo and CI programs.",
            [orbitalIntegrals, cartesian],
            (context, result, path) => Summarised(context, context.Get(cartesian)
                ? Export.ToCartesianTrexio(result, path, context.Get(orbitalIntegrals), context.Execution)
                : Export.ToTrexio(result, path, context.Get(orbitalIntegrals), context.Execution)));
    }

    private static Command MoldenFormat(App app)
    {
        Option<bool> angstrom =
            Flag("--angstrom", "Write the basis in angstrom, as Molden's specification says. Jmol and critic2 need the default, bohr.");
        return Format(
            app, "molden", ".molden", "The orbitals, for viewers such as Jmol.", [angstrom],
            (context, result, path) => Export.ToMolden(result, path, context.Get(angstrom)));
    }

    private static Command JsonFormat(App app) => Format(
        app, "json", ".json", "The molecule, energies and orbitals as a QCSchema AtomicResult.", [],
        (_, result, path) => Export.ToJson(result, path));

    private static Command CubeFormat(App app)
    {
        var orbital = new Option<string>("--orbital")
        {
            Description = "An orbital: its number from 1, or homo, lumo, homo-1, lumo+1.",
            HelpName = "WHICH",
        };
        Option<bool> beta = Flag("--beta", "Take the orbital from the beta set of a UHF.");
        Option<bool> density = Flag("--density", "The electron density. This is the default.");
        Option<bool> spinDensity = Flag("--spin-density", "The alpha density less the beta density.");
        Option<bool> potential = Flag("--potential", "The electrostatic potential of nuclei and electrons, from exact integrals.");
        Option<double> spacing = Length("--spacing", "The distance between points", CubeGrid.DefaultSpacing);
        Option<double> margin = Length("--margin", "The room around the atoms", CubeGrid.DefaultMargin);
        Option[] options = [orbital, beta, density, spinDensity, potential, spacing, margin];
        return Format(
            app, "cube", ".cube", "An orbital, a density or the electrostatic potential on a grid.", options, (context, result, path) =>
        {
            context.AtMostOne(orbital, density, spinDensity, potential);
            if (context.Get(beta) && context.Get(orbital) is null)
            {
                throw new UsageException("--beta picks the spin of an orbital. Add --orbital, or leave it out.");
            }

            var cube = new CubeOptions
            {
                Content = context.Get(orbital) is not null ? CubeContent.Orbital
                    : context.Get(spinDensity) ? CubeContent.SpinDensity
                    : context.Get(potential) ? CubeContent.Potential
                    : CubeContent.Density,
                Orbital = context.Get(orbital),
                Beta = context.Get(beta),
                Spacing = context.Get(spacing),
                Margin = context.Get(margin),
            };
            ExportReport report = ProgressDisplay.Show(context, "Points", execution => Export.ToCube(result, path, cube, execution));
            context.Progress(report.Summary);
            return report;
        });
    }

    private static Option<bool> Flag(string name, string description) => new(name)
    {
        Description = description,
        Arity = ArgumentArity.Zero,
    };

    private static Option<double> Length(string name, string meaning, double standard) => new(name)
    {
        Description = $"{meaning}, in bohr.",
        HelpName = "BOHR",
        DefaultValueFactory = _ => standard,
        CustomParser = argument =>
        {
            if (!double.TryParse(argument.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double length))
            {
                argument.AddError($"{name} is '{argument.Tokens[0].Value}'. Give a length in bohr, such as 0.25.");
            }

            return length;
        },
    };
}
