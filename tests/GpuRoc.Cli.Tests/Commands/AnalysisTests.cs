using System.Text.Json.Nodes;
using GpuRoc.Cli.Commands;
using static GpuRoc.Cli.Tests.Commands.Runner;

namespace GpuRoc.Cli.Tests.Commands;

/// <summary>The figures are from the papers and from an independent implementation of their formulas.</summary>
public sealed class AnalysisTests
{
    public static TheoryData<string> Commands => [.. Catalog.Verbs.Select(verb => verb.Name)];

    [Fact]
    public void Sensitivity_of_the_DMD_data()
    {
        Assert.Contains("0.5821 (0.4496, 0.7199)", Run($"sensitivity {Dmd} --specificity 0.9").Text);

        JsonNode document = Json($"sensitivity {Dmd} --specificity 0.9"), row = document.Row();
        Assert.Equal((1, 1, "cpu", "exact"), ((int)document["schema"], (int)document["settings"]["seed"],
            document["settings"].Word("device"), document["settings"].Word("resamples")));
        Assert.Equal(("sensitivity", "pk", "btii"), (row.Word("statistic"), row.Word("marker"), row.Word("method")));
        string[] keys = ["level", "specificity", "estimate", "lower", "upper", "se", "n_cases", "n_controls", "n_dropped"];
        double[] expected = [0.95, 0.9, 39 / 67.0, 0.4495507315306, 0.7198940277663, 0.0689663938644, 67, 127, 0];
        Assert.All(keys.Zip(expected), pair => Assert.Equal(pair.Second, row.Number(pair.First), 1e-8));
    }

    [Fact]
    public void Partial_AUC_of_the_DMD_data_by_all_methods()
    {
        JsonNode[] rows = Json($"pauc {Dmd} --fpr 0,0.4 --model normal --power -0.56 --scale normalized --method all").Rows();
        Assert.Equal("hbel2 hbel1 hbel3 hbel4 bi bii na ml percentile bca",
            string.Join(' ', rows.Select(row => row.Word("method"))));
        Assert.All(rows.Where(row => row.Word("method") != "ml"), row =>
        {
            Assert.Equal(0.6442331, row.Number("estimate"), 1e-7);
            Assert.InRange(0.6442331, row.Number("lower"), row.Number("upper"));
            Assert.Equal(("normalized", -0.56), (row.Word("scale"), row.Number("power")));
        });
    }

    [Fact]
    public void Comparison_of_the_ovarian_markers()
    {
        JsonNode document = Json($"compare {Ovarian} --critical independent"), row = document.Rows()[1];
        Assert.Equal(["alb - tp", "alb - kg", "tp - kg"], document.Rows().Select(row => row.Word("contrast")));
        Assert.Equal(-0.2018, row.Number("lower"), 5e-5);
        Assert.Equal(0.2395, row.Number("upper"), 5e-5);
        Assert.Equal(2.3437006, row.Number("critical_value"), 1e-6);
        Assert.Equal(0.2817, document["omnibus"].Number("p"), 5e-5);
        Assert.Equal(2, document["omnibus"].Number("df"));
        Assert.Contains("df 2, p 0.2817", Run($"compare {Ovarian} --critical independent").Text);
    }

    [Theory]
    [InlineData("--reference KG")]
    [InlineData("--reference 5")]
    [InlineData("--contrast 1,0,-1 --contrast 0,1,-1")]
    public void Contrasts_against_a_reference(string options)
    {
        JsonNode[] rows = Json($"compare {Ovarian} {options}").Rows();
        Assert.Equal(0.736559 - 0.725806, rows[0].Number("estimate"), 2e-6);
        Assert.Equal(0.647849 - 0.725806, rows[1].Number("estimate"), 2e-6);
        Assert.All(rows, row => Assert.Equal(2.1341319, row.Number("critical_value"), 1e-6));
    }

    [Fact]
    public void A_margin_tests_non_inferiority()
    {
        JsonNode[] rows = Json($"compare {Ovarian} --reference kg --margin 0.25").Rows();
        Assert.Equal([true, false], rows.Select(row => (bool)row["non_inferior"]));
        Assert.Equal([true, false], rows.Select(row => row.Number("lower") > -0.25));
    }

