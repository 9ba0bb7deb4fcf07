using System.Security.Cryptography;
using System.Xml.Linq;

namespace GpuRoc.Tests.Devices;

public sealed class CacheTests : IDisposable
{
    private readonly TempFolder cache = new();

    [Theory]
    [InlineData("ILGPU")]
    [InlineData("ILGPU.Algorithms")]
    public void ILGPU_is_pinned_and_its_version_is_in_the_key(string package)
    {
        Version loaded = System.Reflection.Assembly.Load(package).GetName().Version;
        XElement pin = XDocument.Load(Repository.PathOf("Directory.Packages.props")).Descendants("PackageVersion")
            .Single(element => (string)element.Attribute("Include") == package);

        Assert.Equal($"[{loaded.ToString(3)}]", (string)pin.Attribute("Version"));
        Assert.Contains($" {loaded}", KernelCache.Build);
    }

    [Fact]
    public void A_process_that_writes_drops_stale_entries_and_nobody_elses_files()
    {
        string[] stale = [Entry(days: 31), Plant($"{Guid.NewGuid():N}.{Guid.NewGuid():N}", [1], days: 31)];
        string[] others = [Entry(days: 29), Plant($"{Guid.NewGuid():N}", new byte[100], days: 99), Plant("notes", [], days: 99)];

        Child.Run<CacheTests>(nameof(InChild_an_entry_is_written), new() { ["GPUROC_CACHE"] = cache.Folder });

        Assert.DoesNotContain(stale, File.Exists);
        Assert.All(others, path => Assert.True(File.Exists(path), path));
    }

    [Fact]
    public void A_full_cache_drops_what_was_used_least_recently()
    {
        string[] entries = [Entry(days: 40), Entry(days: 4), Entry(days: 3), Entry(days: 2)];

        Assert.NotNull(KernelCache.Use(entries[0]));

        Assert.Empty(CachePruning.Surplus(cache.Folder, 400));
        Assert.Equal([entries[2], entries[1]], CachePruning.Surplus(cache.Folder, 250).Select(file => file.FullName));
    }

    [Fact(Explicit = true)]
    public void InChild_an_entry_is_written()
    {
        Step step = Step.Of(default(Kernels.FractionKernel));

        KernelCache.Write("test", step, [1, 2, 3]);

        Assert.Equal([1, 2, 3], KernelCache.Read("test", step));
    }

    public void Dispose() => cache.Dispose();

    /// <summary>A sound entry of 100 bytes.</summary>
    private string Entry(int days) => Plant($"{Guid.NewGuid():N}", [.. SHA256.HashData(new byte[68]), .. new byte[68]], days);

    private string Plant(string name, byte[] content, int days)
    {
        File.WriteAllBytes(cache[name], content);
        File.SetLastWriteTimeUtc(cache[name], DateTime.UtcNow.AddDays(-days));
        return cache[name];
    }
}
