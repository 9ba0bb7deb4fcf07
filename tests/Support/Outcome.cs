using System.Diagnostics;
using System.Text.Json.Nodes;

namespace GpuRoc.Testing;

/// <summary>How a run of the command, or of another program, ended.</summary>
internal sealed record Outcome(int Code, string Output, string Error)
{
    /// <summary>The standard output of a run that must have succeeded.</summary>
    public string Text => Succeeds().Output;

    public JsonNode Json => JsonNode.Parse(Text);

    /// <summary>Runs a program to its end, with the given text, if any, as its standard input.</summary>
    public static Outcome Of(ProcessStartInfo start, string input = null)
    {
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        start.RedirectStandardInput |= input is not null;
        using Process process = Process.Start(start);
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        if (input is not null)
        {
            process.StandardInput.Write(input);
            process.StandardInput.Close();
        }

        process.WaitForExit();
        return new Outcome(process.ExitCode, output.Result, error.Result);
    }

    public Outcome Succeeds()
    {
        Assert.True(Code == 0, $"Exit {Code}: {Error}");
        return this;
    }

    public void Fails(int code, params string[] parts)
    {
        Assert.True(Code == code && parts.All(Error.Contains),
            $"Wanted exit {code} and [{string.Join("|", parts)}]; got {Code}: {Error}");
        Assert.Equal("", Output);
    }
}
