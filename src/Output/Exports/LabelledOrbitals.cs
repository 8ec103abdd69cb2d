using StoScf.Basis;
using StoScf.Integrals;
using StoScf.Scf;

namespace StoScf.Output.Exports;

/// <summary>The orbitals of an active space, each of one irrep, which is the same for both spins.</summary>
/// <param name="Table">The group of the irreps.</param>
/// <param name="Active">Each set's active orbitals, as columns.</param>
/// <param name="Frozen">Each set's frozen orbitals.</param>
/// <param name="Irreps">The index of each active orbital's irrep.</param>
/// <param name="State">The index of the SCF determinant's irrep.</param>
/// <param name="Numbers">The index, among the result's orbitals, of each set's active ones.</param>
internal sealed record LabelledOrbitals(CharacterTable Table, Matrix[] Active, Matrix[] Frozen, int[] Irreps, int State, int[][] Numbers)
{
    /// <summary>Whether UHF orbitals changed places, among those of equal occupation, to give both spins one list of irreps.</summary>
    private bool IsReordered { get; init; }

    /// <summary>The subgroup that was given up because the two spins of UHF cannot share a list of irreps, if it was.</summary>
    private string? Abandoned { get; init; }

    public static LabelledOrbitals Of(MolecularIntegrals integrals, ScfResult scf, ActiveSpace space)
    {
        var orbitals = new Orbitals(scf);
        var adapted = AdaptedOrbitals.Of(PointGroup.Of(integrals.Basis), integrals, scf.Coefficients);

        // A weak field leaves the density looking symmetric, but its integrals must not be left out.
        if (!adapted.Subgroup.Keeps(scf.Field))
        {
            return InC1(adapted.Orbitals, space);
        }

        int[] active = [.. space.Active], alphaIrreps = adapted.Irreps[0], betaIrreps = adapted.Irreps[^1];
        Matrix[] frozen = Array.ConvertAll(adapted.Orbitals, set => set.ColumnsAt([.. space.Frozen]));
        int[][]? orders = orbitals.Sets == 1 ? [active] : Matched(orbitals, active, alphaIrreps, betaIrreps);
        if (orders is null)
        {
            return InC1(adapted.Orbitals, space) with { Abandoned = adapted.Subgroup.Table.Name };
        }

        int[] irreps = Array.ConvertAll(orders[0], orbital => alphaIrreps[orbital]);
        int state = 0;
        for (int place = 0; place < active.Length; place++)
        {
            state ^= orbitals.IsOccupied(0, active[place]) == orbitals.IsOccupied(1, active[place]) ? 0 : irreps[place];
        }

        return new LabelledOrbitals(
            adapted.Subgroup.Table, [.. adapted.Orbitals.Select((set, spin) => set.ColumnsAt(orders[spin]))], frozen, irreps, state, orders)
        {
            IsReordered = !Array.TrueForAll(orders, order => order.SequenceEqual(active)),
        };
    }

    /// <summary>Each set's orbitals as they are, without symmetry.</summary>
    public static LabelledOrbitals InC1(Matrix[] sets, ActiveSpace space) => new(
        CharacterTable.All[^1], Array.ConvertAll(sets, set => set.ColumnsAt([.. space.Active])),
        Array.ConvertAll(sets, set => set.ColumnsAt([.. space.Frozen])), new int[space.Active.Count], 0,
        Array.ConvertAll(sets, _ => space.Active.ToArray()));

    /// <summary>The meaning of the irreps' numbers, and what was done to reach them.</summary>
    public string Summary() => Abandoned is not null
        ? $"Symmetry: none, because the alpha and beta orbitals of this active space have different irreps of {Abandoned}."
        : $"Symmetry: {Table.Name}, with {string.Join(", ", Table.Irreps.Select((name, index) => $"{index + 1} = {name}"))}. "
            + $"The state is {Table.Irreps[State]}.{(IsReordered ? " Orbitals were reordered to give both spins the same irreps." : "")}";

    /// <summary>
    /// An order for each spin in which their irreps agree place by place, and every place keeps its electrons; null if there is none.
    /// The alpha orbitals keep their order as far as they can.
    /// </summary>
    private static int[][]? Matched(Orbitals orbitals, int[] active, int[] alphaIrreps, int[] betaIrreps)
    {
        List<int> unpaired = [.. active.Where(orbital => orbitals.IsOccupied(1, orbital)).Select(orbital => betaIrreps[orbital])];
        Queue<int> paired = new(), single = new();
        foreach (int orbital in active.Where(orbital => orbitals.IsOccupied(0, orbital)))
        {
            (unpaired.Remove(alphaIrreps[orbital]) ? paired : single).Enqueue(orbital);
        }

        if (unpaired.Count > 0)
        {
            return null;
        }

        int[] alpha = Array.ConvertAll(
            active, place => orbitals.IsOccupied(1, place) ? paired.Dequeue() : orbitals.IsOccupied(0, place) ? single.Dequeue() : place);
        List<int> left = [.. active], beta = [];
        foreach ((int place, int partner) in active.Zip(alpha))
        {
            int found = left.FindIndex(
                orbital => betaIrreps[orbital] == alphaIrreps[partner] && orbitals.IsOccupied(1, orbital) == orbitals.IsOccupied(1, place));
            if (found < 0)
            {
                return null;
            }

            beta.Add(left[found]);
            left.RemoveAt(found);
        }

        return [alpha, [.. beta]];
    }
}