    [Fact]
    public void One_marker_is_compared_between_groups_and_several_within_them()
    {
        string data = "y,g,a,b\n" + string.Concat(Enumerable.Range(0, 60)
            .Select(i => $"{i % 2},{(i < 30 ? "men" : "women")},{(i * 7 % 23) + (i % 2 * 5)},{(i * 5 % 19) + (i % 2 * 6)}\n"));
        JsonNode Compare(string options) => Pipe(data, $"compare - --label y --by g --format json {options}").Json;
        JsonNode[] aucs = Pipe(data, "auc - --label y --by g --marker a --format json").Json.Rows();

        JsonNode between = Compare("--marker a").Row();
        Assert.Equal("men - women", between.Word("contrast"));
        Assert.Equal(aucs[0].Number("estimate") - aucs[1].Number("estimate"), between.Number("estimate"), 1e-12);
        Assert.Equal(["men", "women"], Compare("--marker a --marker b").Rows("omnibus_tests").Select(test => test.Word("group")));
        Assert.Equal(["a", "b"], Compare("--marker a --marker b --between groups").Rows().Select(row => row.Word("marker")));
    }

    [Fact]
    public void Lists_give_the_rows_of_single_calls()
    {
        string[] single =
        [
            .. from target in new[] { "0.9", "0.8" }
               from level in new[] { "0.9", "0.99" }
               select Json($"specificity {Dmd} --sensitivity {target} --level {level}").Row().ToJsonString(),
        ];
        Assert.Equal(single, Json($"specificity {Dmd} --sensitivity 0.9,0.8 --level 0.9,0.99").Rows()
            .Select(row => row.ToJsonString()));
    }

    [Fact]
    public void Options_reach_the_library()
    {
        double[][] rows = [.. File.ReadLines(Repository.PathOf("examples/dmd.csv")).Skip(1)
            .Select(line => line.Split(',').Select(double.Parse).ToArray())];
        RocData data = new RocData([.. rows.Select(row => row[1] == 1)]).AddMarker("pk", [.. rows.Select(row => row[2])]);
        var options = new IntervalOptions
        {
            Methods = [IntervalMethod.Percentile],
            Levels = [0.8],
            Side = Side.Lower,
            Resamples = 300,
            Seed = 7,
            Clip = false,
        };
        Dictionary<string, Statistic> statistics = new()
        {
            ["sensitivity --specificity 0.85 --cutoff interpolate"] = new Sensitivity(0.85) { Cutoff = CutoffRule.Interpolate },
            ["pauc --tpr 0.7,1 --scale mcclish"] = new PartialAuc(0.7, 1) { OverTpr = true, Scale = AreaScale.McClish },
            ["pauc --fpr 0.1,0.3 --model normal --power auto"] =
                new PartialAuc(0.1, 0.3) { Model = CaseModel.Normal, FitPower = true },
            ["threshold --rule closest --cost 3 --prevalence 0.2"] =
                new Threshold { Rule = ThresholdRule.Closest, Cost = 3, Prevalence = 0.2 },
            ["threshold --cutoff 15"] = new Threshold { Rule = ThresholdRule.Given, Cutoff = 15 },
        };
        Assert.All(statistics, pair => Assert.Equal(
            Roc.Analyze(data, pair.Value, options).Intervals.Select(row => (row.Estimate, row.Lower)),
            Json($"{pair.Key} {Dmd} --method percentile --level 0.8 --side lower --resamples 300 --seed 7 --clip no").Rows()
                .Select(row => ((double?)row["estimate"], (double?)row["lower"] ?? (double?)double.NegativeInfinity))));
    }

