using System.Runtime.InteropServices;

namespace GpuRoc;

/// <summary>What an analysis finds in one data set.</summary>
internal sealed class DataSetResult(Settings settings, DataSet data)
{
    private const double Rounding = 1e-12;

    public Settings Settings => settings;

    /// <summary>The data set. Its rows are let go once they are read.</summary>
    public DataSet Data { get; private set; } = data;

    public List<RocInterval> Rows { get; } = [];

    public List<RocWarning> Warnings { get; } = [];

    public List<MarkerAuc> Aucs { get; } = [];

    /// <summary>Its rows of any other tables, each known by its type.</summary>
    public List<object> Tables { get; } = [];

    /// <summary>Whether it has large ties where the statistic looks.</summary>
    public bool Coarse { get; set; }

    /// <summary>The clusters of the class that has fewer.</summary>
    public int Clusters { get; set; } = int.MaxValue;

    /// <summary>The arena with the results, and this data set's place in its batch. Valid only while the rows are read.</summary>
    public HostMemory Memory { get; private set; }

    public int Index { get; private set; }

    public void Read(AnalysisJob job, HostWorkspace host, int index)
    {
        job.Estimator.Examine(this, host.Memory, index);
        Read(job.Scrutiny, host.Memory, index, (row, output) => job.Estimator.Describe(row, this, output));
        job.Estimator.Conclude(this);
        Data = Data with { Rows = null, Scores = [] };
    }

    /// <summary>Notes what is to be said of one marker.</summary>
    /// <param name="about">That marker, with its group and sizes.</param>
    public void Remark(DataSet about, double auc, bool constant, IEnumerable<Caution?> particular)
    {
        (Reach? reach, WarningKind[] unremarked) = (settings.Traits.Reach, settings.Traits.Unremarked);
        Caution?[] all = [.. Diagnostics.Of(auc, constant), reach?.CautionOn(about.Cases, about.Controls), .. particular];
        Warnings.AddRange(all.OfType<Caution>().Where(caution => !unremarked.Contains(caution.Kind)).Select(about.Warning));
        if (!unremarked.Contains(WarningKind.Direction))
        {
            Aucs.Add(MarkerAuc.Of(about.Markers[0], auc, about.Cases, about.Controls));
        }
    }

    public void Read(Scrutiny scrutiny, HostMemory memory, int index, Func<RocInterval, int, RocInterval> describe)
    {
        (Memory, Index) = (memory, index);
        RocInterval Row(RocInterval blank, int slot, int output)
        {
            RocInterval row = describe(Fill(blank, scrutiny.Table.Of(index, slot), output), output);
            return row.Cutoff is null && row.CutoffLower is null ? row : row with { CutoffDigits = CutoffDigits.For(row, Data) };
        }

        int slot = 0;
        foreach (RocInterval blank in Blanks())
        {
            int counterpart = scrutiny.Counterpart(memory, slot);
            bool doubted = false;
            for (int output = 0; output < scrutiny.Table.Outputs; output++)
            {
                bool decided = output > 0 && scrutiny.IsJoint(memory, slot);
                doubted = decided ? doubted : counterpart >= 0 && scrutiny.Doubts(memory, index, slot, output);
                RocInterval row = Row(blank, slot, output);
                Rows.Add(!doubted ? row : row with
                {
                    Calibrated = Row(blank with { Method = Settings.Counterpart(blank.Method) }, counterpart, output),
                });
            }

            slot++;
        }

        if (Diagnostics.Doubt(settings, Rows, Coarse, Clusters) is { } doubt)
        {
            Warnings.Add(Data.Warning(doubt));
        }

        IEnumerable<RocInterval> undefined = Rows.Where(row => row is { Lower: null, Class: null });
        foreach (IGrouping<string, RocInterval> alike in undefined.GroupBy(row => row.Note!))
        {
            Warn($"has no {MethodsOf(alike)} interval. {alike.Key}");
        }

        if (Rows.Find(row => row is { Estimate: null, Lower: not null }) is { } ratio)
        {
            Warn($"has a likelihood ratio without an estimate. {ratio.Note}");
        }

        if (!settings.Traits.IsCurve
            && Rows.FindAll(row => row.Quantity != Quantity.Cutoff && HasNoWidth(row)) is { Count: > 0 } points)
        {
            Warn($"has an interval of no width by {MethodsOf(points)}, which understates the uncertainty.");
        }
    }

