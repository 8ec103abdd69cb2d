using StoScf.Integrals.OneElectron;

namespace StoScf.Integrals.Derivatives;

/// <summary>The overlap and position matrices in which function i is replaced by its derivative by one of three parameters.</summary>
internal sealed class VariedMoments(int functions)
{
    /// <summary>[parameter, 1 or x or y or z, i, j].</summary>
    private readonly double[,,,] values = new double[3, 4, functions, functions];

    public double Overlap(int parameter, int i, int j) => values[parameter, 0, i, j];

    public double Position(int parameter, int axis, int i, int j) => values[parameter, 1 + axis, i, j];

    /// <summary>Takes a pair's <see cref="IPairOperators.Moments"/>. No two pairs share an element, so threads may add at once.</summary>
    public void Add(VariedPair pair, double[] moments)
    {
        foreach ((int parameter, int i, int j, int row, double coefficient) in pair.Products())
        {
            for (int factor = 0; factor < 4; factor++)
            {
                values[parameter, factor, i, j] += coefficient * moments[(row * IPairOperators.Columns) + (factor == 0 ? 0 : factor + 1)];
            }
        }
    }
}
