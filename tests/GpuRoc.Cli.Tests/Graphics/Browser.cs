using System.Diagnostics;
using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace GpuRoc.Cli.Tests.Graphics;

/// <summary>What headless Chromium made of a page.</summary>
/// <param name="Text">All text on the page.</param>
/// <param name="Tags">The names of the elements in its body.</param>
/// <param name="Faults">Labels that overlap or are cut off, repeated ids, dead links, and anything fetched.</param>
internal sealed partial record Browser(string Text, string[] Tags, string[] Faults)
{
    private const string Probe = """
        <script>
        document.currentScript.remove();
        document.querySelectorAll('details').forEach(d => d.open = true);
        const all = selector => [...document.querySelectorAll(selector)], faults = [];
        for (const svg of all('svg')) {
          const edge = svg.getBoundingClientRect();
          const labels = [...svg.querySelectorAll('text')].map(t => [t.textContent, t.getBoundingClientRect()]);
          labels.forEach(([text, a], i) => {
            if (a.left < edge.left - 1 || a.right > edge.right + 1 || a.top < edge.top || a.bottom > edge.bottom)
              faults.push(`cut off: ${text}`);
            for (const [other, b] of labels.slice(0, i))
              if (a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom)
                faults.push(`overlap: ${text} | ${other}`);
          });
        }
        if (document.documentElement.scrollWidth > innerWidth) faults.push('the page is wider than the window');
        all('[id]').filter(e => document.getElementById(e.id) !== e).forEach(e => faults.push(`repeated id: ${e.id}`));
        all('a').filter(a => !document.getElementById(a.hash.slice(1))).forEach(a => faults.push(`dead link: ${a.href}`));
        all('[src], link').forEach(e => faults.push(`outside file: ${e.outerHTML}`));
        const Tags = [...new Set(all('body *').map(e => e.localName))];
        document.body.textContent = JSON.stringify({ Text: document.body.textContent, Tags, Faults: faults });
        </script>
        """;

    public static Browser Open(string html, int width = 1000)
    {
        string chromium = Needs.Program("chromium");
        using var scratch = new TempFolder();

        // The page's own policy would stop the probe. Without it, the escaping alone must keep names from becoming markup.
        string page = scratch.Write("page.html", html.Replace("Content-Security-Policy", "Unused") + Probe);
        string[] arguments =
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync", $"--user-data-dir={scratch["profile"]}",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : (string[])[],
            $"--window-size={width},800", "--dump-dom", new Uri(page).AbsoluteUri,
        ];
        Outcome outcome = Outcome.Of(new ProcessStartInfo(chromium, arguments));
        Match found = Body().Match(outcome.Output);
        Assert.True(found.Success, outcome.Error);
        return JsonSerializer.Deserialize<Browser>(WebUtility.HtmlDecode(found.Groups[1].Value));
    }

    [GeneratedRegex(@"<body>(\{.*\})\s*</body>", RegexOptions.Singleline)]
    private static partial Regex Body();
}
