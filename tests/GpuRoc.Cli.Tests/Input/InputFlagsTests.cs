using GpuRoc.Cli.Input;
using GpuRoc.Cli.Options;

namespace GpuRoc.Cli.Tests.Input;

public class InputFlagsTests
{
    [Fact]
    public void Every_option_reaches_its_setting()
    {
        InputOptions expected = new("-")
        {
            Label = "l",
            Positive = ["1", "2"],
            Negative = ["-1"],
            Markers = ["a", "b"],
            LowerIsPositive = ["b"],
            By = "g",
            Cluster = "c",
            Weight = "w",
            Sheet = "s",
            Delimiter = '\t',
            Decimal = ',',
            Encoding = "cp1250",
            Header = false,
            Skip = 3,
            Missing = ["-999"],
            Censored = CensoredRule.Limit,
        };
        Assert.Equivalent(
            expected, Bind("--marker a - --label l --positive 1 --positive 2 --negative -1 --marker b --lower-is-positive b "
            + "--by g --cluster c --weight w --sheet s --delimiter tab --decimal comma --encoding cp1250 --header no --skip 3 "
            + "--missing -999 --censored limit"), strict: true);
    }

    [Theory]
    [InlineData("--delimiter ab")]
    [InlineData("--delimiter 1")]
    [InlineData("--decimal dot")]
    [InlineData("--header maybe")]
    [InlineData("--skip -1")]
    [InlineData("--censored half")]
    public void A_wrong_value_is_a_usage_error(string option) => Load.Fails(2, () => Bind("f.csv " + option), option.Split(' '));

    [Fact]
    public void An_optional_file_is_needed_only_by_the_options_that_describe_it()
    {
        Assert.Null(Bind("", isPilot: true));
        Assert.Equal("p.csv", Bind("--pilot p.csv --label l", isPilot: true).Path);
        Load.Fails(2, () => Bind("--label l", isPilot: true), "--label", "--pilot");
    }

    private static InputOptions Bind(string words, bool isPilot = false)
    {
        var line = new CommandLine("auc");
        var flags = new InputFlags(line, InputShape.TwoClasses, isPilot);
        var parsed = line.Parse(words.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return flags.Bind(parsed, line.Settings(parsed));
    }
}
