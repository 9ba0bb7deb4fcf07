using System.IO.Compression;
using GpuRoc.Cli.Tests.Commands;

namespace GpuRoc.Cli.Tests.Input;

/// <summary>Workbooks whose cell B5 is a formula, as various programs save one.</summary>
public class FormulaTests
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    [Theory]
    [InlineData("<c r='B5'><f>3/8</f><v></v></c>", true)]
    [InlineData("<c r='B5'><f>3/8</f></c>", false)]
    [InlineData("<c r='B5'><f>3/8</f><v>0</v></c>", true)]
    public void A_formula_that_was_never_computed_is_refused_by_its_cell(string cell, bool recalculate)
    {
        Outcome outcome = Run(cell, recalculate, "s");

        Assert.Equal(1, outcome.Code);
        Assert.Contains("cell B5 holds a formula", outcome.Error);
        Assert.Equal(0, Run(cell, recalculate, "other").Code);
    }

    [Theory]
    [InlineData("<c r='B5'><f>3/8</f><v>0.375</v></c>", true, 8 / 9.0)]
    [InlineData("<c r='B5'><f>1-1</f><v>0</v></c>", false, 6 / 9.0)]
    [InlineData("<c r='B5' t='str'><f>IF(1,\"\")</f><v></v></c>", false, 1)]
    public void A_saved_value_is_read(string cell, bool recalculate, double auc) =>
        Assert.Equal(auc, Run(cell, recalculate, "s").Json.Row().Number("estimate"), 1e-12);

    private static Outcome Run(string cell, bool recalculate, string marker)
    {
        double[] scores = [0.125, 0.5, 0.25, 0, 0.75, 0.875];
        string header =
            string.Concat(((string[])["y", "s", "other"]).Select(name => $"<c t='inlineStr'><is><t>{name}</t></is></c>"));
        string rows = string.Concat(scores.Select((score, i) =>
            $"<row r='{i + 2}'><c><v>{i / 3}</v></c>{(i == 3 ? cell : $"<c><v>{score}</v></c>")}<c><v>{i}.5</v></c></row>"));
        using var folder = new TempFolder();
        using (ZipArchive archive = ZipFile.Open(folder["data.xlsx"], ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(xml);
            }

            Add("xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets><sheet name='S' sheetId='1' r:id='a'/>"
                + $"</sheets><calcPr fullCalcOnLoad='{(recalculate ? 1 : 0)}'/></workbook>");
            Add("xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"<Relationship Id='a' Type='{Relations}/worksheet' Target='worksheets/sheet1.xml'/></Relationships>");
            Add("xl/worksheets/sheet1.xml",
                $"<worksheet xmlns='{Main}'><sheetData><row r='1'>{header}</row>{rows}</sheetData></worksheet>");
        }

        return Runner.Run($"auc --label y --marker {marker} --format json", folder["data.xlsx"]);
    }
}
