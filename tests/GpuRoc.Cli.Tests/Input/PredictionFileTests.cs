using System.IO.Compression;
using System.Text;
using GpuRoc.Cli.Input;
using GpuRoc.Cli.Tests.Commands;
using static GpuRoc.Cli.Tests.Commands.Made;

namespace GpuRoc.Cli.Tests.Input;

/// <summary>Files of predictions as competitions, benchmarks and data capture systems lay them out.</summary>
public sealed class PredictionFileTests : IDisposable
{
    private static readonly (int Y, double S)[] Rows = Subjects(120);

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void A_submission_may_have_the_header_of_its_solution()
    {
        string solution = temp.Write("solution.csv", Csv("id,target,Usage", Rows.Select((row, i) => $"{i},{row.Y},Public")));
        string submission = temp.Write("submission.csv", Csv("id,target", Rows.Select((row, i) => $"{i},{row.S}").Reverse()));

        HasTheAuc("auc --id id --label target", solution, submission);
        Assert.Contains(
            "name it after the file of the classes", Runner.Run("auc --id id --label target", submission, solution).Error);
    }

    [Fact]
    public void A_trial_is_named_by_two_columns_of_files_without_a_header()
    {
        string key = temp.Write(
            "key", string.Concat(Rows.Select((row, i) => $"spk{i / 9} utt{i % 9} {(row.Y == 1 ? "" : "non")}target\n")));
        string scores =
            temp.Write("scores", string.Concat(Rows.Select((row, i) => $"spk{i / 9} utt{i % 9} {row.S}\n").Reverse()));

        HasTheAuc("auc --id 1 --id 2 --label 3 --positive target", key, scores);
    }

    [Fact]
    public void A_subjects_visits_are_joined_in_any_order_unless_they_disagree()
    {
        string[] visits = [.. Rows.SelectMany((row, i) => new[] { $"{i},first,{row.S},,A", $"{i},last,,{row.Y}," })];
        new Random(1).Shuffle(visits);
        string File(params string[] more) => temp.Write("visits.csv", Csv("record_id,event,s,y,site", [.. visits, .. more]));
        const string Line = "auc --label y --marker s --by site";

        HasTheAuc($"{Line} --id record_id", File());
        Assert.Contains("disagree on 'y'", Runner.Run($"{Line} --id record_id", File("0,extra,,1,")).Error);
        Assert.Contains("both hold record_id '0'", Runner.Run($"{Line} --id record_id", File("0,extra,9,,")).Error);
        Assert.Contains("name its column with --id", Runner.Run("auc --label y --marker s", File()).Error);
    }

    [Theory]
    [InlineData("y,s", "{0},{1}", ",\nN,120\nMedian,3.5\nMax,7")]
    [InlineData("id,y,s", "{2},{0},{1}", "\nMax,1,7\nCut-off,0,3")]
    [InlineData("id,y,s", "P{2},{0},{1}", ",,\nMin:,0,1\nMax:,1,7")]
    public void Summaries_below_a_gap_are_skipped_with_a_notice(string header, string form, string summary)
    {
        string file =
            temp.Write("a.csv", Csv(header, Rows.Select((row, i) => string.Format(null, form, row.Y, row.S, i))) + summary);

        Assert.Contains("ends above row 123", HasTheAuc("auc --label y", file));
    }

    [Theory]
    [InlineData("P", "Total,20,40", "a total stands among the subjects")]
    [InlineData("P", "# second batch", "it has 1 cell, but row 1 has 3")]
    [InlineData("", "Site B", "it has 1 cell, but row 1 has 3")]
    public void Subjects_below_a_total_or_a_note_are_not_skipped_with_it(string upper, string between, string error) =>
        Runner.Run("auc --label y --marker s", Cohorts(upper, between)).Fails(1, "row 62", error);

    [Fact]
    public void A_second_cohort_below_a_gap_may_have_other_ids() => HasTheAuc("auc --label y --marker s", Cohorts("", ""));

    [Fact]
    public void A_class_called_N_below_a_gap_is_no_summary() => HasTheAuc("auc --label y", temp.Write("a.csv", Csv(
        "y,s", [.. Rows.Where(row => row.Y == 1).Select(row => $"Y,{row.S}"), "",
            .. Rows.Where(row => row.Y == 0).Select(row => $"N,{row.S}")])));

