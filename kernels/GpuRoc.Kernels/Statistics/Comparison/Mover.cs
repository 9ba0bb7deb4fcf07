namespace GpuRoc.Kernels;

/// <summary>
/// The method of variance estimates recovery: limits for a contrast from each marker's own limits (Yue 2011, section 3.2).
/// </summary>
/// <param name="Estimates">Each marker's estimate, from 0 to <see cref="Scaling.Most"/>.</param>
/// <param name="Sizes">Each marker's independent cases and controls, for the fallback.</param>
/// <param name="IsAuc">Whether the fallback is the AUC's score interval, rather than Wilson's.</param>
/// <param name="Chance">The estimate of a constant marker.</param>
/// <param name="Freedom">A design's degrees of freedom, for the other methods; 0 if they take normal critical values.</param>
/// <param name="Bounds">The estimates' range, in units of their largest usual value.</param>
internal readonly record struct Mover(
    Column<double> Estimates, Covariances Covariances, SizeTable Sizes, Flag IsAuc, double Chance, Scaling Scale,
    Contrasts Contrasts, CalibratedContrast Calibrated, double Freedom, Bounds Bounds)
{
    /// <summary>Each marker's distances to its lower and upper limit, and its status.</summary>
    public int ScratchRows => 3 * Covariances.Size;

    public double Estimate<TMemory>(TMemory m, int dataSet, int marker) where TMemory : struct, IMemory =>
        Scale.Apply(m[Estimates, (dataSet * Covariances.Size) + marker]);

    /// <summary>Stores one marker's limits at a critical value. The calibrated ones are tabulated already.</summary>
    public void Prepare<TMemory>(
        TMemory m, int dataSet, int marker, IntervalMethod method, double critical, Column<double> scratch)
        where TMemory : struct, IMemory
    {
        if (method == IntervalMethod.Calibrated)
        {
            return;
        }

        critical = Student.Critical(m, critical, Freedom);
        double share = Share(m, dataSet, marker);
        double error = Covariances.StandardError(m, dataSet, marker) / Scale.Most;
        Units units = Sizes.UnitsOf(m, (dataSet * Covariances.Size) + marker);
        double cases = Math.Max(units.WithCases, 1), controls = Math.Max(units.WithControls, 1);

        // A constant marker is a known baseline. Unlike a separating one, it has no luck that a fallback should allow for.
        bool constant = error <= 0 && Math.Abs(share - Chance) < 1e-9;
        Interval limits = constant || !Bounds.IsProportion ? Interval.Around(share, critical, error)
            : Transformed.IsDefined(share, error) ? Transformed.Of(method, share, error, critical)
            : IsAuc ? ScoreInterval.Of(m, share, cases, controls, critical).Because(Status.ScoreFallback)
            : WilsonInterval.Of(share, WilsonInterval.EffectiveSize(0.5, error * error, cases), critical)
                .Because(Status.WilsonFallback);
        m[scratch, 3 * marker] = Scale.Slope * Scale.Most * (share - limits.Lower);
        m[scratch, (3 * marker) + 1] = Scale.Slope * Scale.Most * (limits.Upper - share);
        m[scratch, (3 * marker) + 2] = (int)limits.Status;
    }

    /// <summary>A contrast's estimate, as an interval over the range that it can take.</summary>
    public Span Range<TMemory>(TMemory m, int dataSet, int contrast) where TMemory : struct, IMemory
    {
        double estimate = 0, least = 0, most = 0;
        for (int term = m[Contrasts.Starts, contrast]; term < m[Contrasts.Starts, contrast + 1]; term++)
        {
            double weight = m[Contrasts.Weights, term];
            double low = weight * Scale.Apply(Bounds.Least * Scale.Most), high = weight * Scale.Apply(Bounds.Most * Scale.Most);
            estimate += weight * Estimate(m, dataSet, m[Contrasts.Markers, term]);
            least += Math.Min(low, high);
            most += Math.Max(low, high);
        }

        return new(estimate, least, most);
    }

    public Interval Combine<TMemory>(
        TMemory m, int dataSet, int contrast, IntervalMethod method, double critical, double estimate, Column<double> scratch)
        where TMemory : struct, IMemory
    {
        if (method == IntervalMethod.Calibrated)
        {
            return CombineCalibrated(m, dataSet, contrast, critical, estimate);
        }

        int first = m[Contrasts.Starts, contrast], end = m[Contrasts.Starts, contrast + 1], status = 0;
        double below = 0, above = 0;
        for (int i = first; i < end; i++)
        {
            int a = m[Contrasts.Markers, i], flipA = m[Contrasts.Weights, i] > 0 ? 0 : 1;
            status = Math.Max(status, (int)m[scratch, (3 * a) + 2]);
            for (int j = first; j <= i; j++)
            {
                int b = m[Contrasts.Markers, j], flipB = m[Contrasts.Weights, j] > 0 ? 0 : 1;
                double weight = (i == j ? 1 : 2) * m[Contrasts.Weights, i] * m[Contrasts.Weights, j];

                double correlation = Covariances.Correlation(m, dataSet, a, b);
                below += weight * correlation * m[scratch, (3 * a) + flipA] * m[scratch, (3 * b) + flipB];
                above += weight * correlation * m[scratch, (3 * a) + 1 - flipA] * m[scratch, (3 * b) + 1 - flipB];
            }
        }

        double error = Scale.Slope * Distance(Variance(m, dataSet, contrast));
        return new(estimate - Distance(below), estimate + Distance(above), error, (Status)status);
    }

    /// <summary>
    /// Where a marker's limits have jumped to the end of their range, a contrast's can draw back as the level rises. So the
    /// interval holds those at the lower nodes too.
    /// </summary>
    private Interval CombineCalibrated<TMemory>(TMemory m, int dataSet, int contrast, double critical, double estimate)
        where TMemory : struct, IMemory
    {
        double variance = Variance(m, dataSet, contrast), lower = estimate, upper = estimate;
        ContrastVariance parts = Calibrated.VarianceOf(m, Contrasts, contrast, Covariances, dataSet, variance);
        for (int node = Math.Min((int)(critical / CalibratedContrast.NodeStep), CalibratedContrast.Nodes); node >= 0; node--)
        {
            double z = node > 0 ? node * CalibratedContrast.NodeStep : critical, below = 0, above = 0;
            for (int term = m[Contrasts.Starts, contrast]; term < m[Contrasts.Starts, contrast + 1]; term++)
            {
                int marker = m[Contrasts.Markers, term];
                double share = Share(m, dataSet, marker), weight = m[Contrasts.Weights, term] * Scale.Slope * Scale.Most;
                Interval limits = Calibrated.Limits(m, (dataSet * Covariances.Size) + marker, share, z);
                double down = weight * (share - limits.Lower), up = weight * (limits.Upper - share);
                below += weight > 0 ? down * down : up * up;
                above += weight > 0 ? up * up : down * down;
            }

            Interval interval = CalibratedContrast.Of(parts, below, above, estimate, z, Scale);
            lower = Math.Min(lower, interval.Lower);
            upper = Math.Max(upper, interval.Upper);
        }

        return new(lower, upper, Scale.Slope * Distance(variance));
    }

    private double Share<TMemory>(TMemory m, int dataSet, int marker) where TMemory : struct, IMemory =>
        Scalar.Clamp(m[Estimates, (dataSet * Covariances.Size) + marker] / Scale.Most, Bounds.Least, Bounds.Most);

    private double Variance<TMemory>(TMemory m, int dataSet, int contrast) where TMemory : struct, IMemory
    {
        double variance = 0;
        for (int first = m[Contrasts.Starts, contrast], i = first; i < m[Contrasts.Starts, contrast + 1]; i++)
        {
            for (int j = first; j <= i; j++)
            {
                double weight = (i == j ? 1 : 2) * m[Contrasts.Weights, i] * m[Contrasts.Weights, j];
                variance += weight * Covariances.At(m, dataSet, m[Contrasts.Markers, i], m[Contrasts.Markers, j]);
            }
        }

        return variance;
    }

    /// <summary>Markers that rank alike cancel to rounding error, whose root would look like a width.</summary>
    private static double Distance(double square) => square < 1e-16 ? 0 : Math.Sqrt(square);

    public readonly record struct Span(double Estimate, double Least, double Most);
}