    [Fact]
    public void A_curve_has_its_points_and_both_kinds_of_limits()
    {
        const string Data = "y,x\n0,1\n0,2\n1,2\n1,3\n";
        JsonNode document = Pipe(Data, "curve - --label y --marker x --specificity 0.5 --format json").Json;
        Assert.Equal(["btii", "band"], document.Rows().Select(row => row.Word("method")));
        Assert.Equal("cutoff is Inf.", document.Rows("points")[^1].Word("note"));
        Assert.Equal("marker,cutoff,specificity,sensitivity\nx,1,0,1\nx,2,0.5,1\nx,3,1,0.5\nx,Inf,1,0\n",
            Pipe(Data, "curve - --label y --marker x --points --format csv").Text);
    }

    [Fact]
    public void A_plan_agrees_with_the_large_sample_formula()
    {
        // At AUC 0.5 the variance is (2n + 1) / (12 n²), so a Wald interval is 0.2 wide at n = 64.5.
        JsonNode document = Json("plan --auc 0.5 --width 0.2 --method wald --runs 1000"), row = document.Row();
        Assert.InRange(row.Number("n_cases"), 63, 67);
        Assert.Equal(row.Number("n_cases"), row.Number("n_controls"));
        Assert.NotEmpty(document.Rows("steps"));
    }

    [Fact]
    public void A_plan_takes_its_markers_from_a_pilot_file()
    {
        JsonNode document = Json($"plan --pilot {Ovarian} --reference kg --width 0.3 --runs 200 --controls-per-case 2");
        JsonNode row = document.Row();
        Assert.Equal("reference", row.Word("contrasts"));
        Assert.Equal(2 * row.Number("n_cases"), row.Number("n_controls"));
        Assert.Equal(3, document["settings"]["fitted"].Rows("cases").Length);
    }

    [Fact]
    public void The_CPU_is_listed_and_passes_its_check()
    {
        Assert.Contains(Json("devices").Rows("devices"), row => row.Word("device") == "cpu" && (bool)row["available"]);
        Assert.Equal([true], Json("devices --check --device cpu").Rows("checks").Select(row => (bool)row["passed"]).Distinct());
    }

    /// <summary>It is slow, so .ci/run asks for it by name.</summary>
    [Fact(Explicit = true)]
    public void Every_kernel_is_exported_in_both_languages()
    {
        using var scratch = new TempFolder();

        JsonNode[] kernels = Json("devices --export", scratch["kernels"]).Rows("kernels");

        Assert.Contains(kernels, row => row.Word("kernel") == "TileAucKernel");
        Assert.All(kernels, row =>
        {
            Assert.Contains($".entry {row.Word("kernel")}(", File.ReadAllText(row.Word("ptx")));
            Assert.Contains($"kernel void {row.Word("kernel")}(", File.ReadAllText(row.Word("opencl")));
        });
    }

    /// <summary>It is slow, so .ci/run asks for it by name.</summary>
    [Fact(Explicit = true)]
    public void The_benchmark_times_every_job_and_names_a_device_that_fails()
    {
        using var scratch = new TempFolder();

        Run("devices --benchmark --device cuda:99 --output", scratch["times.json"]).Fails(1, "cuda:99 is not available");

        JsonNode[] rows = JsonNode.Parse(File.ReadAllText(scratch["times.json"])).Rows("timings");
        Assert.Equal(20, rows.Length);
        Assert.All(rows, row => Assert.Equal(row.Word("device") == "cpu", (bool)row["agrees"] && row.Number("seconds_each") > 0));
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void Help_has_an_example_that_runs(string command)
    {
        using var scratch = new TempFolder();
        string example = Run($"{command} --help").Text.Split("Example:\n  gpuroc ")[1].Split('\n')[0];
        static bool IsWritten(string word) =>
            word == "work" || (Path.GetExtension(word) is ".html" or ".svg" or ".csv" or ".json" && !File.Exists(word));
        string[] words = [.. Words(example).Select(word => IsWritten(word) ? scratch[word] : word)];
        if (command == "merge")
        {
            Run($"auc {Dmd} --method bca --checkpoint", scratch["work"]).Succeeds();
        }

        Assert.Equal(command, words[0]);
        Assert.NotEqual("", Run("", words).Text + scratch.Snapshot());
    }
}
