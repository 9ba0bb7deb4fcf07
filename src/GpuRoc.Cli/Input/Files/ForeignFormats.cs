using System.Text;

namespace GpuRoc.Cli.Input;

/// <summary>Names the formats that are not read, and says how to bring their data in.</summary>
internal static class ForeignFormats
{
    private const string Long = "a row for each reading, and columns of the subject, truth, reader, modality and rating";

    public static void Refuse(ReadOnlySpan<byte> head, InputOptions options)
    {
        static string Haven(string read) => $"Save it as CSV, or give the R package the result of haven::{read}().";
        (string Name, string Route)? found = head switch
        {
            _ when head.StartsWith("$FL2"u8) || head.StartsWith("$FL3"u8) => ("an SPSS file", Haven("read_sav")),
            _ when head.StartsWith("<stata_dta>"u8) => ("a Stata file", Haven("read_dta")),
            [>= 110 and <= 115, 1 or 2, 1, 0, ..] => ("a Stata file", Haven("read_dta")),
            _ when head.IndexOf((ReadOnlySpan<byte>)[0xC2, 0xEA, 0x81, 0x60]) == 12 => ("a SAS data set", Haven("read_sas")),
            _ when head.StartsWith("HEADER RECORD*******LIB"u8) => ("a SAS transport file", Haven("read_xpt")),
            _ when head.StartsWith("X\n\0\0"u8) || head is [(byte)'R', (byte)'D', (byte)'X', _, 10, (byte)'X', ..] =>
                ("an R data file", "Load it in R, and use the R package or write.csv()."),
            _ when head.StartsWith("ARROW1\0"u8) => ("a Feather (Arrow) file", "Save it as Parquet."),
            [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => ("an HDF5 file", "Save its arrays with numpy.savez()."),
            _ when head.StartsWith("MATLAB "u8) && head.IndexOf("MAT-file"u8) > 0 =>
                ("a MATLAB file", "Save it with writetable()."),
            [0x80, >= 2 and <= 5, ..] => ("a Python pickle", "Load it in Python, and use the Python package or numpy.savez()."),
            _ when options.Skip is null && IsImrmc(head) =>
                ("an iMRMC file", $"Write it as CSV with {Long}. Its truths are the rows of reader -1."),
            _ => null,
        };
        if (found is var (name, route))
        {
            throw Unread(options.Source, name, route);
        }
    }

    /// <summary>JAFROC keeps the truth on one sheet, and the ratings of each class on two others.</summary>
    public static void RefuseJafroc(List<string> sheets, string source)
    {
        bool Has(params string[] names) => sheets.Exists(sheet => Cell.IsAmong(sheet, names));
        if (Has("Truth") && Has("TP", "LL") && Has("FP", "NL"))
        {
            throw Unread(source, "a JAFROC workbook", $"Put its two sheets of ratings into one table with {Long}.");
        }
    }

    private static bool IsImrmc(ReadOnlySpan<byte> head) =>
        head.IndexOf("BEGIN DATA"u8) is > 0 and int data && Encoding.Latin1.GetString(head[..data])
            .Contains("\nNR", StringComparison.Ordinal);

    private static CommandException Unread(string source, string name, string route) =>
        CommandException.Fault($"{source} is {name}, which gpuroc does not read. {route}");
}
