using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace GpuRoc;

/// <summary>The distributions of a marker's two classes, before any floor, ceiling or rounding.</summary>
internal sealed class ClassDistributions(MarkerLaws marker)
{
    public MarkerLaws Marker => marker;

    /// <summary>The distribution of the cases that do not look like controls.</summary>
    public ScoreDistribution Cases { get; } = ScoreDistribution.Of(marker.Cases);

    public ScoreDistribution Controls { get; } = ScoreDistribution.Of(marker.Controls);

    /// <summary>The rates when scores above a cut-off are positive.</summary>
    public RocPoint At(double cutoff)
    {
        double specificity = Controls.Cdf(cutoff);
        return new(cutoff, specificity, 1 - ((1 - marker.ControlLike) * Cases.Cdf(cutoff)) - (marker.ControlLike * specificity));
    }

    /// <summary>A quantile of the scores in a mix of the classes.</summary>
    public double Quantile(double p, double prevalence)
    {
        double z = Normal.InvCDF(0, 1, p), a = Cases.Score(z), b = Controls.Score(z);
        double share = prevalence * (1 - marker.ControlLike);
        double Along(double t) => a + (t * (b - a));
        double Gap(double t) => (share * Cases.Cdf(Along(t))) + ((1 - share) * Controls.Cdf(Along(t))) - p;
        return share < 1 && Brent.TryFindRoot(Gap, 0, 1, 1e-14, 500, out double root) ? Along(root) : a;
    }
}
