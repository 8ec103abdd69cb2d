using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using StoScf.Integrals.Pairs;
using StoScf.Numerics;
using static StoScf.Numerics.Lanes;

namespace StoScf.Integrals.TwoRange;

/// <summary>Adds the loads of one element, [distribution, shape function, l], and returns how many terms it touched.</summary>
internal delegate int ElementLoads(int element, Span<double> loads);

/// <summary>
/// The distributions of one pair, expanded about a hub so that the l-th term of a Coulomb integral is a dot product.
/// With t = ln r, g = r^(5/2) rho_l and kappa = l + 1/2, the term is 4 pi times g against the Green's function of
/// -d^2/dt^2 + kappa^2 against g'. In the mesh's shape functions that operator is a matrix L L^T, and the stored vector is
/// L^-1 times the loads. The method is variational: its error is the product of the two distributions' errors.
/// </summary>
internal sealed unsafe class ExpandedSource
{
    private readonly nint[] vectors;

    [MethodImpl(Kernel)]
    public ExpandedSource(Distribution[] distributions, ElementLoads load, RadialMesh mesh, SeriesSettings settings, Arena storage)
    {
        using Arena.Scope scratch = Arena.Open();
        (Distributions, Degree) = (distributions, settings.Degree);
        int count = distributions.Length, chunks = settings.Chunks, rows = Degree + 1, carried = 0;
        vectors = new nint[mesh.Elements];
        ElementNorms = new double[chunks * mesh.Elements];
        Norms = new double[chunks * count];
        Residues = new double[mesh.Elements * count];
        Span<double> loadValues = scratch.Take(count * rows * settings.Terms);
        Span<Vector512<double>> loads = loadValues.Vectors(), carry = scratch.Zeros(count * settings.Terms).Vectors();
        Span<Vector512<double>> inverses = scratch.Take(rows * Count).Vectors(), couplings = scratch.Take(rows * Count).Vectors();
        for (int e = mesh.Elements; e >= 0; e--)
        {
            int loaded = e > 0 ? load(e, loadValues) / Count : 0, alive = Math.Max(loaded, carried);
            if (e == mesh.Elements)
            {
                for (int place = 0; place < count * loaded; place++)
                {
                    carry[(place / loaded * chunks) + (place % loaded)] = loads[(((place / loaded * rows) + 1) * chunks) + (place % loaded)];
                }

                carried = loaded;
                continue;
            }

            double length = e > 0 ? mesh.Breaks[e] - mesh.Breaks[e - 1] : double.PositiveInfinity;
            var target = (Vector512<double>*)(vectors[e] = (nint)storage.Take(alive * count * Degree * Count));
            carried = 0;
            for (int chunk = 0; chunk < alive; chunk++)
            {
                Vector512<double> kappa = ShapeFunctions.Kappa(chunk), decay = Exp(kappa * -length), carryNorm = default;
                Vector512<double> endScale = Vector512.Sqrt((Vector512<double>.One - (decay * decay)) * (2 * Math.PI) / kappa);
                if (chunk < loaded)
                {
                    Factorise(kappa, length, inverses, couplings);
                }

                for (int d = 0; d < count; d++, target += Degree)
                {
                    int first = (d * rows * chunks) + chunk;
                    ref Vector512<double> inward = ref carry[(d * chunks) + chunk];
                    Vector512<double> end = chunk < loaded ? inward + loads[first] : inward, last = default, before = default;
                    inward = chunk < loaded ? Fma(decay, end, loads[first + chunks]) : decay * end;
                    carryNorm = Max(carryNorm, Vector512.Abs(inward));
                    Vector512<double> squares = (target[0] = end * endScale) * target[0];
                    for (int k = 2; k <= Degree; k++)
                    {
                        (before, last) = (last, chunk < loaded ? Fma(couplings[k], before, loads[first + (k * chunks)] * inverses[k]) : default);
                        target[k - 1] = last;
                        squares = Fma(last, last, squares);
                    }

                    double norm = Vector512.Sum(squares);
                    Norms[(chunk * count) + d] += norm;
                    Residues[(e * count) + d] += Vector512.Sum(Fma(last, last, before * before));
                    ElementNorms[(chunk * mesh.Elements) + e] = Math.Max(ElementNorms[(chunk * mesh.Elements) + e], norm);
                }

                carried = Largest(carryNorm) > settings.Negligible ? chunk + 1 : carried;
            }
        }

        foreach (double[] squares in (double[][])[Norms, Residues, ElementNorms])
        {
            for (int i = 0; i < squares.Length; i++)
            {
                squares[i] = Math.Sqrt(squares[i]);
            }
        }
    }

    public Distribution[] Distributions { get; }

    /// <summary>The number of vectors that a distribution has in each element and chunk.</summary>
    public int Degree { get; }

    /// <summary>[chunk, distribution]: the Coulomb norm of eight terms.</summary>
    public double[] Norms { get; }

    /// <summary>[chunk, element]: the largest such norm within an element. Where it is 0, nothing may be read.</summary>
    public double[] ElementNorms { get; }

    /// <summary>[element, distribution]: the norm of the two highest polynomials, which measures what the element misses.</summary>
    public double[] Residues { get; }

    /// <summary>[distribution, shape function], with one term in each lane.</summary>
    public Vector512<double>* Vectors(int element, int chunk) => (Vector512<double>*)vectors[element] + (chunk * Distributions.Length * Degree);

    /// <summary>
    /// Cholesky factors of an element's polynomials, whose stiffness is 2/h and whose mass couples k only with k - 2
    /// (Szabo and Babuska, Finite Element Analysis, chapter 3). Then y_k = inverse_k load_k + coupling_k y_(k-2).
    /// </summary>
    [MethodImpl(Kernel)]
    private void Factorise(Vector512<double> kappa, double length, Span<Vector512<double>> inverses, Span<Vector512<double>> couplings)
    {
        Vector512<double> mass = kappa * kappa * (length / 2);
        double root = Math.Sqrt(4 * Math.PI);
        for (int k = 2; k <= Degree; k++)
        {
            Vector512<double> below = k < 4 ? default : mass * inverses[k - 2] * (-1 / (root * ((2 * k) - 3) * Math.Sqrt(((2 * k) - 5) * ((2 * k) - 1))));
            Vector512<double> inverse = Vector512<double>.One / Vector512.Sqrt(All(2 / length) + (mass * (2.0 / (((2 * k) + 1) * ((2 * k) - 3)))) - (below * below));
            (inverses[k], couplings[k]) = (inverse * root, -below * inverse);
        }
    }
}
