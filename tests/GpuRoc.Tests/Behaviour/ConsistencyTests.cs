using static GpuRoc.IntervalMethod;

namespace GpuRoc.Tests.Behaviour;

/// <summary>What must hold of every row, for every statistic and method, on awkward studies.</summary>
public class ConsistencyTests
{
    private const double Rounding = 1e-9;

    /// <summary>Published formulas that are not centred on the estimate.</summary>
    private static readonly IntervalMethod[] OffCentre = [Btii, Bti, Bii, Percentile, Bca];

    /// <summary>Formulas that keep their width when the sample shows no variation.</summary>
    private static readonly IntervalMethod[] AlwaysWide = [Calibrated, CalibratedBand, Band, Wilson, Score];

    public static TheoryData<string> Kinds => AwkwardStudy.Kinds;

    public static TheoryData<string> Comparisons => [.. Kinds.Select(row => row.Data).Where(kind => kind.Contains("compare"))];

    public static TheoryData<string> WithCalibrated => [.. Kinds.Select(row => row.Data).Where(kind => !kind.Contains("model"))];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Limits_are_ordered_in_range_and_around_the_estimate_or_the_row_says_why_not(string kind) =>
        ForEachRow(kind, 300, study => [study.Marker(), study.Marker(), study.Marker()], (statistic, options, row) =>
        {
            if (row is not { Lower: { } lower, Upper: { } upper })
            {
                Assert.NotNull(row.Note);
                return;
            }

            (double least, double most) = RangeOf(statistic, row.Quantity);
            Assert.InRange(lower, least - Rounding, upper);
            Assert.InRange(upper, lower, most + Rounding);
            Assert.True(row.Estimate is null ? row.Note is not null : !double.IsNaN(row.Estimate.Value));
            if (lower == upper)
            {
                Assert.Contains("no width", row.Note);
                Assert.True(!AlwaysWide.Contains(row.Method) || row.Quantity == Quantity.Cutoff || options.Side != Side.Two
                    || statistic is Comparison { Contrasts: ContrastFamily.Best }, "no width");
            }

            if (row.Estimate < lower - Rounding || row.Estimate > upper + Rounding)
            {
                Assert.Contains("leaves out its estimate", row.Note);

                // Sun's window holds whole controls, so her estimate can pass the largest area, where limits are clipped.
                Statistic inner = statistic is Comparison comparison ? comparison.Of : statistic;
                bool model = inner is PartialAuc { Model: not CaseModel.Empirical };
                Assert.True(OffCentre.Contains(row.Method) || row.Quantity == Quantity.Cutoff || model, "off centre");
            }
        });

    [Theory]
    [MemberData(nameof(WithCalibrated))]
    public void A_doubted_row_has_its_calibrated_interval_and_a_warning(string kind)
    {
        int doubted = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var study = new AwkwardStudy(seed);
            Statistic statistic = study.Statistic(kind);
            IntervalOptions every = study.Options(statistic);
            RocData data = study.Table(statistic is Comparison ? [study.Marker(), study.Marker()] : [study.Marker()]);
            RocResult result = data.Analyze(statistic, every);
            RocInterval[] offered = [.. result.Intervals.Select(row => row.Calibrated).Where(row => row is not null)];

            doubted += offered.Length;
            Assert.Subset(result.Intervals.ToHashSet(), offered.ToHashSet());
            Assert.Equal(offered.Length > 0, result.Warnings.Any(warning => warning.Message.Contains("the calibrated one")));
        }

