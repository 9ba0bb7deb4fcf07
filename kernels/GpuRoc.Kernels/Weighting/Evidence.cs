namespace GpuRoc.Kernels;

/// <summary>The rows in which an <see cref="Evidence"/> is stored.</summary>
internal enum Fact
{
    Variance,

    /// <summary>The sum of the cubed influences.</summary>
    Third,

    /// <summary>The jackknife's estimate of the bias of an area.</summary>
    Bias,

    /// <summary>The units that hold the rarer class.</summary>
    Fewest,

    /// <summary>Satterthwaite's sums over the classes: of 1/n for n effective units, and of its square over n − 1.</summary>
    Inverse,
    InverseNoise,

    /// <summary>How far an unseen case at the bottom would lower the estimate, and then a control at the top.</summary>
    Down,

    /// <summary>How far a case at the top would raise it, and then a control at the bottom.</summary>
    Up = Down + 2,

    /// <summary>The estimate, or 0 if a class has no weight.</summary>
    Estimate = Up + 2,

    /// <summary>A series' share in its average.</summary>
    Share,

    /// <summary>The place of an average's first series among the evidence, and their number.</summary>
    First,
    Series,
    Count,
}

/// <summary>What a sample of weighted rows says about one estimate.</summary>
internal readonly record struct Evidence(Column<double> Facts)
{
    public double Of<TMemory>(TMemory m, Fact fact) where TMemory : struct, IMemory => m[Facts, (int)fact];

    public double StandardError<TMemory>(TMemory m) where TMemory : struct, IMemory =>
        Of(m, Fact.Variance) < Moments.NoVariance ? 0 : Math.Sqrt(Of(m, Fact.Variance));

    /// <summary>BCa's acceleration: a sixth of the influences' skewness (Efron 1987).</summary>
    public double Acceleration<TMemory>(TMemory m) where TMemory : struct, IMemory =>
        StandardError(m) > 0 ? Of(m, Fact.Third) / (6 * Of(m, Fact.Variance) * StandardError(m)) : 0;

    /// <summary>The degrees of freedom of the variance, if the classes vary alike, but no more than the design's.</summary>
    public double Freedom<TMemory>(TMemory m, double most) where TMemory : struct, IMemory =>
        Scalar.Clamp(Of(m, Fact.Inverse) * Of(m, Fact.Inverse) / Math.Max(Of(m, Fact.InverseNoise), 1e-300), 1, most);

    /// <summary>
    /// Calibrated limits for a proportion: the sample's cumulants, with those of a pseudo-subject in each class.
    /// </summary>
    /// <param name="variance">The estimate's variance, with any allowance for doubt about it.</param>
    public Interval Calibrated<TMemory>(TMemory m, double variance, double z, Allowance allowance) where TMemory : struct, IMemory
    {
        double estimate = Of(m, Fact.Estimate), third = 2 * Of(m, Fact.Third), bias = Of(m, Fact.Bias);
        double down = Distance(m, Facts.From((int)Fact.Down), allowance.Down, bias, variance, -third, z);
        double up = Distance(m, Facts.From((int)Fact.Up), allowance.Up, -bias, variance, third, z);
        return new Interval(Math.Max(estimate - down, 0), Math.Min(estimate + up, 1), StandardError(m)).Holding(estimate);
    }

    /// <summary>A pseudo-subject's weight is a gamma variable, whose cumulants are its shape times 1, 1 and 2.</summary>
    /// <param name="bias">Counts where it outweighs the pseudo-subjects, as in a mean over many classes.</param>
    private static double Distance<TMemory>(
        TMemory m, Column<double> jumps, double shape, double bias, double variance, double third, double z)
        where TMemory : struct, IMemory
    {
        double a = m[jumps, 0], b = m[jumps, 1];
        return Math.Max(shape * (a + b), bias) + UnseenSubjects.GammaQuantile(
            variance + (shape * ((a * a) + (b * b))), third + (2 * shape * ((a * a * a) + (b * b * b))), z);
    }
}

/// <summary>The weights of the pseudo-subjects for a lower and for an upper limit.</summary>
internal readonly record struct Allowance(double Down, double Up);

/// <summary>The evidence on each data set's averages, and then on its series.</summary>
/// <param name="MostFreedom">The degrees of freedom that each data set's design allows.</param>
internal readonly record struct Evidences(Grid<double> Facts, Column<double> MostFreedom, Allowance Allowance, Bounds Range)
{
    private const double FewDegrees = 3;

    public Evidence Of(int dataSet, int output) => new(Facts[dataSet].From(output * (int)Fact.Count));

    public Interval Calibrated<TMemory>(TMemory m, int dataSet, int output, double z) where TMemory : struct, IMemory
    {
        Evidence evidence = Of(dataSet, output);
        Interval limits = Alone(m, dataSet, evidence, z);
        int first = (int)evidence.Of(m, Fact.First), count = (int)evidence.Of(m, Fact.Series);
        if (count < 2 || evidence.Freedom(m, FewDegrees) >= FewDegrees)
        {
            return limits;
        }

        // A tiny class can leave a mean almost no degrees of freedom, but cannot move it further than all limits together do.
        double lower = 0, upper = 0;
        for (int series = first; series < first + count; series++)
        {
            Evidence own = Of(dataSet, series);
            Interval part = own.Of(m, Fact.Fewest) < 2 ? new(0, 1, 0) : Alone(m, dataSet, own, z);
            lower += own.Of(m, Fact.Share) * part.Lower;
            upper += own.Of(m, Fact.Share) * part.Upper;
        }

        return new Interval(Math.Max(limits.Lower, lower), Math.Min(limits.Upper, upper), limits.StandardError)
            .Holding(evidence.Of(m, Fact.Estimate));
    }

    private Interval Alone<TMemory>(TMemory m, int dataSet, Evidence evidence, double z) where TMemory : struct, IMemory
    {
        double inflation = new DesignEffect(1, evidence.Freedom(m, m[MostFreedom, dataSet])).At(z);
        return evidence.Calibrated(m, inflation * evidence.Of(m, Fact.Variance), z, Allowance);
    }
}
