namespace GpuRoc;

/// <summary>The last steps for a batch of weighted rows, and what its rows say. By default, one average by itself.</summary>
internal class RowIntervals(RowBatch batch)
{
    protected RowBatch Batch => batch;

    protected RowRule Rule { get; private set; }

    /// <param name="distributions">The distributions of the drawn replicates; unused if none are drawn.</param>
    public virtual IntervalTable Add(BootstrapDistributions distributions) =>
        batch.AddIntervals(Rule = new(batch.Evidences, distributions, batch.Plan.Scale, batch.Design.Freedom, batch.Outputs));

    /// <summary>Adds what only this statistic knows to an analysis's row.</summary>
    public virtual RocInterval Describe(RocInterval row, DataSetResult result, RowSet rows, int output)
    {
        bool student = row.Method is IntervalMethod.Wald or IntervalMethod.Logit && batch.Design.Freedom > 0;
        row = student ? row with { DegreesOfFreedom = batch.Design.Freedom } : row;
        row = row.Method == IntervalMethod.Percentile ? NotingRedrawn(row, result.Memory, output) : row;
        return Inversion.Testing(row, batch.Settings, cell => Rule.Of(result.Memory, 0, output, cell));
    }

    /// <summary>Adds what an analysis has to say beyond its rows.</summary>
    public virtual void Conclude(DataSetResult result, RowSet rows)
    {
    }

    /// <summary>Each distinct score of the first series, the most suspect first, and the weight at or beyond it.</summary>
    protected IEnumerable<(double Score, Weights<Real1> Passed)> Cutoffs(DataSetResult result, RowSet rows)
    {
        HostMemory m = result.Memory;
        RowList list = batch.Influences.Sample.Lists.Of(m, 0, 0);
        Weights<Real1> passed = default;
        for (int place = 0; place < list.Length; place++)
        {
            int entry = m[list.Entries, place];
            passed += Weights<Real1>.Of(Entry.Class(entry), m[list.Weights, Entry.Row(entry)]);
            if ((entry & Entry.EndsTie) != 0)
            {
                yield return (result.Data.Markers[0].Scores[rows.Rows[Entry.Row(entry)]], passed);
            }
        }
    }

    protected RocInterval NotingRedrawn(RocInterval row, HostMemory m, int output) =>
        row.Lower is not null && m[batch.Lacking, output] is > 0 and var lacking
            ? row.Noting(Text.Of($"In {lacking:N0} resamples there was no case or no control, so they were left out."))
            : row;
}
