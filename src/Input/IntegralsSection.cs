using StoScf.Integrals;
using StoScf.Integrals.Operators;
using static StoScf.Integrals.IntegralOptions;

namespace StoScf.Input;

/// <summary>Reads <c>integrals</c>.</summary>
internal static class IntegralsSection
{
    public static IntegralOptions Read(Section section)
    {
        double? tolerance = InRange(section["tolerance"], "The tolerance", TightestTolerance, LoosestTolerance);
        double? threshold = InRange(section["cholesky"], "The Cholesky threshold", TightestCholesky, LoosestCholesky);
        int? method = section["method"]?.AsChoice("The integral method", "auto", "gauss-bessel|gauss_bessel|gauss bessel");
        var options = new IntegralOptions
        {
            Method = method == 1 ? IntegralMethod.GaussBessel : IntegralMethod.Auto,
            Cholesky = threshold,
            CholeskyTolerance = threshold is null ? null : tolerance,
            Operators = ReadOperators(section["operators"]),
            Omega = InRange(section["omega"], "Omega", LeastOmega, LargestOmega),
        };
        if (tolerance is not { } given)
        {
            return options;
        }

        // The margin is for the rounding of a twentieth.
        if (threshold is not null && given > options.RepulsionTolerance * (1 + 1e-9))
        {
            section["tolerance"]!.Place.Warn(
                $"The tolerance {Numbers.Show(given)} is too loose for the Cholesky threshold, "
                + $"so the vectors are made at {options.RepulsionTolerance:0.###e0}.",
                "Remove 'tolerance', or give at most a twentieth of 'cholesky'.");
        }

        return options with { Tolerance = given };
    }

    private static string[] ReadOperators(YamlNode? node)
    {
        static string? Read(YamlNode item)
        {
            string[] names = [.. OneElectronOperator.All.Select(known => known.Name)];
            return item.AsChoice("An operator", names) is int index ? names[index] : null;
        }

        return [.. (node?.AsItems() ?? []).Select(Read).OfType<string>()];
    }

    private static double? InRange(YamlNode? node, string name, double least, double most)
    {
        double? value = node?.AsNumber(name);
        if (value < least || value > most)
        {
            node!.Place.Error(
                $"{name} {Numbers.Show(value.Value)} is out of range.", $"Give one from {Numbers.Show(least)} to {Numbers.Show(most)}.");
            return null;
        }

        return value;
    }
}
