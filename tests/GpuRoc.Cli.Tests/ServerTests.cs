using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;
using GpuRoc.Cli.Serving;

namespace GpuRoc.Cli.Tests;

/// <summary>The packages' protocol. Their own tests cover the life of the process.</summary>
public class ServerTests
{
    private const string Columns =
        """ "rows":5,"columns":[{"name":"y","type":"uint8","levels":["no","yes",""]},{"name":"x","type":"float64"}] """;

    // Of the four pairs, three have the case above the control.
    private static readonly byte[] Values = [0, 0, 2, 1, 1, .. MemoryMarshal.AsBytes<double>([1, 3, 9, 2, 4])];

    [Fact]
    public void Requests_are_answered_in_turn_and_a_refusal_stops_nothing()
    {
        (int exit, JsonNode[] replies) = Serve(
            Analysis("--level=95", "[]"), Analysis("--level=0.9", """["text"]"""), Line("""{"names":["patient_id","1.0"]}"""));

        Assert.Equal([0, 2, 0, 0], replies.Select(reply => (int)reply["status"]).Prepend(exit));
        Assert.Equal("level", (string)replies[0]["said"][0]["option"]);
        Assert.Equal(0.75, (double)replies[1]["document"]["results"][0]["estimate"]);
        Assert.Equal(3, (int)replies[1]["said"][0]["row"]);
        Assert.Equal(["text"], replies[1]["views"].AsObject().Select(view => view.Key));
        Assert.Equal("""[true,false]["patient_id","1"]""",
            replies[2]["are_ids"].ToJsonString() + replies[2]["shown"].ToJsonString());
    }

    [Theory]
    [InlineData("auc data.csv")]
    [InlineData("""{"words":[1]}""")]
    [InlineData("""{"rows":1,"columns":[{"name":"y","type":"complex"}]}""")]
    [InlineData("""{"rows":1000,"columns":[{"name":"y","type":"float64"}]}""")]
    public void A_request_that_cannot_be_read_is_the_last(string request)
    {
        (int exit, JsonNode[] replies) = Serve(Line(request), Analysis("--level=0.9", "[]"));

        Assert.Equal(1, exit);
        Assert.StartsWith("The request cannot be read", (string)Assert.Single(replies)["said"][0]["text"]);
    }

    private static byte[] Line(string text) => Encoding.UTF8.GetBytes($"{text}\n");

    private static byte[] Analysis(string option, string views) =>
        [.. Line($$"""{"words":["auc","the table","--label=y","{{option}}"],"views":{{views}},{{Columns}}}"""), .. Values];

    private static (int Exit, JsonNode[] Replies) Serve(params byte[][] requests)
    {
        var replies = new MemoryStream();
        int exit = new Server(new MemoryStream([.. requests.SelectMany(bytes => bytes)]), replies).Run(default);
        string[] lines = Encoding.UTF8.GetString(replies.ToArray()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return (exit, [.. lines.Select(line => JsonNode.Parse(line)).Where(line => line["status"] is not null)]);
    }
}
