using System.Text.Json.Nodes;
using GpuRoc.Cli.Tests.Commands;
using static GpuRoc.Cli.Tests.Commands.Runner;

namespace GpuRoc.Cli.Tests.Input;

/// <summary>Every layout of the same data gives the result of one wide file.</summary>
public sealed class JoinTests : IDisposable
{
    private const string ClassFile = "examples/simulated-classes.csv", ReaderFile = "examples/simulated-readers.csv";
    private const string Read = "--label truth --marker score --id case --reader reader --modality modality";

    private static readonly string[][] Patients = Cells("examples/ovarian.csv");
    private readonly TempFolder scratch = new();

    private static string Paired => Json("compare examples/ovarian.csv --label popind --marker alb --marker tp").Results();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_file_for_each_model_is_joined_whatever_its_order()
    {
        string alb = Write("alb.csv", "id,y,p", Patients, row => $"{row[0]},{row[5]},{row[1]}");
        string tp = Write("tp.csv", "p,id", Patients.Reverse(), row => $"{row[2]},{row[0]}");

        Assert.Equal(Paired, Json("compare --label y --id id", alb, tp).Results());
        Run("compare --label y", alb, tp).Fails(2, "--id");
    }

    [Theory]
    [InlineData("files")]
    [InlineData("visits")]
    [InlineData("long")]
    public void A_subject_without_a_class_is_dropped_once_and_from_its_own_group(string form)
    {
        (int Id, string Y, string G)[] all =
            [.. Enumerable.Range(0, 24).Select(i => (i, i == 5 ? "" : $"{i % 2}", $"g{i / 12}"))];
        string File(string name, string header, Func<(int Id, string Y, string G), string> line) =>
            scratch.Write(name, Made.Csv(header, all.Select(line)));
        string[] words = form switch
        {
            "files" => [File("y.csv", "id,y", r => $"{r.Id},{r.Y}"), File("s.csv", "id,g,s", r => $"{r.Id},{r.G},{r.Id}")],
            "visits" => [File("a.csv", "id,y,g,s", r => $"{r.Id},{r.Y},{r.G},\n{r.Id},,,{r.Id}")],
            _ => [File("a.csv", "id,y,g,m,s", r => $"{r.Id},{r.Y},{r.G},old,{r.Id}"), "--long", "m"],
        };

        Assert.Equal(
            [("g0", 1.0, 0.0), ("g1", 0.0, 0.0)],
            Json("auc --label y --id id --by g", words).Rows()
                .Select(row => (row.Word("group"), row.Number("n_dropped"), row.Number("n_ungrouped"))));
    }

    [Fact]
    public void A_long_file_gives_paired_markers()
    {
        string file = Write(
            "long.csv", "id,y,test,value", Patients, row => $"{row[0]},{row[5]},tp,{row[2]}\n{row[0]},{row[5]},alb,{row[1]}");

        Assert.Equal(Paired, Json("compare --label y --id id --long test", file).Results());
        Run("compare --label y --id id", file).Fails(1, "rows 2 and 3", "--long");
    }

    [Fact]
    public void Rows_that_do_not_match_are_reported()
    {
        string a = Write("a.csv", "id,y,p", Patients, row => $"{row[0]},{row[5]},{row[4]}");
        string fewer = Write("fewer.csv", "id,q", Patients[2..], row => $"{row[0]},{row[3]}");
        string other = Write("other.csv", "id,y,q", Patients, row => $"{row[0]},{(row[0] == "1" ? "1" : row[5])},{row[3]}");

        Outcome joined = Run("compare --label y --id id --format json", a, fewer);

        Assert.Contains("no row for 2 ids: '1' and '2'", joined.Error);
        Assert.Equal(2, joined.Json.Row().Number("n_dropped"));
        Run("compare --label y --id id", a, other).Fails(1, "disagree on 'y'", "id '1'");
    }

