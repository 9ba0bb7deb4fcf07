using GpuRoc.Cli.Input;
using ParquetSharp;
using static GpuRoc.Cli.Tests.Input.Load;

namespace GpuRoc.Cli.Tests.Input;

/// <summary>Files from Arrow's writer, which is also pandas' and R's, and from DuckDB.</summary>
public class ParquetTests
{
    private static readonly bool[] Classes = [false, true, false, true];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Types_keep_their_values_in_either_reader(bool arrow)
    {
        LoadedData loaded = Path(Sample("types.parquet"), Ill with { By = "site", Cluster = "patient", UsesArrow = arrow });

        Assert.Equal(["tiny", "single", "gaps", "exact"], loaded.Markers);
        Assert.Equal([true, true, false, true, false], loaded.Data.IsCase);
        Assert.Equal([0, 0.5, 0.75, 1, 1.25], loaded.Scores(1));
        Assert.Equal([0, double.NaN, 0.3, 0.4, 0.5], loaded.Scores(2));
        Assert.Equal([0, 0.14, 0.21, 0.28, 0.35], loaded.Scores(3));
        Assert.Equal(["g0", "g0", "g1", "g0", "g1"], loaded.Data.Groups);
        Assert.Equal(5, loaded.Data.Clusters.Distinct().Count());
        Assert.Equal((1, 3), (loaded.Dropped, loaded.FileRow(1)));
        loaded.Notes("'visit' (text), 'clock' (text), 'list' (text) and 'nested' (text)");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Row_groups_are_joined_and_dates_name_groups(bool arrow)
    {
        DateTime[] days = [.. Classes.Select((_, row) => new DateTime(2024, 2, 28 + (row / 2), 0, 0, 0, DateTimeKind.Utc))];
        byte[] file =
            Write([new Column<double>("x"), new Column<DateTime>("day")], [new[] { 1, 2, 3, double.NaN }, days], groups: 2);

        LoadedData loaded = Bytes(file, Ill with { By = "day", UsesArrow = arrow });

        Assert.Equal([1, 2, 3, double.NaN, 1, 2, 3, double.NaN], loaded.Scores());
        Assert.Equal(["2024-02-28", "2024-02-29"], loaded.Data.Groups.Distinct());
    }

    [Theory]
    [InlineData(ParquetDataPageVersion.V1, Compression.Snappy)]
    [InlineData(ParquetDataPageVersion.V2, Compression.Zstd)]
    [InlineData(ParquetDataPageVersion.V2, Compression.Lz4)]
    [InlineData(ParquetDataPageVersion.V1, Compression.Brotli)]
    public void Half_floats_long_decimals_and_every_page_are_read(ParquetDataPageVersion pages, Compression compression)
    {
        byte[] file = Write(
            [new Column<Half?>("half"), new Column<decimal?>("exact", LogicalType.Decimal(29, 27)), new Column<uint>("count")],
            [new Half?[] { (Half)0.125, null, (Half)(-3), (Half)65504 }, new decimal?[] { 0.1m, -7.3m, null, 0 }, new uint[] { 7,
                0, 3, uint.MaxValue }],
            settings: builder => builder.DataPageVersion(pages).Compression(compression));

        LoadedData loaded = Bytes(file);

        Assert.Equal(Classes, loaded.Data.IsCase);
        Assert.Equal(
            [[0.125, double.NaN, -3, 65504], [0.1, -7.3, double.NaN, 0], [7, 0, 3, uint.MaxValue]],
            loaded.Data.Markers.Select(marker => marker.Scores));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_column_that_cannot_be_read_stops_only_those_who_name_it(bool arrow)
    {
        double[] scores = [1, 2, 3, 4];
        byte[] file = Write([new Column<double>("x"), new Column<double>("spoilt")], [scores, scores]);
        using (var reader = new ParquetFileReader(new MemoryStream(file)))
        {
            using RowGroupReader group = reader.RowGroup(0);
            long Size(int column) => group.MetaData.GetColumnChunkMetaData(column).TotalCompressedSize;
            Array.Fill(file, (byte)0xFF, (int)(4 + Size(0) + Size(1)), (int)Size(2));
        }

        LoadedData loaded = Bytes(file, Ill with { UsesArrow = arrow });

        Assert.Equal(["x"], loaded.Markers);
        loaded.Notes("'spoilt', cannot be unpacked");
        Fails(1, () => Bytes(file, Ill with { Markers = ["spoilt"], UsesArrow = arrow }), "'spoilt', cannot be unpacked");
    }

    private static byte[] Write(Column[] columns, Array[] values, int groups = 1, Action<WriterPropertiesBuilder> settings = null)
    {
        Assert.SkipUnless(ArrowFile.IsAvailable, "Arrow's library is not built for this system.");
        var file = new MemoryStream();
        using var builder = new WriterPropertiesBuilder();
        settings?.Invoke(builder);
        using (var writer =
            new ParquetFileWriter(file, [new Column<bool>("ill"), .. columns], null, builder.Build(), leaveOpen: true))
        {
            for (; groups > 0; groups--)
            {
                using RowGroupWriter group = writer.AppendRowGroup();
                Array.ForEach([Classes, .. values], column => group.NextColumn().LogicalWriter().Apply(new Filler(column)));
            }

            writer.Close();
        }

        return file.ToArray();
    }

    private sealed class Filler(Array values) : ILogicalColumnWriterVisitor<bool>
    {
        public bool OnLogicalColumnWriter<TValue>(LogicalColumnWriter<TValue> columnWriter)
        {
            columnWriter.WriteBatch((TValue[])values);
            return true;
        }
    }
}
