namespace GpuRoc;

/// <summary>The intervals for a batch of weighted rows, and what its rows say. By default, each average by itself.</summary>
internal class RowEstimator(RowBatch batch) : Estimator
{
    private RowRule rule;

    protected RowBatch Batch => batch;

    /// <summary>An analysis's rows.</summary>
    protected RowSet Rows => batch.Real!;

    /// <summary>Why a resample can have no value.</summary>
    protected virtual string Lack => "there was no case or no control";

    public sealed override ReplicateBuffer AddResampling(int capacity) => batch.AddResampling(capacity);

    public override IntervalTable AddIntervals(BootstrapDistributions distributions) =>
        batch.AddIntervals(RuleFor(distributions));

    /// <summary>The averages, and then the classes that are shown. An algorithm is scored for each reader.</summary>
    public sealed override IEnumerable<ReplicateTap> Taps(DataSet data, int place) =>
        Enumerable.Range(0, batch.Outputs).Select(output =>
    {
        (Traits traits, bool shown) = (batch.Settings.Traits, output >= Rows.Averages.Length);
        Average average = Rows.Averages[shown ? 0 : output];
        Series series = average.Series[shown ? output - Rows.Averages.Length : 0];
        var named = new Replicates
        {
            Quantity = traits.QuantityOf(output),
            Marker = traits.TakesClasses ? series.Markers[0].Owner
                : series.Markers[0].Name + (series.Within is { } reader ? $": {reader.Part}" : ""),
            Class = shown ? series.Markers[0].Part : null,
            Group = traits.Scope == Scope.Groups ? average.Name : data.Group,
            Target = traits.FixedTarget,
        };
        return new ReplicateTap(output, named, batch.Plan.Scale.Apply);
    });

    public sealed override void Examine(DataSetResult result, HostMemory m, int place)
    {
        Traits traits = batch.Settings.Traits;
        int distinct = traits.TakesClasses ? 0 : batch.Samples.Lists.Placed ? 1 : Rows.Sizes.Length;
        for (int series = 0; series < distinct; series++)
        {
            (Average average, ClassSize[] sizes) = (Rows.Averages[series], Rows.Sizes[series]);
            (RowList list, Multipliers once) = (batch.Samples.Lists.Of(m, 0, series), batch.Samples.Design.Once);
            Measured<Real1> auc = list.Evaluate<HostMemory, RocMeasure, Real1>(m, once, RocMeasure.Auc);
            DataSet about = result.Data with
            {
                Markers = average.Series[0].Markers,
                Group = traits.Scope == Scope.Groups ? average.Name : result.Data.Group,
                Cases = sizes[0].Subjects,
                Controls = sizes[1].Subjects,
            };
            result.Remark(
                about, auc.Value.Value, constant: list.TieFrom(m, 1) == list.Length,
                traits.Held?.Targets.Select(
                    target => TieRule.CautionOn(traits.Held, target, m, list, batch.Samples.Design, auc.Totals))
                    .Where(caution => caution is not null).Take(1) ?? []);
        }

        result.Clusters = Rows.Design.Clustered ? Rows.Sizes.Max(sizes => sizes.Min(size => size.Units)) : int.MaxValue;
    }

    public sealed override RocInterval Describe(RocInterval row, DataSetResult result, int output)
    {
        Traits traits = batch.Settings.Traits;
        double Effective(int kind) =>
            Rows.Sizes.Take(traits.Scope == Scope.Groups ? Rows.Sizes.Length : 1).Sum(sizes => sizes[kind].Effective);
        return Explain(
            traits.TakesClasses ? row with { Controls = 0 }
            : Rows.Design.Surveyed ? row with { EffectiveCases = Effective(0), EffectiveControls = Effective(1) }
            : row,
            result, output);
    }

    /// <summary>Adds what only this statistic knows to a row that has its sizes.</summary>
    protected virtual RocInterval Explain(RocInterval row, DataSetResult result, int output)
    {
        bool student = row.Method is IntervalMethod.Wald or IntervalMethod.Logit && batch.Design.Freedom > 0;
        row = student ? row with { DegreesOfFreedom = batch.Design.Freedom } : row;
        row = batch.Settings.Statistic.Bootstraps(row.Method, batch.Design.Clustered) ? NotingRedrawn(row, result.Memory, output)
            : row;
        return Inversion.Testing(row, batch.Settings, slot => rule.Of(result.Memory, 0, output, slot));
    }

    protected RowRule RuleFor(BootstrapDistributions distributions) =>
        rule = new(batch.Influences.Evidences, distributions, batch.Plan.Scale, batch.Design.Freedom, batch.Outputs);

    protected RocInterval NotingRedrawn(RocInterval row, HostMemory m, int output) =>
        row.Lower is not null && m[batch.Lacking, output] is > 0 and var lacking
            ? row.Noting(Text.Of($"In {lacking:N0} resamples {Lack}, so they were left out."))
            : row;
}