    [Fact]
    public void Wekas_star_is_not_part_of_a_number() =>
        HasTheAuc("auc --label actual --positive 2:yes --marker 3", temp.Write("a.csv", Csv(
        "actual,distribution,", Rows.Select(row => $"{(row.Y == 1 ? "2:yes" : "1:no")},0,{(row.S > 0.5 ? "*" : "")}{row.S}"))));

    [Theory]
    [InlineData("$FL2@(#) SPSS DATA FILE", "an SPSS file")]
    [InlineData("<stata_dta><header>", "a Stata file")]
    [InlineData("r\u0002\u0001\0", "a Stata file")]
    [InlineData("\0\0\0\0\0\0\0\0\0\0\0\0\u00c2\u00ea\u0081`", "a SAS data set")]
    [InlineData("HEADER RECORD*******LIBRARY HEADER RECORD", "a SAS transport file")]
    [InlineData("A study\nN0:2\nN1:2\nNR:2\nNM:1\nBEGIN DATA:\n-1,1,0,0\n", "an iMRMC file")]
    [InlineData("\u0080\u0004\u0095", "a Python pickle")]
    public void A_format_that_is_not_read_is_named(string start, string name) =>
        Load.Fails(1, () => Load.Bytes(Encoding.Latin1.GetBytes(start)), $"is {name}, which gpuroc does not read.");

    [Theory]
    [InlineData("{\"ill\":1,\"s\":1}\n{\"ill\":0,\"s\":", "row 2: the JSON object is never closed")]
    [InlineData("{\"ill\":1,\"s\":1}\n\n{'ill': 0, 's': 2}\n", "row 3: this is not valid JSON")]
    [InlineData("{\"ill\":1,\"s\":1}\nepoch 3\n", "row 2: 'epoch 3' stands where a JSON object should start")]
    [InlineData("# run 7\r\n// a, b\r\n{\"ill\":1,\"s\":1}\r\n", "row 1: '# run 7' stands where a JSON object should start")]
    [InlineData("```json\n[{\"ill\":1,\"s\":1}]\n```\n", "row 1: '```json' stands where a JSON object should start")]
    [InlineData("{\"ill\":1,\"s\":1,\"s\":2}\n{}", "two values for 's'")]
    [InlineData("{\"ill\":[1,0],\"s\":[1,2]}", "holds a single JSON object")]
    public void Bad_JSON_is_refused_by_its_row(string text, string error) => Load.Faults(text, Load.Ill, error);

    [Fact]
    public void JSON_has_the_limits_of_other_formats()
    {
        string text = string.Concat(Rows.Select((row, i) => $"{{\"ill\":{row.Y},\"s\":{row.S},\"k{i % 9}\":1}}\n"));

        Load.Faults(text, Load.Ill with { Limits = new() { Rows = 100 } }, "more than 100 rows");
        Load.Faults(text, Load.Ill with { Limits = new() { Columns = 10 } }, "more than 10 columns");
        Load.Faults(text, Load.Ill with { Limits = new() { Scores = 500 } }, "more than 500 scores");
        Load.Faults(text, Load.Ill with { Limits = new() { Held = 1000 } }, "more than 1,000 bytes");
        Load.Faults($"{{\"ill\":\"{new string('x', InputLimits.RowLength)}\"}}", Load.Ill, "characters in one object");
    }

    [Fact]
    public void Random_JSON_is_read_to_the_bit()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            double[] scores = [1, 2, .. Enumerable.Range(0, random.Next(40)).Select(_ => random.GetItems(
                [double.NaN, double.NegativeInfinity, 1.234, random.Normal() * Math.Pow(10, random.Next(-300, 300))], 1)[0])];
            string Record(double score, int row)
            {
                string[] pairs =
                [
                    $"\"ill\": {row % 2}", "\"text\": \"NaN } \\\" {Infinity \\\\\"",
                    "\"s\": " + (double.IsNaN(score)
                        ? random.GetItems(["NaN", "null", "[]"], 1)[0]
                        : $"{score:R}".Replace("∞", "Infinity")),
                ];
                random.Shuffle(pairs);
                return $"{{{string.Join(seed % 3 == 0 ? ",\r\n  " : ", ", pairs)}}}";
            }

            string text =
                seed % 2 == 0 ? string.Join('\n', scores.Select(Record)) : $"[{string.Join(',', scores.Select(Record))}]";
            Encoding encoding = seed % 5 == 0 ? Encoding.Unicode : Encoding.UTF8;
            LoadedData loaded = Load.Bytes([.. seed % 4 == 0 ? [] : encoding.Preamble, .. encoding.GetBytes(text)]);

