using System.Numerics;
using System.Runtime.CompilerServices;
using StoScf.Integrals.Pairs;
using StoScf.Numerics;

namespace StoScf.Integrals.Derivatives;

/// <summary>The ends of a pair whose functions are differentiated.</summary>
[Flags]
internal enum Ends
{
    None = 0,
    First = 1,
    Second = 2,
    Both = First | Second,
}

/// <summary>The products that make up the derivatives of a pair's rows, as a pair of their own.</summary>
internal sealed class VariedPair
{
    private readonly VariedSet?[] sets;

    /// <param name="plain">The pair.</param>
    /// <param name="first">The derivatives on its first centre, or null to leave that end alone.</param>
    /// <param name="second">The same on its second.</param>
    /// <param name="index">The new pair's place in a list, or -1.</param>
    /// <param name="pairs">Lends its bounds and layouts.</param>
    public VariedPair(CentrePair plain, VariedSet? first, VariedSet? second, int index, PairList pairs)
    {
        (Plain, sets) = (plain, [first, second]);
        ShellPair[] shellPairs = [.. Parts().Select(part => Ordered(part.Shells)).Distinct().Order()];
        Centre a = first?.On(plain.First) ?? plain.First, b = plain.OneCentre ? a : second?.On(plain.Second) ?? plain.Second;
        Pair = pairs.Create(index, a, b, shellPairs);
    }

    public CentrePair Plain { get; }

    /// <summary>It has no rows if nothing varies.</summary>
    public CentrePair Pair { get; }

    /// <summary>
    /// The derivatives of the sum of weights times integrals, [end][parameter].
    /// </summary>
    /// <param name="values">The integrals of <see cref="Pair"/>, [row, column].</param>
    /// <param name="weights">[row of <see cref="Plain"/>, column].</param>
    /// <param name="columns">Their columns.</param>
    [MethodImpl(Lanes.Kernel)]
    public double[][] Contract(ReadOnlySpan<double> values, ReadOnlySpan<double> weights, int columns)
    {
        double[][] sums = Array.ConvertAll(sets, set => new double[set?.Parameters ?? 0]);
        foreach ((int shellPair, int end, DerivedShell derived, ShellPair shells) in Parts())
        {
            (int a, int b) = Plain.ShellPairs[shellPair];
            int sizeA = Plain.First.Set.Shells[a].Size, sizeB = Plain.Second.Set.Shells[b].Size, others = end == 0 ? sizeB : sizeA;
            int firstRow = Pair.FirstRow[Array.BinarySearch(Pair.ShellPairs, Ordered(shells))];
            foreach ((int parameter, int m, int derivedM, double coefficient) in derived.Links)
            {
                double sum = 0;
                for (int k = 0; k < others; k++)
                {
                    int plainRow = Plain.FirstRow[shellPair] + (end == 0 ? (m * sizeB) + k : (k * sizeB) + m);
                    int row = firstRow + RowOffset(end, derived, derivedM, k, others);
                    sum += Dot(values.Slice(row * columns, columns), weights.Slice(plainRow * columns, columns));
                }

                sums[end][parameter] += coefficient * sum;
            }
        }

        return sums;
    }

    /// <summary>
    /// The terms of each product of the derivative of basis function i with function j, as multiples of the rows of <see cref="Pair"/>.
    /// </summary>
    public IEnumerable<(int Parameter, int I, int J, int Row, double Coefficient)> Products()
    {
        foreach ((int shellPair, int end, DerivedShell derived, ShellPair shells) in Parts())
        {
            (int a, int b) = Plain.ShellPairs[shellPair];
            (int first, int second) = (Plain.First.FirstFunction[a], Plain.Second.FirstFunction[b]);
            int others = (end == 0 ? Plain.Second.Set.Shells[b] : Plain.First.Set.Shells[a]).Size;
            int firstRow = Pair.FirstRow[Array.BinarySearch(Pair.ShellPairs, Ordered(shells))];

            // Within one shell, the first end already gives every product.
            foreach ((int parameter, int m, int derivedM, double coefficient) in end == 1 && first == second ? [] : derived.Links)
            {
                for (int k = 0; k < others; k++)
                {
                    (int i, int j) = end == 0 ? (first + m, second + k) : (second + m, first + k);
                    yield return (parameter, i, j, firstRow + RowOffset(end, derived, derivedM, k, others), coefficient);
                }
            }
        }
    }

    /// <summary>The row, within its shell pair, of a derived function times function k of so many others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RowOffset(int end, DerivedShell derived, int derivedM, int k, int others) =>
        end == 0 || Plain.OneCentre ? (derivedM * others) + k : (k * derived.Shell.Size) + derivedM;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Vector<double> sums = default;
        int i = 0;
        for (; i + Vector<double>.Count <= a.Length; i += Vector<double>.Count)
        {
            sums += new Vector<double>(a[i..]) * new Vector<double>(b[i..]);
        }

        double sum = Vector.Sum(sums);
        for (; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>On one centre the later shell comes first, and that is the derived one.</summary>
    private ShellPair Ordered(ShellPair shells) => Plain.OneCentre && shells.B > shells.A ? new ShellPair(shells.B, shells.A) : shells;

    /// <summary>Each term of the product rule: a plain shell pair with one end replaced by a derived shell.</summary>
    private IEnumerable<(int ShellPair, int End, DerivedShell Derived, ShellPair Shells)> Parts()
    {
        foreach ((int s, (int a, int b)) in Plain.ShellPairs.Index())
        {
            foreach ((int place, DerivedShell derived) in sets[0]?.Derived[a] ?? [])
            {
                yield return (s, 0, derived, new ShellPair(place, b));
            }

            foreach ((int place, DerivedShell derived) in sets[1]?.Derived[b] ?? [])
            {
                yield return (s, 1, derived, new ShellPair(a, place));
            }
        }
    }
}
