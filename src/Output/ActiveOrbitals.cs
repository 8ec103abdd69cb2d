using StoScf.Output.Exports;

namespace StoScf.Output;

/// <summary>
/// The orbitals that an exported Hamiltonian keeps, and how it is written. Of the others, the full ones are frozen and the empty ones
/// dropped.
/// </summary>
public sealed class ActiveOrbitals
{
    private ActiveOrbitals(Func<Orbitals, ActiveSpace> choose) => Choose = choose;

    internal Func<Orbitals, ActiveSpace> Choose { get; }

    internal bool UsesSymmetry { get; private set; } = true;

    internal bool UsesSpinOrbitals { get; private set; }

    internal double? Threshold { get; private set; }

    /// <summary>All but the lowest <paramref name="frozen"/> orbitals.</summary>
    public static ActiveOrbitals AboveCore(int frozen) => new(orbitals => ActiveSpace.AboveCore(orbitals, frozen));

    /// <summary>The highest <paramref name="electrons"/> electrons in <paramref name="count"/> consecutive orbitals.</summary>
    public static ActiveOrbitals AroundGap(int electrons, int count) => new(orbitals => ActiveSpace.AroundGap(orbitals, electrons, count));

    /// <summary>The orbitals of a list such as <c>2,4-7</c>, numbered from 1, in its order.</summary>
    public static ActiveOrbitals Listed(string list)
    {
        ArgumentNullException.ThrowIfNull(list);
        return new(orbitals => ActiveSpace.Of(orbitals, Selection.List(list, "orbital", 1, orbitals.Count)));
    }

    /// <summary>The same orbitals as the result has them, all in the one irrep of C1.</summary>
    public ActiveOrbitals WithoutSymmetry() => Changed(copy => copy.UsesSymmetry = false);

    /// <summary>For a FCIDUMP file: alpha and beta spin orbitals in turn, with their energies, as HANDE and NECI read them.</summary>
    public ActiveOrbitals AsSpinOrbitals() => Changed(copy => copy.UsesSpinOrbitals = true);

    /// <summary>
    /// Allows each integral this error, in hartree: a FCIDUMP file leaves out smaller ones, and AFQMC's vectors stop there.
    /// </summary>
    /// <exception cref="RequestException">The threshold is not from 0 to 1e-3.</exception>
    public ActiveOrbitals WithThreshold(double threshold) => threshold is >= 0 and <= 1e-3
        ? Changed(copy => copy.Threshold = threshold)
        : throw new RequestException(FormattableString.Invariant($"The threshold is {threshold}. Give one from 0 to 1e-3, such as 1e-10."));

    private ActiveOrbitals Changed(Action<ActiveOrbitals> change)
    {
        var copy = (ActiveOrbitals)MemberwiseClone();
        change(copy);
        return copy;
    }
}