            Assert.Equal(scores, loaded.Scores());
            Assert.Equal(scores.Select((_, row) => row % 2 == 1), loaded.Data.IsCase);
        }
    }

    [Fact]
    public void A_field_of_an_array_may_have_brackets_in_its_name_but_no_shape()
    {
        LoadedData loaded = Load.Bytes(Npy("[('ill', '|b1'), ('CK (U/l)', '|u1')]", "2,", [1, 70, 0, 30]));

        Assert.Equal(["CK (U/l)"], loaded.Markers);
        Assert.Equal([70, 30], loaded.Scores());
        Load.Fails(1, () => Load.Bytes(Npy("[('ill', '|b1'), ('p', '|u1', (2,))]", "1,", [1, 2, 3])), "neither real numbers");
    }

    [Fact]
    public void An_array_is_checked_before_its_memory_is_taken()
    {
        static byte[] Zeros(string shape, int bytes) => Npy("'<f8'", shape, new byte[bytes]);

        Load.Fails(1, () => Load.Bytes(Zeros("100000001,", 8)), "more than 100,000,000 rows");
        Load.Fails(1, () => Load.Bytes(Zeros("2, 1000001", 8)), "more than 1,000,000 columns");
        Load.Fails(1, () => Load.Bytes(Zeros("1000000, 1000", 8)), "bytes in one array");
        Load.Fails(1, () => Load.Bytes(Zeros("1000,", 80)), "cut short");
        Load.Fails(1, () => Load.Bytes(Zeros("4,", 80)), "more was written after it");
        Load.Fails(1, () => Load.Bytes(Zeros("4, 2, 2", 128)), "Flatten it");
    }

    /// <summary>The script writes each file beside a CSV of the same numbers, and lists the calls that must then agree.</summary>
    [Fact]
    public void What_Python_saves_is_read_as_its_CSV_is()
    {
        string script = Repository.PathOf("tests/GpuRoc.Cli.Tests/Input/Writers/predictions.py");
        Outcome written = Outcome.Of(new(Needs.Python("numpy", "pandas", "openpyxl"), [script, temp.Folder]));
        string[][] calls = [.. written.Output.TrimEnd().Split('\n').Select(line => line.TrimEnd().Split('|'))];

        Assert.True(calls.Length > 60, written.Error);
        Assert.All(calls, call =>
        {
            Outcome Of(string line) => Runner.Run(
                "", [.. line.Split(' ').Select(word => File.Exists(temp[word]) ? temp[word] : word), "--format", "json"]);
            double[] Estimates(string line) => [.. Of(line).Json.Rows().Select(row => row.Number("estimate"))];
            if (call[1] is ['!', .. string error])
            {
                Assert.Contains(error, Of(call[0]).Error);
                return;
            }

            Assert.Equal(Estimates(call[1]), Estimates(call[0]));
        });
    }

    [Fact]
    public void A_damaged_archive_is_refused()
    {
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            archive.CreateEntry("ill.npy").Open().Write(new byte[100]);
        }

        Load.Fails(1, () => Load.Bytes(bytes.ToArray()), "is not one whole NumPy array");
        Load.Fails(1, () => Load.Bytes(bytes.ToArray()[..50]), "damaged or unfinished");
    }

    private static byte[] Npy(string type, string shape, byte[] values)
    {
        byte[] header = Encoding.ASCII.GetBytes($"{{'descr': {type}, 'fortran_order': False, 'shape': ({shape}), }}\n");
        return [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. header, .. values];
    }

    /// <summary>Half of the subjects, a line, and the other half with ids such as P60.</summary>
    private string Cohorts(string upper, string between) => temp.Write("a.csv", Csv(
        "id,y,s", Rows.Select((row, i) => $"{(i == 60 ? $"{between}\n" : "")}{(i < 60 ? upper : "P")}{i},{row.Y},{row.S}")));

    /// <summary>Returns what was said on the way.</summary>
    private static string HasTheAuc(string line, params string[] files)
    {
        Outcome outcome = Runner.Run(line, [.. files, "--format", "json"]);
        Assert.Equal(Made.Auc(Rows), outcome.Json.Row().Number("estimate"), 1e-12);
        Assert.Equal(0, outcome.Json.Row().Number("n_dropped"));
        return outcome.Error;
    }
}
