using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace GpuRoc;

/// <summary>A <see cref="Distribution"/> as <see cref="Marginals"/> draws it: link(location + scale × shape(z)).</summary>
internal sealed record ScoreDistribution(Link Link, double Location, double Scale, double A, double B)
{
    /// <summary>
    /// Whether the shape is a t variable, the logarithm of a gamma or the logit of a beta, rather than z itself.
    /// </summary>
    public bool HasShape => A > 0;

    public static ScoreDistribution Of(Distribution distribution) => distribution.Family switch
    {
        DistributionFamily.Normal => new(Link.Identity, distribution.First, distribution.Second, 0, 0),
        DistributionFamily.LogNormal => new(Link.Exp, distribution.First, distribution.Second, 0, 0),
        DistributionFamily.T => new(Link.Identity, distribution.First, distribution.Second, distribution.Freedom, 0),
        DistributionFamily.Beta => new(Link.Expit, 0, 1, distribution.First, distribution.Second),
        _ => new(Link.Exp, -Math.Log(distribution.Second), 1, distribution.First, 0),
    };

    /// <summary>The score that a standard normal draw becomes.</summary>
    public double Score(double z)
    {
        double x = Location + (Scale * Shape(z));
        return Link == Link.Identity ? x : Link == Link.Exp ? Math.Exp(x) : SpecialFunctions.Logistic(x);
    }

    public double Cdf(double score)
    {
        if (Link != Link.Identity && (score <= 0 || (Link == Link.Expit && score >= 1)))
        {
            return score <= 0 ? 0 : 1;
        }

        double unlinked = Link switch
        {
            Link.Identity => score,
            Link.Exp => Math.Log(score),
            _ => SpecialFunctions.Logit(score),
        };
        double y = (unlinked - Location) / Scale;
        return HasShape ? Tail(y, upper: false) : Normal.CDF(0, 1, y);
    }

    /// <summary>The shape's value and its change over one step, at each node.</summary>
    public IEnumerable<double> Table() => Enumerable.Range(0, Marginals.Nodes).SelectMany(node =>
    {
        double z = ((double)node / Marginals.StepsPerUnit) - Marginals.Farthest, y = Shape(z);
        return new[] { y, Math.Exp(Normal.PDFLn(0, 1, z) - LogDensity(y)) / Marginals.StepsPerUnit };
    });

    /// <summary>Solved in the nearer tail and on the log scale, where the far quantiles keep their digits.</summary>
    private double Shape(double z)
    {
        double wanted = Normal.CDF(0, 1, -Math.Abs(z));
        double Gap(double y) => Math.Log(Math.Max(Tail(y, z > 0), 1e-300) / wanted);
        return !HasShape ? z
            : Link == Link.Identity ? Math.Sinh(Brent.FindRoot(x => Gap(Math.Sinh(x)), -40, 40, 1e-13, 500))
            : Brent.FindRoot(Gap, -700, Link == Link.Exp ? 12 : 700, 1e-13, 500);
    }

    private double Tail(double y, bool upper)
    {
        if (Link == Link.Identity)
        {
            // Each form of the beta integral keeps its digits where its argument is small.
            double beyond = y * y > 1 ? 0.5 * SpecialFunctions.BetaRegularized(A / 2, 0.5, A / (A + (y * y)))
                : 0.5 - (0.5 * SpecialFunctions.BetaRegularized(0.5, A / 2, y * y / (A + (y * y))));
            return upper == y > 0 ? beyond : 1 - beyond;
        }

        if (Link == Link.Expit)
        {
            // Only the side on which x is near 0 can be given to full precision.
            double near = y < 0 ? SpecialFunctions.BetaRegularized(A, B, SpecialFunctions.Logistic(y))
                : SpecialFunctions.BetaRegularized(B, A, SpecialFunctions.Logistic(-y));
            return upper == y < 0 ? Complement(near, y) : near;
        }

        // MathNet takes a very small x for 0; the series' first term is exact there.
        double x = Math.Exp(Math.Min(y, 700)), first = Math.Exp((A * y) - SpecialFunctions.GammaLn(A + 1));
        return x < 1e-14 ? upper ? 1 - first : first
            : upper ? SpecialFunctions.GammaUpperRegularized(A, x) : SpecialFunctions.GammaLowerRegularized(A, x);
    }

    /// <summary>The beta distribution's other tail; computed directly where subtraction from 1 would lose it.</summary>
    private double Complement(double near, double y) => near < 0.999 ? 1 - near
        : y < 0 ? SpecialFunctions.BetaRegularized(B, A, SpecialFunctions.Logistic(-y))
        : SpecialFunctions.BetaRegularized(A, B, SpecialFunctions.Logistic(y));

    private double LogDensity(double y) => Link == Link.Identity ? StudentT.PDFLn(0, 1, A, y) : Link == Link.Expit
        ? (A * Math.Log(SpecialFunctions.Logistic(y))) + (B * Math.Log(SpecialFunctions.Logistic(-y)))
            - SpecialFunctions.BetaLn(A, B)
        : (A * y) - Math.Exp(y) - SpecialFunctions.GammaLn(A);
}
