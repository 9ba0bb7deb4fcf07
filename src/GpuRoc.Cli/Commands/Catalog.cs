using GpuRoc.Cli.Jobs;
using GpuRoc.Cli.Studies;

namespace GpuRoc.Cli.Commands;

/// <summary>A command's name, its help, and how to build it. Only the one being run is built.</summary>
internal sealed record Verb(
    string Name, string Summary, string Example, Func<CommandLine, ICommand> Create, bool ShowsPage = false);

internal static class Catalog
{
    public static IReadOnlyList<Verb> Verbs { get; } =
    [
        new("report", "The main analyses at once, in the terminal or as one HTML page.",
            $"{TopicList.Ovarian} --output report.html",
            line => new JobCommand(line, JobInput.Data, ReportJob.Options, ReportJob.Bind), ShowsPage: true),
        .. TopicList.All.Select(VerbOf),
        new("simulate", "How often intervals cover, by simulation of the scenarios in a study file.",
            "examples/studies/calibrated-holdout.toml --runs 200 --output coverage.csv",
            line => new JobCommand(line, JobInput.Study, StudyJob.Options, StudyJob.Bind)),
        new("plan", "The numbers of cases and controls needed for a wanted precision or power.", "--auc 0.8 --width 0.15",
            line => new JobCommand(line, JobInput.Pilot, PlanJob.Options, PlanJob.Bind)),
        new("merge", "Join the shards in a checkpoint folder into the result of a single run.", "work --output result.json",
            line => new MergeCommand(line)),
        new("submit", "Run a command as a Slurm job array with a dependent merge. Other options before -- go to sbatch.",
            $"--shards 8 --time 10 --dry-run -- auc {TopicList.Dmd} --method bca --resamples 10000000",
            line => new SubmitCommand(line)),
        new("devices", "List, check or time the devices.", "--check --device cpu", line => new DevicesCommand(line)),
    ];

    public static Verb Find(string name) => Verbs.FirstOrDefault(verb => verb.Name == name) ?? throw CommandException.Usage(
        $"'{name}' is not a command.{Mistakes.Hint(name, Verbs.Select(verb => verb.Name))} gpuroc --help lists them.");

    /// <summary>The named command, if it is one whose work can be kept in a checkpoint.</summary>
    public static JobCommand? FindJob(string name) =>
        Find(name).Create(new CommandLine(name)) is JobCommand { CanShard: true } command ? command : null;

    private static Verb VerbOf(TopicCommand topic)
    {
        JobCommand Create(CommandLine line)
        {
            Key method = Keys.Method with { Help = $"{topic.Methods}. A comma list, or all." };
            Key[] keys = [.. topic.Keys(), method, .. Keys.ForIntervals[1..], Keys.Replicates];
            return new(line, JobInput.Data, keys, StatisticJob.Bind, topic.Shape);
        }

        return new(topic.Name, topic.Summary, topic.Example, Create, topic.ShowsPage);
    }
}
