using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace GpuRoc.Cli.Graphics;

/// <summary>Builds the page as a tree, so that text can never become markup.</summary>
internal static partial class Html
{
    // The empty string forces an end tag, since HTML does not read <td/> as closed.
    public static XElement Tag(string name, params object?[] content) => new(name, "", content.Select(Safe));

    public static XAttribute Class(string name) => new("class", name);

    public static XAttribute Attribute(string name, string value) => new(name, value);

    /// <summary>Content that is folded away when it is long enough to bury what follows.</summary>
    public static XElement Folded(bool fold, string summary, XElement content) =>
        fold ? Tag("details", Tag("summary", summary), content) : content;

    /// <summary>Sets the command-line options in a sentence as code, which is not broken at its hyphens.</summary>
    public static IEnumerable<object> WithOptionsAsCode(string sentence) =>
        Option().Split(sentence).Select((part, i) => i % 2 == 1 ? Tag("code", part) : (object)part);

    [GeneratedRegex("(?<= )(--[a-z][a-z-]{0,30})")]
    private static partial Regex Option();

    private static object? Safe(object? content) => content switch
    {
        string text => Lettering.Visible(text),
        IEnumerable<object?> many => many.Select(Safe),
        _ => content,
    };
}
