using System.CommandLine;
using System.Text;

namespace GpuRoc.Cli.Commands;

/// <summary>The help pages. An example is never wrapped, so that it can be pasted.</summary>
internal static class Help
{
    private const int WidestPage = 120, LongestTerm = 28;

    public static string Overview(int? width) => new StringBuilder("Confidence intervals for ROC statistics.\n\n")
        .Append("Usage:\n  gpuroc COMMAND [options]\n  gpuroc COMMAND --help\n  gpuroc --version\n\nCommands:\n")
        .AppendTerms([.. Catalog.Verbs.Select(verb => new Term(verb.Name, verb.Summary))], width)
        .Append(Example(Catalog.Verbs[0])).ToString();

    public static string For(Verb verb, Command command, int? width)
    {
        string arguments = string.Concat(command.Arguments.Select(argument => $" {argument.Name}"));
        string rest = command.TreatUnmatchedTokensAsErrors ? "" : " [sbatch options] -- COMMAND...";
        return new StringBuilder(
            $"{PlainText.Wrap(verb.Summary, width)}\n\nUsage:\n  gpuroc {verb.Name}{arguments} [options]{rest}\n")
            .Append(Example(verb)).Append("\nOptions:\n")
            .AppendTerms(
            [
                .. command.Arguments.Select(argument => new Term(argument.Name, argument.Description!)),
                .. command.Options.Select(option => new Term($"{option.Name} {option.HelpName}".TrimEnd(), option.Description!)),
            ], width).ToString();
    }

    /// <summary>Every command and option. The packages' functions, types and help are made from it.</summary>
    public static Fields ForPrograms() =>
        new Fields().With("version", Names.Version).With("commands", Catalog.Verbs.Select(ForPrograms).ToArray());

    private static Fields ForPrograms(Verb verb)
    {
        var line = new CommandLine(verb.Name);
        var job = verb.Create(line) as JobCommand;
        return new Fields().With("name", verb.Name).With("summary", verb.Summary).With("page", verb.ShowsPage)
            .With("input", job is null ? null : Names.Key(job.Input)).With("shape", job is null ? null : Names.Key(job.Shape))
            .With("options", line.Keys.Select(key => new Fields().With("name", key.Name).With("value", key.Value)
                .With("shape", Names.Key(key.Shape)).With("help", key.Help)).ToArray());
    }

    private static string Example(Verb verb) => $"\nExample:\n  gpuroc {verb.Name} {verb.Example}\n";

    private static StringBuilder AppendTerms(this StringBuilder page, Term[] terms, int? width)
    {
        int room = Math.Min(width ?? WidestPage, WidestPage);
        int indent = room < 70 ? 6 : Math.Min(terms.Max(term => term.Name.Length), LongestTerm) + 4;
        string newLine = "\n" + new string(' ', indent);
        foreach (Term term in terms)
        {
            page.Append(term.Name.Length + 4 > indent ? $"  {term.Name}{newLine}" : $"  {term.Name}".PadRight(indent))
                .Append(PlainText.Wrap(term.Meaning, room - indent).Replace("\n  ", newLine)).Append('\n');
        }

        return page;
    }

    private sealed record Term(string Name, string Meaning);
}
