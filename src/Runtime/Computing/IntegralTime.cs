using StoScf.Integrals;
using StoScf.Integrals.Engine;
using StoScf.Integrals.Pairs;
using StoScf.Runtime.Scheduling;

namespace StoScf.Runtime.Computing;

/// <summary>
/// Estimates one core's seconds for the integrals, from the blocks that survive screening. The rates are for a processor with AVX2, and
/// were fitted to the runs of <c>bench/run estimates</c>.
/// </summary>
internal sealed class IntegralTime
{
    /// <summary>The multiply-adds of a matrix product in a second.</summary>
    public const double ProductRate = 1.2e10;

    /// <summary>Seconds at ten digits for a unit of <see cref="Block.Cost"/> by series and by Gauss-Bessel.</summary>
    private const double SeriesSeconds = 2e-7, QuadratureSeconds = 2.8e-7;

    /// <summary>Seconds for the Gauss-Bessel rule of a pair, and for each of its rows.</summary>
    private const double RuleSeconds = 0.018, RuleRowSeconds = 9e-4;

    /// <summary>Seconds for a unit of cost on one centre.</summary>
    private const double ClosedFormSeconds = 3e-8;

    /// <summary>Seconds for an integral with an auxiliary distribution, and for its expansion about one hub.</summary>
    private const double AuxiliarySeconds = 1.6e-7, ExpansionSeconds = 2e-4;

    /// <summary>The time grows as this power of the digits.</summary>
    private const double DigitsPower = 2.4;

    /// <summary>Where all pivots are products, the rounds cost this many times the packed integrals.</summary>
    private const double ProductRounds = 4;

    /// <summary>Of more pairs than this, only a regular sample is taken as bras.</summary>
    private const int MostBras = 400;

    private readonly IntegralTask task;
    private readonly PairList pairs;

    public IntegralTime(IntegralTask task)
    {
        (this.task, pairs) = (task, new PairList(task.Basis, task.Options.RepulsionTolerance));
        Products = pairs.Pairs.Sum(pair => (double)pair.UniqueRows);
    }

    /// <summary>The products of two functions that survive screening.</summary>
    public double Products { get; }

    /// <summary>The Cholesky vectors to expect.</summary>
    public double Vectors => (double)task.StoredNumbers / Packing.Triangle(task.Basis.Count);

    public double Seconds()
    {
        double digits = Math.Pow(-Math.Log10(task.Options.RepulsionTolerance) / 10, DigitsPower);
        double solving = Products * Vectors * Vectors / 2 / ProductRate;
        return task.Options.Cholesky switch
        {
            null => digits * Packed(),
            < Integrals.Cholesky.AuxiliaryPairs.LeastThreshold => (ProductRounds * digits * Packed()) + solving,
            _ => (Vectors * ((AuxiliarySeconds * Products) + (ExpansionSeconds * (pairs.Centres.Length - 1)))) + solving,
        };
    }

    private double Packed()
    {
        int stride = ((pairs.Pairs.Length - 1) / MostBras) + 1;
        bool hasRules = pairs.Centres.Length > 3 || task.Options.Method == IntegralMethod.GaussBessel;
        double seconds = pairs.Pairs.Where(pair => hasRules && !pair.OneCentre).Sum(pair => RuleSeconds + (RuleRowSeconds * pair.Rows));
        for (int index = stride / 2; index < pairs.Pairs.Length; index += stride)
        {
            CentrePair bra = pairs.Pairs[index];
            foreach (CentrePair ket in pairs.Pairs.Take(index + 1).Where(ket => pairs.Survives(bra, ket)))
            {
                seconds += stride * new Block(bra, ket).Cost * Routing.First(bra, ket, task.Options) switch
                {
                    IntegralRoute.ClosedForm => ClosedFormSeconds,
                    IntegralRoute.TwoRange => SeriesSeconds,
                    _ => QuadratureSeconds,
                };
            }
        }

        return seconds;
    }
}