    [Fact]
    public void The_scores_of_classes_are_found_by_name()
    {
        string[][] rows = Cells(ClassFile);
        string old = Write("old.csv", "normal,class,id,Carcinoma,adenoma", rows, r => $"{r[4]},{r[1]},{r[0]},{r[3]},{r[2]}");
        string newer = Write("new.csv", "id,carcinoma,normal,adenoma", rows.Reverse(), r => $"{r[0]},{r[6]},{r[7]},{r[5]}");
        static string[] Estimates(JsonNode result) =>
            [.. result.Rows().Select(row =>
                $"{row["marker"]} {row["class"]} {row["contrast"]} {row.Number("lower"):F12}").Order()];

        Assert.Equal(
            Estimates(Json($"multiclass {Classes}")),
            Estimates(Json("multiclass --label class --id id", old, newer)));
        Run($"multiclass {ClassFile} --label class --marker old_normal --marker old_adenoma --scores old_")
            .Fails(1, "no scores for 'carcinoma'");
    }

    [Fact]
    public void Several_labels_have_a_row_each_and_an_unknown_one_is_left_out()
    {
        const string Table = "cat,dog,p_dog,p_cat\n1,0,.1,.9\n1,1,.8,.3\n0,1,.7,.4\n0,0,.75,.2\n,0,.2,.99\n";

        JsonNode[] rows = Pipe(Table, "multiclass - --label cat --label dog --scores p_ --format json").Json.Rows();

        Assert.Equal(
            [(null, (0.75 + (5 / 6.0)) / 2), ("dog", 5 / 6.0), ("cat", 0.75)],
            rows.Select(row => (row.Word("class"), row.Number("estimate"))),
            (a, b) => a.Item1 == b.Item1 && Math.Abs(a.Item2 - b.Item2) < 1e-12);
    }

    [Fact]
    public void A_row_for_each_subject_and_class_is_the_wide_file()
    {
        string[] names = ["adenoma", "carcinoma", "normal"];
        string Long(string name, int first) => Write(name, "id,class,of,p", Cells(ClassFile), row =>
            string.Join('\n', names.Select((kind, k) => $"{row[0]},{row[1]},{kind},{row[first + k]}")));

        Assert.Equal(
            Json($"multiclass {Classes}").Results(),
            Json("multiclass --label class --id id --long of", Long("old.csv", 2), Long("new.csv", 5)).Results());
    }

    [Fact]
    public void So_is_a_row_for_each_subject_and_label()
    {
        const string Wide = "cat,dog,p_cat,p_dog\n1,0,.9,.1\n1,1,.3,.8\n0,1,.4,.7\n0,0,.2,.75\n,0,.99,.2\n";
        const string Long = "id,name,has,p\n1,cat,1,.9\n1,dog,0,.1\n2,dog,1,.8\n2,cat,1,.3\n3,cat,0,.4\n3,dog,1,.7\n"
            + "4,cat,0,.2\n4,dog,0,.75\n5,dog,0,.2\n";
        const string Line = "multiclass - --label has --id id --long name";
        static IEnumerable<(string, double, double)> Limits(Outcome outcome) =>
            outcome.Json.Rows().Select(row => (row.Word("class"), row.Number("lower"), row.Number("upper")));

        Outcome read = Pipe(Long, $"{Line} --format json");

        Assert.Equal(Limits(Pipe(Wide, "multiclass - --label cat --label dog --scores p_ --format json")), Limits(read));
        Assert.Contains("'cat' has no row for 1 id", read.Error);
        Pipe(Long + "5,dog,1,.3\n", Line).Fails(1, "rows 10 and 11");
        Pipe(Long.Replace("cat", "0").Replace("dog", "1"), Line).Fails(1, "disagree on 'has'");
        Assert.Equal(Limits(read), Limits(Pipe(Long.Replace(",1,.", ",2,."), $"{Line} --positive 2 --format json")));
        Assert.Equal("name", read.Json["settings"].Word("long"));
    }

