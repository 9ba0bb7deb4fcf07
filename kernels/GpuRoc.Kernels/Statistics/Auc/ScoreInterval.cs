namespace GpuRoc.Kernels;

/// <summary>The AUCs t with |estimate − t| ≤ c·√v(t), where v is the variance that an AUC of t would have.</summary>
internal readonly record struct ScoreInterval(double Estimate, double Cases, double Controls, double SignedCritical) : IRising
{
    public static Interval Of<TMemory>(TMemory m, double estimate, double cases, double controls, double critical)
        where TMemory : struct, IMemory => new(
            Root.Find(m, new ScoreInterval(estimate, cases, controls, critical), 0, estimate, 0),
            Root.Find(m, new ScoreInterval(estimate, cases, controls, -critical), estimate, 1, 0),
            Interval.None);

    public Tangent At<TMemory>(TMemory m, double x) where TMemory : struct, IMemory
    {
        double pairs = 1 + (((0.5 * (Cases + Controls)) - 1) * (((1 - x) / (2 - x)) + (x / (1 + x))));
        return new(x - Estimate + (SignedCritical * Math.Sqrt(x * (1 - x) * pairs / (Cases * Controls))), 0);
    }
}
