using MathNet.Numerics;
using StoScf.Basis;
using StoScf.Integrals.Pairs;
using StoScf.Numerics;

namespace StoScf.Integrals.GaussBessel;

/// <summary>
/// The Gaussian transform of a set of shells on one grid of exponents. With v = n - 1 - l and x = zeta / sqrt(2 alpha),
/// r^v exp(-zeta r) is the integral over ln(alpha) of (2 alpha)^(-v/2) (2 pi)^(-1/2) exp(-x^2 / 2) He_(v+1)(x) exp(-alpha r^2),
/// for any real v. The rule is trapezoidal, so its error falls as exp(-pi^2 / step); the step and both ends follow
/// from the precision.
/// </summary>
internal sealed class GaussianTransform
{
    /// <summary>The logarithm of the constant in the aliasing error, measured with point charges as partners. It grows slowly with n.</summary>
    private const double Margin = 10;

    /// <param name="set">The shells.</param>
    /// <param name="precision">The error allowed in an integral over one of the normalised functions.</param>
    /// <param name="closest">The least distance between centres: a partner may be concentrated that near the cusp.</param>
    public GaussianTransform(ShellSet set, double precision, double closest)
    {
        double digits = -Math.Log(precision), step = double.MaxValue, lowest = double.MaxValue, highest = 0;
        foreach (Shell shell in set.Shells)
        {
            // The error goes with the potential where the function meets another: an inverse length between zeta and 1 / closest.
            double tightness = Math.Max(1, shell.Zeta);
            step = Math.Min(step, Step(shell, digits + (0.5 * Math.Log(tightness * Math.Clamp(1 / closest, 1, tightness)))));

            // The charge of Gaussians more diffuse than zeta^2 / (4y) falls as y^(n+1) exp(-y).
            lowest = Math.Min(lowest, shell.Zeta * shell.Zeta / (4 * (digits + 3 + ((shell.N + 1) * Math.Log(digits + (5 * shell.N) + 10)))));

            // Gaussians tighter than alpha add (zeta^2 / alpha)^((n + 1) / 2) to an attraction to their own nucleus.
            highest = Math.Max(highest, shell.Zeta * shell.Zeta * Math.Exp(2 * (digits + Math.Log(1 + shell.Zeta)) / (Math.Min(shell.N, shell.L + 1) + 1)));
        }

        // Past the tightest shell the weights decay, so the step may widen: ln(alpha) = s + 3 exp((s - knee) / 3).
        const double Stretch = 3;
        double knee = (2 * Math.Log(Math.Max(set.MaxZeta, 1 / closest))) + 7;
        var exponents = new List<double>();
        var widths = new List<double>();
        for (double s = Math.Log(lowest); exponents.Count == 0 || exponents[^1] < highest; s += step)
        {
            double widening = Math.Exp((s - knee) / Stretch);
            exponents.Add(Math.Exp(s + (Stretch * widening)));
            widths.Add(step * (1 + widening));
        }

        Exponents = new double[Arena.Padded(exponents.Count)];
        Array.Fill(Exponents, 1);
        exponents.CopyTo(Exponents);
        Peaks = new double[set.MaxL + 1][];
        for (int l = 0; l < Peaks.Length; l++)
        {
            Peaks[l] = new double[Exponents.Length];
        }

        Weights = new double[set.Count][];
        for (int s = 0; s < set.Count; s++)
        {
            Shell shell = set.Shells[s];
            var cylinder = new ParabolicCylinder(shell.N - shell.L);
            Weights[s] = new double[Exponents.Length];
            for (int i = 0; i < exponents.Count; i++)
            {
                double x = shell.Zeta / Math.Sqrt(2 * Exponents[i]);
                double envelope = set.LogNorms[s] - ((shell.N - 1 - shell.L) / 2 * Math.Log(2 * Exponents[i])) - (x * x / 2);
                Weights[s][i] = x > 20 ? 0 : widths[i] * Math.Exp(envelope) * cylinder.Scaled(x) / Math.Sqrt(2 * Math.PI);
                Peaks[shell.L][i] = Math.Max(Peaks[shell.L][i], Math.Abs(Weights[s][i]) * Math.Sqrt(shell.Size / (4 * Math.PI)));
            }
        }
    }

    /// <summary>Padded to whole vectors with Gaussians of no weight.</summary>
    public double[] Exponents { get; }

    /// <summary>The weight of each Gaussian in each normalised shell.</summary>
    public double[][] Weights { get; }

    /// <summary>For each l and exponent, the largest weight times the bound on |Y_lm|.</summary>
    public double[][] Peaks { get; }

    /// <summary>
    /// The aliasing error at frequency w = 2 pi / step is the Mellin transform of the weight, about
    /// 2^n (2w)^(n-1) exp(-pi w / 2) / sqrt(Gamma(2n+1)) of the normalised function. It oscillates in ln r, which a
    /// partner function damps by at least (2w)^-2.
    /// </summary>
    private static double Step(Shell shell, double digits)
    {
        double scale = (shell.N * Math.Log(2)) - (0.5 * SpecialFunctions.GammaLn((2 * shell.N) + 1)) + Margin + (0.3 * (shell.N - 1)), frequency = 20;
        for (int i = 0; i < 6; i++)
        {
            frequency = 2 / Math.PI * (digits + scale + ((shell.N - 3 + (0.5 * shell.L)) * Math.Log(2 * frequency)));
        }

        return 2 * Math.PI / frequency;
    }
}
