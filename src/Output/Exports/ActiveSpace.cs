namespace StoScf.Output.Exports;

/// <summary>
/// The orbitals that a correlated calculation sees, and the doubly occupied ones that are folded into its operator. Indices count from 0.
/// </summary>
internal sealed record ActiveSpace(IReadOnlyList<int> Active, IReadOnlyList<int> Frozen, int AlphaElectrons, int BetaElectrons)
{
    /// <summary>Keeps these orbitals, in this order. Of the others, the full ones are frozen and the empty ones dropped.</summary>
    public static ActiveSpace Of(Orbitals orbitals, IReadOnlyList<int> active)
    {
        if (active.Count == 0)
        {
            throw new RequestException("No active orbital is left. Freeze fewer orbitals.");
        }

        if (active.CountBy(orbital => orbital).FirstOrDefault(entry => entry.Value > 1) is { Value: > 1 } repeated)
        {
            throw new RequestException($"Orbital {repeated.Key + 1} is listed twice. List each active orbital once.");
        }

        int[] others = [.. Enumerable.Range(0, orbitals.Count).Except(active)];
        foreach (int open in others.Where(orbital => orbitals.IsOccupied(0, orbital) != orbitals.IsOccupied(1, orbital)))
        {
            throw new RequestException($"Orbital {open + 1} is singly occupied, so it can be neither frozen nor dropped. Make it active.");
        }

        return new ActiveSpace(
            active, [.. others.Where(orbital => orbitals.IsOccupied(0, orbital))],
            active.Count(orbital => orbitals.IsOccupied(0, orbital)), active.Count(orbital => orbitals.IsOccupied(1, orbital)));
    }

    /// <summary>Everything above the lowest <paramref name="frozen"/> orbitals.</summary>
    public static ActiveSpace AboveCore(Orbitals orbitals, int frozen)
    {
        int full = orbitals.Highest(1) + 1;
        return frozen >= 0 && frozen <= full
            ? Of(orbitals, [.. Enumerable.Range(frozen, orbitals.Count - frozen)])
            : throw new RequestException(
                $"{frozen} orbitals cannot be frozen: the number of doubly occupied ones is {full}. Give a number from 0 to {full}.");
    }

    /// <summary>The highest <paramref name="electrons"/> electrons in <paramref name="count"/> consecutive orbitals.</summary>
    public static ActiveSpace AroundGap(Orbitals orbitals, int electrons, int count)
    {
        int alpha = orbitals.Highest(0) + 1, beta = orbitals.Highest(1) + 1, frozen = (alpha + beta - electrons) / 2;
        if (electrons < alpha - beta || electrons > alpha + beta || (alpha + beta - electrons) % 2 != 0)
        {
            throw new RequestException(
                $"{electrons} electrons cannot be active: only pairs are frozen. " +
                $"Give an {((alpha + beta) % 2 == 0 ? "even" : "odd")} number from {alpha - beta} to {alpha + beta}.");
        }

        int fewest = Math.Max(1, alpha - frozen), most = orbitals.Count - frozen;
        return count >= fewest && count <= most
            ? Of(orbitals, [.. Enumerable.Range(frozen, count)])
            : throw new RequestException(
                $"{electrons} active electrons cannot have {count} orbitals here. Give at least {fewest} and at most {most}.");
    }

    public string Summary(Orbitals orbitals) =>
        $"Active electrons: {AlphaElectrons} alpha, {BetaElectrons} beta. Orbitals: {Active.Count} active, "
        + $"{Frozen.Count} frozen, {orbitals.Count - Active.Count - Frozen.Count} dropped.";

    public string? SplitWarning(Orbitals orbitals) => SplitLevel(orbitals) is var (inside, outside)
        ? $"Orbitals {inside + 1} and {outside + 1} are degenerate, but only {inside + 1} is active. That breaks the molecule's symmetry."
        : null;

    /// <summary>An active orbital and an inactive one of the same energy, if there are any.</summary>
    private (int Active, int Inactive)? SplitLevel(Orbitals orbitals) =>
        (from inside in Active
         from outside in Enumerable.Range(0, orbitals.Count).Except(Active)
         where Enumerable.Range(0, orbitals.Sets)
             .Any(spin => Math.Abs(orbitals.Energy(spin, inside) - orbitals.Energy(spin, outside)) < 1e-6)
         select ((int, int)?)(inside, outside)).FirstOrDefault();
}
