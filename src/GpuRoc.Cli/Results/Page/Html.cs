using System.Xml.Linq;

namespace GpuRoc.Cli.Results;

/// <summary>Builds the page as a tree, so that text can never become markup.</summary>
internal static class Html
{
    // The empty string forces an end tag, since HTML does not read <td/> as closed.
    public static XElement Tag(string name, params object?[] content) => new(name, "", content.Select(Safe));

    public static XAttribute Class(string name) => new("class", name);

    public static XAttribute Attribute(string name, string value) => new(name, value);

    /// <summary>Content that is folded away when it is long enough to bury what follows.</summary>
    public static XElement Folded(bool fold, string summary, XElement content) =>
        fold ? Tag("details", Tag("summary", summary), content) : content;

    /// <summary>Sets the options in a message as code, which is not broken at its hyphens.</summary>
    public static IEnumerable<object> WithOptionsAsCode(Message message) =>
        message.Parts.Select(part => part.Option is null ? part.Text : (object)Tag("code", part.Text));

    private static object? Safe(object? content) => content switch
    {
        string text => Lettering.Visible(text),
        IEnumerable<object?> many => many.Select(Safe),
        _ => content,
    };
}