    [Theory]
    [InlineData("whole.csv gap.csv")]
    [InlineData("truth.csv whole.csv gap.csv")]
    [InlineData("truth.csv scores.csv")]
    [InlineData("wide.csv scores.csv --label b")]
    public void A_score_that_one_file_lacks_is_never_made_up(string words)
    {
        // Both labels' scores are perfect. Subject 1 has the label a.
        (int Id, char Label, int Has)[] rows =
            [.. Enumerable.Range(1, 8).SelectMany(id => new[] { (id, 'a', id % 2), (id, 'b', id / 2 % 2) })];
        Write("whole.csv", "id,name,y,p", rows, row => $"{row.Id},{row.Label},{row.Has},{1 + row.Has}");
        Write("gap.csv", "id,name,y,p", rows[1..], row => $"{row.Id},{row.Label},{row.Has},{1 + row.Has}");
        Write("scores.csv", "id,name,p", rows[1..], row => $"{row.Id},{row.Label},{1 + row.Has}");
        Write("truth.csv", "id,name,y", rows, row => $"{row.Id},{row.Label},{row.Has}");
        Write("wide.csv", "id,a,b", rows.Chunk(2), own => $"{own[0].Id},{own[0].Has},{own[1].Has}");
        string[] given = [.. words.Split(' ').Select(word => word.Contains('.') ? scratch[word] : word)];

        JsonNode[] found = Json($"multiclass --id id --long name --label {(words.Contains("wide") ? "a" : "y")}", given).Rows();

        Assert.All(found, row => Assert.Equal(row.Word("contrast") is null ? 1 : 0, row.Number("estimate")));
        Assert.Equal(1, found[^1].Number("n_dropped"));
    }

    [Fact]
    public void Labels_and_their_scores_may_be_two_files_with_one_header()
    {
        string truth = scratch.Write("truth.csv", "id,cat,dog\n1,1,0\n2,1,1\n3,0,1\n100000,0,0\n");
        string scores = scratch.Write("scores.csv", "id,cat,dog\n1e+05,.2,.75\n3,.4,.7\n2,.3,.8\n1,.9,.1\n");

        Assert.All(
            Json("multiclass --label cat --label dog --id id", truth, scores).Rows(),
            row => Assert.Equal(0.75, row.Number("estimate"), 1e-12));
    }

    [Fact]
    public void A_long_files_model_has_its_own_direction_and_its_subjects_are_counted()
    {
        const string Long = "id,y,m,p\n1,0,a,1\n1,0,b,9\n2,1,a,2\n2,1,b,8\n3,,a,3\n3,,b,7\n";

        JsonNode[] rows = Pipe(Long, "auc - --label y --id id --long m --lower-is-positive b --format json").Json.Rows();

        Assert.All(rows, row => Assert.Equal((1, 1), (row.Number("estimate"), row.Number("n_dropped"))));
        Pipe(Long, "auc - --label y --id id --long m --lower-is-positive c").Fails(1, "no column or marker 'c'");
        Assert.Contains("leave it out of", Pipe(Long, "auc - --label y --id id --long m --lower-is-positive a").Error);
    }

    [Fact]
    public void A_wide_reader_study_is_the_long_one()
    {
        var subjects = Cells(ReaderFile).GroupBy(row => row[2]).ToArray();
        string header = "truth," + string.Join(',', subjects[0].Select(row => $"{row[1]}_{row[0]}"));
        string wide =
            Write("wide.csv", header, subjects, own => $"{own.First()[3]},{string.Join(',', own.Select(row => row[4]))}");

        Assert.Equal(
            Json($"readers {Readers}").Results(),
            Json("readers --label truth --scores aided_ --scores unaided_", wide).Results());
        Assert.Equal(
            "aided - unaided_E",
            Json("readers --label truth --scores aided_ --algorithm unaided_E", wide).Rows()[^1].Word("contrast"));
    }

    [Fact]
    public void A_reading_that_is_missing_or_repeated_is_named()
    {
        string[] lines = File.ReadAllLines(Repository.PathOf(ReaderFile));

        Pipe(string.Join('\n', lines[..^1]), $"readers - {Read}").Fails(1, "case '70'", "unaided: E");
        Pipe(string.Join('\n', [.. lines, lines[1]]), $"readers - {Read}").Fails(1, "rows 2 and 702", "once in a modality");
    }

    private static string[][] Cells(string file) =>
        [.. File.ReadLines(Repository.PathOf(file)).Skip(1).Select(line => line.Split(','))];

    private string Write<T>(string name, string header, IEnumerable<T> rows, Func<T, string> line) =>
        scratch.Write(name, string.Join('\n', rows.Select(line).Prepend(header)));
}
