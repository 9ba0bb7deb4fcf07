using System.Text.Json.Nodes;
using GpuRoc.Cli.Commands;
using GpuRoc.Cli.Tests.Commands;
using GpuRoc.Cli.Wording;

namespace GpuRoc.Cli.Tests.Output;

/// <summary>A message's rows and options can be told from a user's names, whatever those look like.</summary>
public class MessageTests
{
    [Fact]
    public void JSON_has_each_warning_as_a_sentence_and_as_fields()
    {
        const string Data = "y,row 7 --by,g\n1,1,a\n1,2,a\n,5,a\n0,3,a\n0,4,a\n";
        JsonNode document = Runner.Pipe(Data, "auc - --label y --by g --format json").Json;
        JsonNode Of(string kind) => Assert.Single(document.Rows("messages"), message => message.Word("kind") == kind);

        Assert.Equal(document.Rows("warnings").Select(text => (string)text),
            document.Rows("messages").Select(message => message.Word("text")));
        Assert.Equal(("note", 4.0), (Of("dropped_rows").Word("severity"), Of("dropped_rows").Number("row")));
        Assert.Equal(("row 7 --by", "a"), (Of("separation").Word("marker"), Of("separation").Word("group")));
        Assert.Equal(("lower_is_positive", null), (Of("direction").Word("option"), Of("direction")["row"]));
        Assert.Equal(
            "row 7 --by", Assert.Single(Of("direction").Rows("parts"), part => part["option"] is not null).Word("value"));
    }

    [Fact]
    public void A_listener_gets_an_error_in_parts()
    {
        List<Message> heard = [];
        var terminal = new Terminal(new MemoryStream("y,row 7\n1,1\n0,2\n1,3\n0,--x\n"u8.ToArray()), Stream.Null,
            TextWriter.Null)
        { Listener = heard.Add };

        Assert.Equal(1, App.Run(["auc", "-", "--label", "y"], terminal, default));
        Message error = Assert.Single(heard);
        Assert.Equal((Severity.Error, "data"), (error.Severity, error.Kind));
        Assert.Equal([5], error.Parts.Select(part => part.Row).OfType<int>());
        Assert.Equal(["missing", "highest", "lowest", "marker"], error.Parts.Select(part => part.Option).OfType<string>());
    }

    [Fact]
    public void No_name_can_forge_a_mark()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++)
        {
            string name = new(random.GetItems("\u0002\u0003\u0004\u0005 -a7".AsSpan(), random.Next(12)));
            List<MessagePart> parts =
                Mention.PartsOf($"In {Mention.Name(name)}, row {Mention.Row(3)}: add {Mention.Option("--by", name)}.");

            Assert.Equal(
                [(3, null), (null, "by")], parts.Select(part => (part.Row, part.Option)).Where(part => part != (null, null)));
        }
    }
}
