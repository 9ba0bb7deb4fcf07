namespace GpuRoc.Cli.Results;

internal static class PageStyle
{
    // This is written as XML text, which HTML does not unescape in a style sheet: use no ampersand or angle bracket.
    public const string Css = """

        :root { color-scheme: only light; }
        body { font: 15px/1.55 Helvetica, Arial, sans-serif; color: #222; background: #fff; margin: 0; overflow-wrap: anywhere; }
        main { max-width: 860px; margin: 0 auto; padding: 32px 20px 64px; }
        h1 { font-size: 26px; line-height: 1.25; margin: 0 0 12px; }
        h2 { font-size: 19px; line-height: 1.3; margin: 40px 0 10px; padding-bottom: 4px; border-bottom: 1px solid #ccc; }
        h3 { font-size: 15px; margin: 20px 0 6px; }
        h1, h2, h3 { break-after: avoid; }
        p { margin: 10px 0; }
        a, summary { color: #005a8e; }
        summary { cursor: pointer; margin: 10px 0; }
        nav { display: flex; flex-wrap: wrap; gap: 2px 18px; margin-top: 16px; font-size: 14px; }
        dl { display: grid; grid-template-columns: max-content 1fr; gap: 2px 18px; margin: 12px 0; }
        dt { color: #555; }
        dd { margin: 0; }
        figure { margin: 16px 0; break-inside: avoid; }
        svg { display: block; max-width: 100%; height: auto; }
        figcaption, caption, .note, #references { font-size: 13.5px; color: #444; text-align: left; }
        caption { padding-bottom: 6px; }
        .scroll { overflow-x: auto; }
        table { border-collapse: collapse; width: 100%; margin: 14px 0 6px; font-size: 14px; font-variant-numeric: tabular-nums; }
        thead, tbody { border-top: 1px solid #222; border-bottom: 1px solid #222; }
        th, td { padding: 3px 10px; text-align: left; vertical-align: top; }
        td { min-width: 5em; }
        th { white-space: nowrap; }
        tr { break-inside: avoid; }
        tbody tr:nth-child(even) { background: #f5f5f5; }
        .number { text-align: right; white-space: nowrap; min-width: 0; }
        li code { white-space: nowrap; }
        sup { line-height: 0; }
        .note { margin: 2px 0; }
        .warnings { border-left: 4px solid #D55E00; background: #fdf3ec; padding: 8px 14px 8px 32px; margin: 10px 0; }
        .notes { border-left: 4px solid #bbb; padding: 4px 14px 4px 32px; margin: 10px 0; }
        li + li { margin-top: 6px; }
        #references p { padding-left: 2em; text-indent: -2em; margin: 4px 0; }
        pre { background: #f5f5f5; padding: 10px 14px; font-size: 13px; white-space: pre-wrap; }
        @media screen and (max-width: 700px) { svg { max-width: none; } }
        @media print {
          main { max-width: none; padding: 0; }
          nav { display: none; }
          svg { max-height: 230mm; }
          .scroll { overflow: visible; }
          details::details-content { content-visibility: visible; }
          summary { display: none; }
        }

        """;
}
