using static GpuRoc.Cli.Tests.Commands.Runner;

namespace GpuRoc.Cli.Tests.Commands;

public sealed class UsageTests
{
    [Theory]
    [InlineData("sensitivty", "Did you mean sensitivity?")]
    [InlineData("auc", "needs a FILE")]
    [InlineData($"auc {Dmd} --specificity 0.95", "auc has no option --specificity")]
    [InlineData($"auc --levle=0.9 {Dmd}", "Did you mean --level?")]
    [InlineData($"auc {Dmd} extra", "'extra' belongs to no option")]
    [InlineData($"auc {Dmd} --seed 1 --seed 2", "--seed")]
    [InlineData($"auc {Dmd} --seed -1", "--seed: It takes a whole number")]
    [InlineData($"auc {Dmd} --level 95", "--level:")]
    [InlineData($"auc {Dmd} --level NaN", "'NaN' is not a number")]
    [InlineData($"auc {Dmd} --side left", "two, lower or upper")]
    [InlineData($"auc {Dmd} --method btii", "--method:")]
    [InlineData($"auc {Dmd} --method 3", "'3' is not a method")]
    [InlineData($"auc {Dmd} --resamples 500", "--resamples:")]
    [InlineData($"auc {Dmd} --method bca --resamples 0", "--resamples:")]
    [InlineData($"auc {Dmd} --method bca --resamples 1e12", "--resamples:")]
    [InlineData($"auc {Dmd} --method bca --resamples exact", "--resamples:")]
    [InlineData($"auc {Dmd} --device tpu", "--device:")]
    [InlineData("devices --format html", "Only an analysis of data")]
    [InlineData($"auc {Dmd} --output result.xlsx", "No format goes with '.xlsx'")]
    [InlineData($"auc {Dmd} --plot plot.png", ".svg")]
    [InlineData($"auc {Dmd} --shard 0/2", "--checkpoint")]
    [InlineData($"auc {Dmd} --shard 2/2 --checkpoint work", "I/N")]
    [InlineData($"auc {Dmd} --shard 0/2 --checkpoint work --output part.json", "gpuroc merge")]
    [InlineData($"sensitivity {Dmd}", "--specificity P")]
    [InlineData($"sensitivity {Dmd} --specificity 90", "--specificity:")]
    [InlineData($"pauc {Dmd} --fpr 0.4", "2 numbers")]
    [InlineData($"pauc {Dmd} --fpr 0.4,0.1", "--fpr:")]
    [InlineData($"pauc {Dmd} --fpr 0,0.4 --tpr 0.8,1", "together with --fpr")]
    [InlineData($"pauc {Dmd} --fpr 0,0.4 --power 0", "--power: It applies only to the normal model")]
    [InlineData($"pauc {Dmd} --fpr 0,0.4 --variance tables", "--variance: It applies only to")]
    [InlineData($"compare {Ovarian} --fpr 0,0.4", "--fpr: It applies only to")]
    [InlineData($"compare {Ovarian} --method bootstrap --critical scheffe", "--critical: It applies only to")]
    [InlineData($"compare {Ovarian} --contrasts best --reference kg", "--reference: It applies only to")]
    [InlineData($"compare {Ovarian} --contrasts reference", "--reference NAME")]
    [InlineData($"compare {Ovarian} --contrast 1,-1", "--contrast:")]
    [InlineData($"compare {Ovarian} --between groups", "--by")]
    [InlineData($"threshold {Dmd} --cutoff 15 --rule youden", "--cutoff:")]
    [InlineData($"threshold {Dmd} --cutoff 15 --cost 2", "--cost: It applies only to")]
    [InlineData("plan --auc 0.8", "--width W, --lower-limit L or --power P")]
    [InlineData("plan --auc 0.8 --power 0.8", "two or more")]
    [InlineData("plan --auc 0.8 --width 0.1 --correlation 0.5", "--correlation: It applies only to")]
    [InlineData($"plan --auc 0.8 --width 0.1 --pilot {Dmd}", "together with --pilot")]
    [InlineData("devices --device cpu", "--check")]
    [InlineData("devices --check --benchmark", "only one of")]
    public void A_mistaken_command_line_exits_with_2_and_names_the_mend(string line, string message) =>
        Run(line).Fails(2, message);

    [Fact]
    public void All_mistakes_come_at_once_and_before_the_file_is_read() =>
        Run("pauc absent.csv --label y --fpr 0,x --scale big --level high")
            .Fails(2, "3 mistakes", "--fpr:", "--scale:", "--level:");

    [Theory]
    [InlineData("auc absent.csv --label y", "absent.csv")]
    [InlineData("simulate absent.toml", "absent.toml")]
    [InlineData("merge absent", "not a checkpoint folder")]
    [InlineData($"auc {Dmd} --device cuda:99", "gpuroc devices")]
    [InlineData($"auc {Dmd} --output absent/result.csv", "there is no folder")]
    public void A_missing_file_or_device_exits_with_1(string line, string message) => Run(line).Fails(1, message);

    [Theory]
    [InlineData("--output")]
    [InlineData("--checkpoint")]
    public void An_empty_name_is_refused(string option) =>
        Run($"auc {Dmd} {option}", "").Fails(2, $"{option}: The name is empty");

    [Fact]
    public void No_arguments_list_the_commands() => Run("").Fails(2, "sensitivity", "Example:");

    [Fact]
    public void A_column_may_start_with_an_at_sign() =>
        Assert.Equal("@risk", Pipe("y,@risk\n0,1\n0,3\n1,2\n1,4\n", "auc - --label y --marker @risk --format json").Json.Row()
            .Word("marker"));

    [Fact]
    public void An_interrupted_command_exits_with_130() =>
        new Runner { Cancellation = new CancellationToken(canceled: true) }.Call($"auc {Dmd} --method bca")
            .Fails(130, "Interrupted");
}