    /// <summary>For a data set that lacks a class.</summary>
    public void AddUndefinedRows()
    {
        Rows.AddRange(
            from row in Blanks()
            from target in settings is { ByRows: true, Traits.Held: { } held } ? held.Targets.Cast<double?>() : [row.Target]
            select row with { Target = target, Note = $"It {Data.Shortage}." });
        Warn($"{Data.Shortage}, so it has no estimate.");
    }

    private void Warn(string predicate) => Warnings.Add(Data.Warning(new(WarningKind.Undefined, predicate)));

    private static bool HasNoWidth(RocInterval row) => row.Upper <= row.Lower;

    private static string MethodsOf(IEnumerable<RocInterval> rows) =>
        string.Join(" or ", rows.Select(row => Text.Name(row.Method)).Distinct());

    private static string? NoteOn(Status status) => status switch
    {
        Status.ScoreFallback => "An AUC has a standard error of 0, so its limits come from the score interval.",
        Status.WilsonFallback =>
            "An estimate is at the end of its range or has no variance, so its limits come from Wilson's interval.",
        Status.NoRatio => "Nobody has this test result, so the ratio is 0/0 and could be anything.",
        Status.TooFew => "An interval needs at least two independent cases and two independent controls.",
        Status.NoSpread => "Every resample gives the same value, so the bootstrap has no spread to work from.",
        Status.EstimateOutsideDistribution =>
            "Every resample lies on one side of the estimate, so the bias correction is infinite.",
        Status.EqualShares => "Every control has the same share of the area, so the empirical likelihood is undefined.",
        Status.NoDensity =>
            "The density of the scores at the cut-off cannot be estimated: a class is constant or has infinite scores.",
        Status.NoModel => "The model cannot be fitted, because the scores of a class are all equal.",
        Status.NoVariance => "The estimate shows no variation in this sample, so the method has nothing to work from.",
        Status.NoValue => "The statistic has no finite value on these data.",
        _ => null,
    };

    private IEnumerable<RocInterval> Blanks()
    {
        // Loops, since a query over numbers must be compiled at every start.
        foreach (IntervalMethod method in settings.Methods)
        {
            foreach (double level in settings.Levels)
            {
                yield return new()
                {
                    Quantity = settings.Traits.QuantityOf(0),
                    Marker = Data.OnlyMarker,
                    Group = Data.Group,
                    Method = method,
                    Level = level,
                    Target = settings.Traits.FixedTarget,
                    CutoffRule = settings.Traits.Held?.Rule,
                    Cases = Data.Cases,
                    Controls = Data.Controls,
                    Dropped = Data.Dropped,
                };
            }
        }
    }

    private RocInterval Fill(RocInterval blank, Column<double> numbers, int output)
    {
        var stored =
            StoredInterval.Of(MemoryMarshal.CreateReadOnlySpan(ref Memory[numbers, Slot.Row(output, 0)], (int)Field.Count));
        Status status = stored.Status;
        RocInterval row = blank with
        {
            Quantity = settings.Traits.QuantityOf(output),
            Estimate = stored.Estimate,
            Lower = stored.Lower,
            Upper = stored.Upper,
            StandardError = stored.StandardError,
            CriticalValue = stored.Critical,
            Note = NoteOn(status),
            Fallback = status == Status.ScoreFallback ? IntervalMethod.Score : status == Status.WilsonFallback
                ? IntervalMethod.Wilson : null,
        };
        row = settings.Interpolated ? row.Noting(TieRule.Note) : row;
        row = HasNoWidth(row) ? row.Noting("The interval has no width: the method sees no variation in these data.") : row;
        return row.Estimate < row.Lower - Rounding || row.Estimate > row.Upper + Rounding
            ? row.Noting("The interval leaves out its estimate, as this method's formula can.")
            : row;
    }
}
