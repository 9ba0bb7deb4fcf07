namespace GpuRoc;

/// <summary>Copies one distribution's replicates for the user, before anything sorts them.</summary>
/// <param name="Named">What they are for.</param>
/// <param name="Scale">From a replicate to the scale of the result.</param>
internal sealed record ReplicateTap(int Distribution, Replicates Named, Func<double, double> Scale)
{
    private IReplicateSpool? Spool { get; init; }

    /// <summary>The taps on one data set of a job, if they are wanted. Their replicates become a table of its result.</summary>
    public static ReplicateTap[] On(AnalysisJob job, DataSet data, int place, DataSetResult result, Session session)
    {
        int count = job.Pipeline.Settings.Drawn;
        ReplicateTap[] taps = !session.KeepsReplicates ? [] :
        [
            .. job.Estimator.Taps(data, place).Select(tap => tap with
            {
                Spool = session.Spool,
                Named = session.Spool is { } spool
                    ? tap.Named with { Spooled = spool.Reserve(count) }
                    : tap.Named with { Values = new double[count] },
            }),
        ];
        result.Tables.AddRange(taps.Select(tap => tap.Named));
        return taps;
    }

    public void Add(int first, ReadOnlySpan<double> replicates)
    {
        Span<double> scaled = Spool is null ? ((double[])Named.Values).AsSpan(first) : new double[replicates.Length];
        for (int i = 0; i < replicates.Length; i++)
        {
            scaled[i] = Scale(replicates[i]);
        }

        Spool?.Write(Named.Spooled + first, scaled);
    }
}
