using System.CommandLine;
using GpuRoc.Cli.Cluster;
using GpuRoc.Cli.Jobs;
using GpuRoc.Cli.Studies;

namespace GpuRoc.Cli.Commands;

internal enum JobInput
{
    Data,
    Study,

    /// <summary>A data file that may be left out.</summary>
    Pilot,
}

/// <summary>A command that computes: it reads its settings and input, runs a job, and writes the result.</summary>
internal sealed class JobCommand : ICommand
{
    private readonly CommandLine line;
    private readonly InputFlags? inputFlags;
    private readonly Argument<string>? studyFile;
    private ParseResult? sound;

    public JobCommand(CommandLine line, JobInput input, Key[] keys, Func<JobRequest, Job> bind, InputShape shape = default)
    {
        (this.line, Input, Bind, Shape) = (line, input, bind, shape);
        line.Add(keys);
        studyFile = input == JobInput.Study ? line.AddArgument("STUDY.toml", "The study file; - reads standard input.") : null;
        inputFlags = input == JobInput.Study ? null : new(line, shape, isPilot: input == JobInput.Pilot);

        // Each size that a plan tries depends on the last, so its work cannot be shared out.
        CanShard = input != JobInput.Pilot;
        line.Add([.. Keys.ForOutput, .. Keys.ForRunning]);
        line.Add(CanShard ? [Keys.Checkpoint, Keys.Shard] : []);
    }

    public Func<JobRequest, Job> Bind { get; }

    public bool CanShard { get; }

    public JobInput Input { get; }

    public InputShape Shape { get; }

    public bool WritesHtml => Input == JobInput.Data;

    public bool Takes(Key key) => line.Keys.Contains(key);

    public int Run(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        Invocation call = Prepare(args, terminal, cancellation);
        RunBinder.RequireAllotted(call.Run.Device, terminal.Variable);
        Document document = call.Checkpoint is null
            ? call.Job.Watched(call.Run, call.Destination, terminal, cancellation)
            : CheckpointedRun.Run(call, terminal, cancellation);
        call.Destination.Write(document, terminal, cancellation);
        return 0;
    }

    /// <summary>Checks everything and reads the input, but does no work.</summary>
    public Invocation Prepare(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        ParseResult parsed = line.Parse(args);
        var mistakes = new Mistakes();
        Layer given = line.Given(parsed);
        var own = new SettingReader(mistakes, given.Place, given);
        InputOptions? input = inputFlags?.Bind(parsed, own.Fork());
        if (input is not null && terminal is Caller { Table: { } table })
        {
            input = input with { Table = table, Decimal = input.Decimal ?? '.' };
        }

        string? source = studyFile is null ? input?.Path : parsed.GetValue(studyFile);
        Destination destination = Destination.Bind(own, WritesHtml);
        string? checkpoint = own.Path(Keys.Checkpoint);
        Shard? shard = Shard.Bind(own, destination);
        mistakes.ThrowIfAny();
        destination.Check(string.IsNullOrEmpty(source) ? []
            : [source == "-" ? "/dev/stdin" : source, .. input?.MorePaths.Where(path => path != "") ?? []]);

        StudyFile? study = studyFile is null ? null : StudyFile.Read(source!, terminal, mistakes);
        SettingReader settings = study is null ? own.Fork() : new SettingReader(mistakes, study.Top.Place, given, study.Top);
        RunOptions run = RunBinder.Bind(settings.Fork(), terminal.Variable);
        Job job = Bind(new JobRequest(line.Command.Name, settings, ["gpuroc", line.Command.Name, .. args])
        {
            Load = input is null ? null : () => DataLoader.Load(input, terminal.Input, cancellation, terminal.Notices),
            Clustered = input?.Cluster is not null,
            Surveyed = input?.IsSurvey == true,
            IsRepeated = parsed == sound,
            Scenarios = study?.Scenarios ?? [],
            LoadPopulation = (options, _) =>
            {
                string path = Path.Combine(Path.GetDirectoryName(source) ?? "", options.Path);
                destination.Check(path);
                LoadedData loaded = DataLoader.Load(options with { Path = path }, Stream.Null, cancellation, terminal.Notices);
                return new(loaded.Data, StoredData.Hash(loaded.Data), loaded.Notices);
            },
        });
        sound = parsed;
        return new Invocation(job, Bind, run, destination, parsed) { Source = source, Checkpoint = checkpoint, Shard = shard };
    }
}
