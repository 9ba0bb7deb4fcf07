namespace GpuRoc.Cli.Jobs;

/// <summary>What a job is made from: a command line, or the copy of one in a checkpoint.</summary>
/// <param name="Command">The command's name.</param>
/// <param name="Settings">Its options, and the top of its study file.</param>
/// <param name="Words">The command as it was typed.</param>
internal sealed record JobRequest(string Command, SettingReader Settings, IReadOnlyList<string> Words)
{
    /// <summary>Reads the data, if the command was given any.</summary>
    public Func<LoadedData>? Load { get; init; }

    public bool Clustered { get; init; }

    /// <summary>Whether the data have sampling weights or strata.</summary>
    public bool Surveyed { get; init; }

    /// <summary>Whether the same words made a job last time, as in a caller's loop, so that they have no mistake.</summary>
    public bool IsRepeated { get; init; }

    public IReadOnlyList<Layer> Scenarios { get; init; } = [];

    /// <summary>
    /// Reads a data file that a study names, given the hash under which a checkpoint has stored it, if one has.
    /// </summary>
    public Func<InputOptions, string?, PopulationFile> LoadPopulation { get; init; } =
        (_, _) => throw new InvalidOperationException("This job was made without a way to read populations.");

    /// <summary>
    /// Reads the settings once without the data, to report mistakes before a long read, and then again with them.
    /// </summary>
    public T BindAroundData<T>(Func<QuestionBinder, SettingReader, T> bind, out LoadedData data)
    {
        if (!IsRepeated)
        {
            SettingReader trial = Settings.Fork();
            bind(new QuestionBinder(trial, Clustered) { ByRows = Surveyed }, trial);
            trial.Finish();
        }

        data = Load!();
        T bound = bind(new QuestionBinder(Settings, Clustered) { Data = data, ByRows = Surveyed }, Settings);
        Settings.Finish();
        return bound;
    }
}

/// <summary>A data file that a study draws from, with what was noted as it was read.</summary>
internal sealed record PopulationFile(RocData Data, string Hash, IReadOnlyList<Message> Notices);

/// <summary>Checked settings and loaded data, which between them fix a result.</summary>
internal abstract class Job(JobRequest request, LoadedData? data)
{
    public JobRequest Request => request;

    public LoadedData? Data => data;

    /// <summary>How the data were read.</summary>
    public Fields Reading => data is null ? new() : new Fields()
        .With("file", data.Source).With("sheet", data.Sheet).With("label", data.Label)
        .With("positive", data.Data.HasTwoClasses ? data.Positive : null)
        .With("negative", data.Data.HasTwoClasses ? data.Negative : null).With("marker", data.Markers.ToArray())
        .With("lower_is_positive", data.LowerIsPositive.ToArray()).With("by", data.By).With("cluster", data.Cluster)
        .With("weight", data.Weight).With("sampling_weight", data.SamplingWeight).With("stratum", data.Stratum)
        .With("id", data.Id).With("reader", data.Reader).With(data.Reader is null ? "long" : "modality", data.Long)
        .With("shared_controls", data.Data.SharesControls ? true : null);

    /// <summary>The settings from which a checkpoint can make the job again.</summary>
    public Fields StoredSettings => data is not null && Questions.Any(Interpolates)
        ? new Fields(request.Settings.Echo).With(RateTopic.Cutoff.Name, RateTopic.OpenRule)
        : request.Settings.Echo;

    /// <summary>The data files that a study names.</summary>
    public virtual IEnumerable<PopulationFile> Populations => [];

    /// <summary>Whatever the job may ask of the data.</summary>
    protected virtual IEnumerable<Question> Questions => [];

    /// <summary>Does the work, with whatever the destination's plot, page and exports need.</summary>
    public Document Run(RunOptions run, Destination destination, CancellationToken cancellation)
    {
        try
        {
            Document document = Compute(run, destination, cancellation);
            int[] streams = StreamsOf(run);
            Message[] mixed = streams.Length == 1 ? [] :
            [
                Message.Note(
                    "streams", $"The work comes from random streams {string.Join(" and ", streams)}. The result is as sound as "
                    + "any, but the seed alone will not repeat its last digits."),
            ];
            return document with
            {
                Settings = new Fields(new Fields().With("command", request.Command), Reading, request.Settings.Echo,
                    document.Settings)
                    .With("stream", streams[^1]).With("earlier_stream", streams.Length > 1 ? streams[0] : null)
                    .With("threads", run.Threads ?? Environment.ProcessorCount).With("memory", run.MemoryBudget >> 20),
                Messages =
                [
                    .. data?.Notices ?? [], .. data?.Warnings(Questions.Select(question => question.Statistic)) ?? [], .. mixed,
                    .. document.Messages,
                ],
            };
        }
        catch (RocOptionException error)
        {
            request.Settings.Refuse(error.Option, Mention.Name(error.Message));
            throw request.Settings.Mistakes.Failure();
        }
        catch (RocDataException error) when (data is not null)
        {
            throw CommandException.Fault(Locate(data, error), error);
        }
    }

    /// <summary>Runs under a progress bar.</summary>
    public Document Watched(RunOptions run, Destination destination, Terminal terminal, CancellationToken cancellation)
    {
        using ProgressBar? progress = ProgressBar.On(terminal);
        return Run(run with { Progress = progress }, destination, cancellation);
    }

    /// <summary>The document, whose settings are only those that the run itself decided.</summary>
    protected abstract Document Compute(RunOptions run, Destination destination, CancellationToken cancellation);

    /// <summary>The versions of the random stream behind a finished run, in rising order.</summary>
    protected static int[] StreamsOf(RunOptions run) =>
        run.Store?.Streams is { Count: > 0 } used ? [.. used] : [Roc.StreamVersion];

    /// <summary>What the HTML report of some results shows.</summary>
    protected ReportContent Page(IReadOnlyList<Section> sections, IntervalOptions options, RunOptions run) =>
        new(data!, options, sections, PlainText.ShellWords(request.Words)) { Streams = StreamsOf(run) };

    protected static string Locate(LoadedData data, RocDataException error)
    {
        string column = error.Marker is null ? "" : $", column {Cell.Quote(error.Marker)}";
        return $"{data.Source}{(error.Row is { } row ? $", {data.Describe(row)}{column}" : "")}: {Mention.Name(error.Reason)}";
    }

    private bool Interpolates(Question question)
    {
        try
        {
            return Roc.Interpolates(data!.Data, question.Statistic, question.Options);
        }
        catch (RocDataException)
        {
            // The run itself reports this, with the row.
            return false;
        }
    }
}
