using MathNet.Numerics.LinearAlgebra;

namespace GpuRoc;

/// <summary>The p-values of an analysis's comparison. They invert its intervals; for max-t, to within one resample.</summary>
internal sealed class ContrastTests(ContrastStage stage, Comparison comparison, HostMemory m)
{
    private Mover Mover => stage.Mover;

    private double Null => -(comparison.Margin ?? 0);

    public RocInterval Describe(RocInterval row, int output)
    {
        row = row with { Contrast = stage.Set.Names[output] };
        if (row.Lower is not { } lower)
        {
            return row;
        }

        if (comparison.Margin is not null && Null < Mover.Range(m, 0, output).Least)
        {
            return (row with { AdjustedP = 0, NonInferior = true })
                .Noting("The margin is larger than any possible difference on this scale, so it tests nothing.");
        }

        // Hsu's test for a marker is that some other is better, so it takes the strongest contrast of the marker's family.
        int size = stage.Set.FamilySize, family = stage.Set.Families > 1 ? output : 0;
        double extremity = stage.Set.Families > 1
            ? Enumerable.Range(family * size, size).Max(contrast => Extremity(row.Method, contrast))
            : Extremity(row.Method, output);
        return row with
        {
            AdjustedP = Math.Clamp(ErrorRate(row.Method, family, extremity), 0, 1),
            NonInferior = comparison.Margin is null ? null : lower > Null,
        };
    }

    /// <summary>Adds the omnibus test: the Wald statistic within the span of the contrasts.</summary>
    public void Conclude(DataSetResult result)
    {
        RocInterval first = result.Rows[0];
        var test = new OmnibusTest { Quantity = first.Quantity, Marker = first.Marker, Group = first.Group };
        int size = stage.Set.Markers;
        Vector<double> estimates = Vector<double>.Build.Dense(size, a => Mover.Estimate(m, 0, a));
        Vector<double> effects = stage.Basis.TransposeThisAndMultiply(estimates);
        double stretch = Math.Pow(Mover.Scale.Slope, 2);
        Matrix<double> covariance = Matrix<double>.Build.Dense(size, size, (a, b) => stretch * Mover.Covariances.At(m, 0, a, b));
        var eigen = (stage.Basis.TransposeThisAndMultiply(covariance) * stage.Basis).Evd(Symmetricity.Symmetric);
        double floor = Math.Max(1e-10 * covariance.Diagonal().Maximum(), Moments.NoVariance), chiSquare = 0, unexplained = 0;
        int rank = 0;
        for (int i = 0; i < effects.Count; i++)
        {
            double effect = eigen.EigenVectors.Column(i) * effects, variance = eigen.EigenValues[i].Real;
            rank += variance > floor ? 1 : 0;
            chiSquare += variance > floor ? effect * effect / variance : 0;
            unexplained += variance > floor ? 0 : Math.Abs(effect);
        }

        // A covariance that rests on few units makes it Hotelling's statistic (Korn and Graubard 1990).
        double left = Mover.Freedom > 0 ? Math.Max(Mover.Freedom - rank + 1, 1) : 0, shrink = left > 0 ? left / Mover.Freedom : 1;
        result.Tables.Add(
            first.Lower is null ? test with { Note = first.Note }
            : rank == 0 || unexplained > 1e-8
                ? test with { DegreesOfFreedom = rank, Note = "A contrast has no variance, so the test is undefined." }
                : test.ByF(chiSquare / rank * shrink, rank, left) with { ChiSquare = chiSquare });
    }

    /// <summary>The critical value at which an interval just reaches the null value; negative on the untested side.</summary>
    private double Extremity(IntervalMethod method, int contrast)
    {
        double estimate = Mover.Range(m, 0, contrast).Estimate, distance = Math.Abs(estimate - Null);
        double Arm(double critical)
        {
            if (method == IntervalMethod.Bootstrap)
            {
                return critical * Mover.Scale.Slope * m[stage.MaxT.Errors[0], contrast];
            }

            Array.ForEach(stage.Set.Rows[contrast], term => Mover.Prepare(m, 0, term.Marker, method, critical, stage.Spare));
            Interval interval = Mover.Combine(m, 0, contrast, method, critical, estimate, stage.Spare);
            return estimate > Null ? estimate - interval.Lower : interval.Upper - estimate;
        }

        double crossing = distance < 1e-13 ? 0 : Inversion.FirstCrossing(critical => Arm(critical) - distance);
        double signed = Math.Sign(estimate - Null) * crossing;
        return comparison.Margin is not null && stage.Set.Side == Side.Two
            ? Math.Max(signed, 0)
            : Mover.Contrasts.Extremity(signed);
    }

    private double ErrorRate(IntervalMethod method, int family, double extremity)
    {
        if (method != IntervalMethod.Bootstrap)
        {
            return stage.ErrorRate?.Invoke(extremity)
                ?? stage.Normal.Distribution(0, family).Tail<HostMemory, Real1>(m, extremity).Value;
        }

        Column<double> maxima = stage.MaxT.MaximaOf(0, family);
        int resamples = stage.MaxT.Distributions.Rows, beyond = 0;
        for (int b = 0; b < resamples; b++)
        {
            beyond += m[maxima, b] >= extremity - 1e-9 ? 1 : 0;
        }

        return (beyond + 1.0) / (resamples + 1);
    }
}
