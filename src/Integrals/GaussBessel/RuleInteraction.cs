using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using StoScf.Basis;
using StoScf.Integrals.Pairs;
using StoScf.Numerics;
using static StoScf.Numerics.Combinatorics;
using static StoScf.Numerics.Lanes;

namespace StoScf.Integrals.GaussBessel;

/// <summary>
/// The Coulomb integrals between the distributions of two rules on two axes. With the null vectors e = x + iy of each
/// frame, G_M at P and G_M' at Q have the energy 2/sqrt(pi) times the sum over k of
/// k! C(M, k) C(M', k) (e.e'/2)^k xi^(M-k) eta^(M'-k) K_(M+M'-k), where xi = e.(Q - P) depends only on Q and
/// eta = e'.(P - Q) only on P. So each k is one matrix of Boys functions between two weight matrices. Axial derivatives
/// are spread over xi, eta and K by Leibniz's rule. The same with e' conjugated separates cosines from sines.
/// </summary>
internal readonly struct RuleInteraction
{
    /// <summary>The Boys functions of one order that are held at once. Speed only: their rows stay in the first-level cache.</summary>
    private const int TileSize = 1024;

    // The ket's origin and axis in the bra's frame, and the reverse.
    private readonly Point ketOrigin, ketAxis, braOrigin, braAxis;
    private readonly Complex direct, conjugate;

    /// <summary>Added to the width of every ket node, which turns 1/r into erf(r / sqrt(width)) / r.</summary>
    private readonly double kernelWidth;

    public RuleInteraction(OrientedPair braPair, OrientedPair ketPair, double kernelWidth = 0)
    {
        this.kernelWidth = kernelWidth;
        (Point braPosition, Frame bra, Point ketPosition, Frame ket) =
            (braPair.Origin.Position, braPair.Frame, ketPair.Origin.Position, ketPair.Frame);
        (ketOrigin, ketAxis) = (bra.ToLocal(ketPosition - braPosition), bra.ToLocal(ket.Z));
        (braOrigin, braAxis) = (ket.ToLocal(braPosition - ketPosition), ket.ToLocal(bra.Z));
        double xx = bra.X.Dot(ket.X), xy = bra.X.Dot(ket.Y), yx = bra.Y.Dot(ket.X), yy = bra.Y.Dot(ket.Y);
        (direct, conjugate) = (new Complex(xx - yy, xy + yx) / 2, new Complex(xx + yy, yx - xy) / 2);
    }

    /// <summary>
    /// Adds the integrals to <paramref name="result"/>, [ket sine?, bra sine?, ket distribution, bra distribution]; an
    /// order of 0 has no sine. <paramref name="precision"/> is the relative precision of the Boys functions.
    /// </summary>
    [MethodImpl(Kernel)]
    public void Accumulate(Rule bra, Rule ket, double precision, Span<double> result)
    {
        using Arena.Scope scratch = Arena.Open();
        int shared = Math.Min(bra.Order, ket.Order), slots = bra.Groups[^1].Derivatives + 1, nodes = bra.Position.Length;
        int size = 2 * ket.Distributions * nodes, braParts = bra.Order > 0 ? 2 : 1, ketParts = ket.Order > 0 ? 2 : 1;

        // [k, bra derivatives on K, imaginary?, ket distribution, bra node]
        Span<double> sums = scratch.Zeros((shared + 1) * slots * size);
        foreach (NodeGroup group in ket.Groups)
        {
            SumOverKet(bra, ket, group, precision, sums, slots);
        }

        Span<double> potentials = scratch.Zeros(braParts * ketParts * ket.Distributions * nodes);
        foreach (NodeGroup group in bra.Groups)
        {
            for (int k = 0; k <= shared; k++)
            {
                for (int onEta = 0; onEta <= Math.Min(group.Derivatives, ket.Order - k); onEta++)
                {
                    Combine(bra, ket, group, k, onEta, sums.Row((k * slots) + group.Derivatives - onEta, size), potentials);
                }
            }
        }

        MatrixProduct.Accumulate(
            braParts * ketParts * ket.Distributions, bra.Distributions, nodes, potentials, nodes, 1, bra.Weights, bra.Distributions, result,
            bra.Distributions);
    }

    /// <summary>The constant in Leibniz's rule where some of j derivatives fall on a power of a linear function.</summary>
    private static Complex Leibniz(int j, int taken, int power, Point slope) =>
        taken == 0 ? 1 : Binomial(j, taken) * Factorial(power) / Factorial(power - taken) * Power(new Complex(slope.X, slope.Y), taken);

    private static Complex Power(Complex value, int exponent)
    {
        Complex result = 1;
        for (int i = 0; i < exponent; i++)
        {
            result *= value;
        }

        return result;
    }

    [MethodImpl(Kernel)]
    private void SumOverKet(Rule bra, Rule ket, NodeGroup group, double precision, Span<double> sums, int slots)
    {
        using Arena.Scope scratch = Arena.Open();
        int shared = Math.Min(bra.Order, ket.Order), lowest = Math.Max(bra.Order, ket.Order), nodes = bra.Position.Length;
        int rows = 2 * ket.Distributions, depth = group.Derivatives + 1;
        Span<double> weights = scratch.Take(((shared + 1) * depth * group.Count * rows) + Count);
        for (int k = 0; k <= shared && k < bra.Order; k++)
        {
            for (int onXi = 0; onXi <= Math.Min(group.Derivatives, bra.Order - k); onXi++)
            {
                WeightsTimesXi(ket, group, bra.Order - k, onXi, weights[(((k * depth) + onXi) * group.Count * rows)..]);
            }
        }

        Span<double> ketNodes = scratch.Take(4 * group.Count);
        Locate(ket, group, ketNodes);
        foreach (NodeGroup braGroup in bra.Groups)
        {
            using Arena.Scope tileScratch = Arena.Open();
            int orders = shared + braGroup.Derivatives + depth, end = braGroup.Start + Arena.Padded(braGroup.Count);
            int tile = orders > 2 ? TileSize / 4 : TileSize;
            Span<double> table = tileScratch.Take((braGroup.Derivatives + 1) * depth * orders * tile);
            Span<double> geometry = tileScratch.Take(4 * tile);
            for (int i = braGroup.Start; i < end; i += 2 * Count)
            {
                int columns = Math.Min(2 * Count, end - i);
                for (int j = 0; j < group.Count; j += tile / columns)
                {
                    int inner = Math.Min(tile / columns, group.Count - j), length = inner * columns;
                    Geometry(bra, i, columns, ketNodes.Slice(4 * j, 4 * inner), braGroup.Derivatives > 0, group.Derivatives > 0, geometry);
                    BoysKernel.Evaluate(lowest, lowest + orders - 1, precision, geometry.Row(0, length), geometry.Row(1, length), table);
                    if (braGroup.Derivatives + group.Derivatives > 0)
                    {
                        BoysDerivatives.Fill(
                            braGroup.Derivatives, group.Derivatives, orders, geometry.Row(2, length), geometry.Row(3, length),
                            ketAxis.Z, table);
                    }

                    for (int k = 0; k <= shared; k++)
                    {
                        bool real = k == bra.Order;
                        for (int onXi = 0; onXi <= Math.Min(group.Derivatives, bra.Order - k); onXi++)
                        {
                            int stride = real ? ket.Distributions : rows;
                            Span<double> left = real
                                ? ket.Weights.AsSpan((group.Start + j) * stride)
                                : weights[(((((k * depth) + onXi) * group.Count) + j) * stride)..];
                            for (int p = Math.Max(0, braGroup.Derivatives - ket.Order + k); p <= braGroup.Derivatives; p++)
                            {
                                Span<double> kernel = table.Row((((p * depth) + group.Derivatives - onXi) * orders) + shared - k, length);
                                MatrixProduct.Accumulate(
                                    stride, columns, inner, left, 1, stride, kernel, columns,
                                    sums[((((k * slots) + p) * rows * nodes) + i)..], nodes);
                            }
                        }
                    }
                }
            }
        }
    }

    /// <summary>
    /// [node, imaginary?, distribution]: the weights times a derivative of xi^power. Up to a vector past their end is overwritten.
    /// </summary>
    [MethodImpl(Kernel)]
    private unsafe void WeightsTimesXi(Rule ket, NodeGroup group, int power, int taken, Span<double> target)
    {
        Complex constant = Leibniz(group.Derivatives, taken, power, ketAxis);
        int count = ket.Distributions;
        fixed (double* weights = ket.Weights.AsSpan(group.Start * count, (group.Count * count) + Count),
            products = target[..((2 * group.Count * count) + Count)])
        {
            for (int j = 0; j < group.Count; j++)
            {
                double t = ket.Position[group.Start + j], x = ketOrigin.X + (t * ketAxis.X), y = ketOrigin.Y + (t * ketAxis.Y);
                double re = constant.Real, im = constant.Imaginary;
                for (int n = taken; n < power; n++)
                {
                    (re, im) = ((re * x) - (im * y), (re * y) + (im * x));
                }

                double* source = weights + (j * count), real = products + (2 * j * count), imaginary = real + count;
                for (int d = 0; d < count; d += Count)
                {
                    (Vector512.Load(source + d) * re).Store(real + d);
                }

                for (int d = 0; d < count; d += Count)
                {
                    (Vector512.Load(source + d) * im).Store(imaginary + d);
                }
            }
        }
    }

    /// <summary>
    /// [node, 4]: how far along the bra's axis a ket node lies, its squared distance from that axis, its width, and its place on its own.
    /// </summary>
    [MethodImpl(Kernel)]
    private void Locate(Rule ket, NodeGroup group, Span<double> nodes)
    {
        for (int j = 0; j < group.Count; j++)
        {
            double t = ket.Position[group.Start + j], x = ketOrigin.X + (t * ketAxis.X), y = ketOrigin.Y + (t * ketAxis.Y);
            (nodes[4 * j], nodes[(4 * j) + 1], nodes[(4 * j) + 2], nodes[(4 * j) + 3]) =
                (ketOrigin.Z + (t * ketAxis.Z), (x * x) + (y * y), ket.Width[group.Start + j] + kernelWidth, t);
        }
    }

    /// <summary>
    /// Four rows over [ket node, bra node]: the squared distance, the summed width, and minus the distance's two derivatives.
    /// </summary>
    [MethodImpl(Kernel)]
    private unsafe void Geometry(
        Rule bra, int firstBra, int columns, ReadOnlySpan<double> ketNodes, bool braSlopes, bool ketSlopes, Span<double> geometry)
    {
        nint vectors = columns / Count, length = ketNodes.Length / 4 * vectors;
        fixed (double* start = geometry[..(ketNodes.Length * columns)], nodes = ketNodes)
        {
            for (int v = 0; v < vectors; v++)
            {
                Vector512<double> s = Vector512.Create(bra.Position, firstBra + (v * Count));
                Vector512<double> width = Vector512.Create(bra.Width, firstBra + (v * Count));
                Vector512<double> depth = Fma(s, All(braAxis.Z), All(braOrigin.Z));
                Vector512<double>* target = (Vector512<double>*)start + v;
                for (double* node = nodes, end = nodes + ketNodes.Length; node < end; node += 4, target += vectors)
                {
                    Vector512<double> along = All(node[0]) - s;
                    target[0] = Fma(along, along, All(node[1]));
                    target[length] = width + All(node[2]);
                    if (braSlopes)
                    {
                        target[2 * length] = along + along;
                    }

                    if (ketSlopes)
                    {
                        target[3 * length] = (depth - All(node[3])) * 2;
                    }
                }
            }
        }
    }

    /// <summary>Multiplies one term's sums over the ket by its factor in eta, and adds them to the real components.</summary>
    [MethodImpl(Kernel)]
    private void Combine(Rule bra, Rule ket, NodeGroup group, int k, int taken, Span<double> sums, Span<double> potentials)
    {
        int vectors = bra.Position.Length / Count, part = ket.Distributions * vectors, braParts = bra.Order > 0 ? 2 : 1;
        double factor = Factorial(k) * Binomial(bra.Order, k) * Binomial(ket.Order, k) / Math.Sqrt(Math.PI);
        Complex constant = Leibniz(group.Derivatives, taken, ket.Order - k, braAxis);
        Complex plus = factor * Power(direct, k), minus = factor * Power(conjugate, k);
        Span<Vector512<double>> source = sums.Vectors(), target = potentials.Vectors();
        for (int i = group.Start; i < group.Start + group.Count; i += Count)
        {
            Vector512<double> s = Vector512.Create(bra.Position, i), re = All(constant.Real), im = All(constant.Imaginary);
            Vector512<double> x = Fma(s, All(braAxis.X), All(braOrigin.X)), y = Fma(s, All(braAxis.Y), All(braOrigin.Y));
            for (int n = taken; n < ket.Order - k; n++)
            {
                (re, im) = ((re * x) - (im * y), (re * y) + (im * x));
            }

            // The ket's cosine is the half sum of G and its conjugate, and its sine their difference over 2i.
            Vector512<double> plusRe = (re * plus.Real) - (im * plus.Imaginary), plusIm = (re * plus.Imaginary) + (im * plus.Real);
            Vector512<double> minusRe = (re * minus.Real) + (im * minus.Imaginary), minusIm = (re * minus.Imaginary) - (im * minus.Real);
            for (int ketPart = 0; ketPart < (ket.Order > 0 ? 2 : 1); ketPart++)
            {
                Vector512<double> a = ketPart == 0 ? plusRe + minusRe : plusIm - minusIm;
                Vector512<double> b = ketPart == 0 ? plusIm + minusIm : minusRe - plusRe;
                for (int place = i / Count, first = ketPart * braParts * part; place < part; place += vectors)
                {
                    Vector512<double> sumRe = source[place], sumIm = source[part + place];
                    target[first + place] += (a * sumRe) - (b * sumIm);
                    if (braParts == 2)
                    {
                        target[first + part + place] += (a * sumIm) + (b * sumRe);
                    }
                }
            }
        }
    }
}