        Assert.NotEqual(0, doubted);
    }

    [Theory]
    [MemberData(nameof(Comparisons))]
    public void A_p_value_and_its_interval_agree(string kind) =>
        ForEachRow(kind, 150, study => [study.Marker(), study.Marker(), study.Marker()], (statistic, options, row) =>
        {
            var comparison = (Comparison)statistic;
            if (row.AdjustedP is not { } p)
            {
                Assert.Null(row.Lower);
                return;
            }

            // A max-t p-value moves in steps of one resample.
            double slack = row.Method == Bootstrap ? 1.5 / (options.Resamples.Value + 1) : 1e-6, error = 1 - row.Level;
            double hypothesis = -(comparison.Margin ?? 0);
            bool best = comparison.Contrasts == ContrastFamily.Best;
            bool LeavesOut(double gap) => best ? row.Upper <= 0 && row.Estimate < 0
                : row.Lower > hypothesis + gap || (comparison.Margin is null && row.Upper < hypothesis - gap);
            Assert.False(p < error - slack && !LeavesOut(-Rounding), "p rejects, but the interval does not");
            Assert.False(p > error + slack && LeavesOut(Rounding), "the interval rejects, but p does not");
        });

    [Theory]
    [MemberData(nameof(Comparisons))]
    public void Markers_with_one_ranking_never_differ(string kind)
    {
        static Scores[] Alike(AwkwardStudy study)
        {
            Scores marker = study.Marker();
            return [marker, study.Rescaled(marker), study.Rescaled(marker)];
        }

        ForEachRow(kind, 100, Alike, (statistic, options, row) =>
        {
            Assert.Equal(0, row.Estimate);
            Assert.False(row.Lower > 0 || row.Upper < 0);
            bool twoSided = options.Side == Side.Two && statistic is not Comparison { Contrasts: ContrastFamily.Best };
            Assert.False(
                statistic is Comparison { Margin: null } && row.AdjustedP < (twoSided ? 1 : 0.5) - Rounding, "p is small");
        });
    }

    [Fact]
    public void Without_a_named_rule_no_cutoff_is_far_from_its_target()
    {
        int interpolated = 0;
        for (int seed = 0; seed < 500; seed++)
        {
            var study = new AwkwardStudy(seed);
            (Scores marker, double target) = (study.Marker(), study.Pick(0.5, 0.8, 0.9, 0.99));
            RocResult result = marker.Data.Analyze(new Sensitivity(target), Ask.By(50));
            RocInterval row = result.Intervals[0];
            if (row.Cutoff is { } cutoff)
            {
                double achieved = marker.Controls.Count(score => score < cutoff) / (double)study.Controls;
                Assert.Equal(achieved, row.Achieved);
                Assert.InRange(achieved, target - 0.05 - (1.0 / study.Controls) - Rounding, 1);
                Assert.InRange(cutoff, row.CutoffLower.Value, row.CutoffUpper.Value);
                continue;
            }

            interpolated++;
            Assert.True(result.Warns(WarningKind.Ties));
            Assert.Equal(
                marker.Data.Row(new Sensitivity(target) { Cutoff = CutoffRule.Interpolate }, Ask.By(50)).Lower, row.Lower);
        }

        Assert.InRange(interpolated, 100, 400);
    }

    private static (double Least, double Most) RangeOf(Statistic statistic, Quantity quantity)
    {
        switch (statistic)
        {
            case Comparison comparison:
                (double least, double most) = RangeOf(comparison.Of, quantity);
                return (least - most, most - least);
            case PartialAuc area:
                double width = area.To - area.From, middle = (area.From + area.To) / 2;
                double chance = width * (area.OverTpr ? 1 - middle : middle);
                return area.Scale == AreaScale.McClish
                    ? (0.5 * (1 - (chance / (width - chance))) * (1 + Rounding) - 1e-6, 1)
                    : (0, area.Scale == AreaScale.Raw ? width : 1);
            default:
                return quantity == Quantity.Cutoff ? (double.NegativeInfinity, double.PositiveInfinity)
                    : quantity is Quantity.PositiveLikelihoodRatio or Quantity.NegativeLikelihoodRatio
                    ? (0, double.PositiveInfinity)
                    : (0, 1);
        }
    }

    private static void ForEachRow(
        string kind, int studies, Func<AwkwardStudy, Scores[]> draw, Action<Statistic, IntervalOptions, RocInterval> check)
    {
        List<string> faults = [];
        int rows = 0;
        for (int seed = 0; seed < studies; seed++)
        {
            var study = new AwkwardStudy(seed);
            Statistic statistic = study.Statistic(kind);
            IntervalOptions options = study.Options(statistic);

            // Three markers need a slow critical value, so most comparisons have two.
            RocData data = study.Table(draw(study)[..(statistic is not Comparison ? 1 : seed % 8 == 0 ? 3 : 2)]);
            RocResult result = null;
            if (Record.Exception(() => result = data.Analyze(statistic, options)) is { } refusal)
            {
                Assert.Contains("The model cannot be fitted", Assert.IsType<RocDataException>(refusal).Message);
            }

            foreach (RocInterval row in result?.Intervals ?? [])
            {
                rows++;
                if (Record.Exception(() => check(statistic, options, row)) is { } fault)
                {
                    faults.Add(
                        $"Seed {seed}, {options.Side}, {row.Level}, {row.Method} {row.Quantity} {row.Contrast}: {row.Estimate} "
                        + $"({row.Lower}, {row.Upper}), p {row.AdjustedP}. {fault.Message.ReplaceLineEndings(" ")}");
                }
            }
        }

        Assert.True(rows > studies);
        Assert.True(faults.Count == 0, $"{faults.Count} of {rows} rows:\n{string.Join('\n', faults.Take(8))}");
    }
}
