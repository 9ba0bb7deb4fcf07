using GpuRoc.Cli.Jobs;
using GpuRoc.Cli.Options;
using GpuRoc.Cli.Studies;

namespace GpuRoc.Cli.Commands;

/// <summary>A command's name, its help, and how to build it. Only the one being run is built.</summary>
internal sealed record Verb(string Name, string Summary, string Example, Func<CommandLine, ICommand> Create);

internal static class Catalog
{
    private const string Dmd = "examples/dmd.csv --label carrier --marker pk";
    private const string Ovarian = "examples/ovarian.csv --label popind --marker alb --marker tp --marker kg";
    private const string RowMethods = "calibrated (default), logit, wald, percentile";
    private const string RateMethods = "btii (default), bti, percentile, bca, naive, linnet, calibrated";

    public static IReadOnlyList<Verb> Verbs { get; } =
    [
        new("report", "The main analyses at once, in the terminal or as one HTML page.", $"{Ovarian} --output report.html",
            line => new JobCommand(line, JobInput.Data, ReportJob.Options, ReportJob.Bind)),
        new("sensitivity", "Sensitivity at a fixed specificity.", $"{Dmd} --specificity 0.9",
            line => Analysis(line, RateMethods, Keys.Specificity, Keys.Cutoff)),
        new("specificity", "Specificity at a fixed sensitivity.", $"{Dmd} --sensitivity 0.9,0.8 --method btii,bca",
            line => Analysis(line, RateMethods, Keys.Sensitivity, Keys.Cutoff)),
        new("pauc", "The area under part of the ROC curve.", $"{Dmd} --fpr 0,0.4 --scale normalized",
            line => Analysis(
                line, "hbel2 (default), hbel1, hbel3, hbel4, bi, bii, na, ml, percentile, bca, calibrated", Keys.ForArea)),
        new("auc", "The area under the ROC curve.", $"{Dmd} --method all",
            line => Analysis(line, "arcsinh (default), logit, wald, score, percentile, bca, calibrated", Keys.Null)),
        new("compare", "Simultaneous intervals for contrasts of markers or groups, and the omnibus test.",
            $"{Ovarian} --reference kg",
            line => Analysis(line, "MOVER over arcsinh (default), logit or wald; bootstrap (max-t); calibrated",
                [
                    .. Keys.ForContrasts, Keys.Statistic with { Value = string.Join('|', QuestionBinder.Comparable) },
                    Keys.Specificity, Keys.Sensitivity,
                    Keys.Cutoff with { Help = $"{Keys.Cutoff.Help} For --statistic threshold: a score, or one for each marker." },
                    .. Keys.ForArea[..^1], Keys.Recall, Keys.AtPrevalence, Keys.Interpolation,
                ])),
        new("curve", "The ROC curve's points, pointwise limits, a simultaneous band and a binormal fit.",
            $"{Dmd} --plot curve.svg",
            line => Analysis(line, "btii (pointwise) and band, both by default; calibrated and calibrated-band",
                Keys.Specificity with { Help = "Where limits are computed. Default: 0.02, 0.04, ..., 0.98." }, Keys.Cutoff,
                Keys.Points)),
        new("threshold", "A cut-off with its rates, likelihood ratios and predictive values.", $"{Dmd} --prevalence 0.1",
            line => Analysis(
                line, "wilson (default), percentile, calibrated", Keys.Rule, Keys.GivenCutoff, Keys.Cost, Keys.Prevalence)),
        new("precision", "Average precision, precision at a recall, and the precision-recall curve.", $"{Dmd} --prevalence 0.1",
            line => Analysis(line, RowMethods, Keys.Recall, Keys.AtPrevalence, Keys.Interpolation, Keys.Points)),
        new("multiclass", "The AUC over several classes or labels, each one's own, and comparisons of models.",
            "examples/simulated-classes.csv --label class --scores old_ --scores new_",
            line => Analysis(
                line, JobInput.Classes, RowMethods,
                [Keys.Average, Keys.Softmax, Keys.Statistic with { Value = "auc|precision" }, Keys.Interpolation,
                    .. Keys.ForContrasts[..^1]])),
        new("readers", "A study of several readers and modalities, or of an algorithm against readers.",
            "examples/simulated-readers.csv --label truth --marker score --id case --reader reader --modality modality",
            line => Analysis(
                line, JobInput.Readers, "hillis (default), calibrated", Keys.Fixed, Keys.Covariance,
                Keys.Reference with { Help = "The modality that the others are compared with. Default: all pairs." }, Keys.Margin,
                Keys.Statistic, Keys.Specificity, Keys.Sensitivity, Keys.Cutoff, Keys.Fpr, Keys.Tpr, Keys.Scale)),
        new("simulate", "How often intervals cover, by simulation of the scenarios in a study file.",
            "examples/studies/calibrated-holdout.toml --runs 200 --output coverage.csv",
            line => new JobCommand(line, JobInput.Study, StudyJob.Options, StudyJob.Bind)),
        new("plan", "The numbers of cases and controls needed for a wanted precision or power.", "--auc 0.8 --width 0.15",
            line => new JobCommand(line, JobInput.Pilot, PlanJob.Options, PlanJob.Bind)),
        new("merge", "Join the shards in a checkpoint folder into the result of a single run.", "work --output result.json",
            line => new MergeCommand(line)),
        new("submit", "Run a command as a Slurm job array with a dependent merge. Other options before -- go to sbatch.",
            $"--shards 8 --time 10 --dry-run -- auc {Dmd} --method bca --resamples 10000000", line => new SubmitCommand(line)),
        new("devices", "List, check or time the devices.", "--check --device cpu", line => new DevicesCommand(line)),
    ];

    public static Verb Find(string name) => Verbs.FirstOrDefault(verb => verb.Name == name) ?? throw CommandException.Usage(
        $"'{name}' is not a command.{Mistakes.Hint(name, Verbs.Select(verb => verb.Name))} gpuroc --help lists them.");

    /// <summary>The named command, if it is one whose work can be kept in a checkpoint.</summary>
    public static JobCommand? FindJob(string name) =>
        Find(name).Create(new CommandLine(name)) is JobCommand { CanShard: true } command ? command : null;

    private static JobCommand Analysis(CommandLine line, string methods, params Key[] keys) =>
        Analysis(line, JobInput.Data, methods, keys);

    private static JobCommand Analysis(CommandLine line, JobInput input, string methods, params Key[] keys) => new(line, input,
        [.. keys, Keys.Method with { Help = $"{methods}. A comma list, or all." }, .. Keys.ForIntervals[1..]], StatisticJob.Bind);
}
