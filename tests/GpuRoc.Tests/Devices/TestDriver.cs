using System.Diagnostics;
using System.Runtime.InteropServices;

namespace GpuRoc.Tests.Devices;

/// <summary>The CUDA driver in tests/CudaDriver. A process finds it only as libcuda.so.1, as in a container.</summary>
internal static class TestDriver
{
    private static readonly Lazy<string> Folder = new(() =>
    {
        string folder = Directory.CreateDirectory(Repository.PathOf("artifacts/cuda-driver")).FullName;
        Outcome.Of(new ProcessStartInfo("sh", [Repository.PathOf("tests/CudaDriver/build"), folder])).Succeeds();
        return folder;
    });

    /// <summary>Runs an explicit test on it, with settings such as <c>CARDS=5.0</c>.</summary>
    public static void Run<TTests>(string test, string settings = "", string cache = null)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The test driver is for Linux.");
        Needs.Program("g++");
        using var scratch = new TempFolder();
        Dictionary<string, string> environment = settings.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(setting => setting.Split('=')).ToDictionary(pair => $"TEST_CUDA_{pair[0]}", pair => pair[1]);
        environment["LD_LIBRARY_PATH"] = Folder.Value;
        environment["TEST_CUDA_LOG"] = scratch["log"];

        // A real OpenCL GPU must not stand in for a card that was meant to fail.
        environment["OCL_ICD_VENDORS"] = scratch.Folder;
        if (cache is not null)
        {
            environment["GPUROC_CACHE"] = cache;
        }

        Child.Run<TTests>(test, environment);
    }

    public static unsafe void FailAfter(int launches) =>
        ((delegate* unmanaged<int, void>)NativeLibrary.GetExport(NativeLibrary.Load("libcuda.so.1"), "testFailAfter"))(launches);

    /// <summary>The bytes that some work copied from the card.</summary>
    public static unsafe long Fetched(Action work)
    {
        var soFar = (delegate* unmanaged<long>)NativeLibrary.GetExport(NativeLibrary.Load("libcuda.so.1"), "testFetchedBytes");
        long before = soFar();
        work();
        return soFar() - before;
    }

    /// <summary>What the launches of some work executed.</summary>
    public static Executed[] Count(Action work)
    {
        string log = Environment.GetEnvironmentVariable("TEST_CUDA_LOG");
        File.WriteAllText(log, "");
        work();
        return
        [
            .. from line in File.ReadLines(log)
               let n = Array.ConvertAll(line.Split(' ')[1..], word => double.Parse(word, null))
               select new Executed(line.Split(' ')[0], n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7]),
        ];
    }
}

/// <summary>The counts of the test driver's log.</summary>
internal sealed record Executed(
    string Kernel, double Threads, double Issued, double Instructions, double Reals, double Bytes, double Requests,
    double Sectors, double OwnBytes)
{
    public double Active => Instructions / (32 * Issued);

    public static Executed Sum(IEnumerable<Executed> launches) => launches.Aggregate((a, b) => new(
        a.Kernel, Math.Max(a.Threads, b.Threads), a.Issued + b.Issued, a.Instructions + b.Instructions, a.Reals + b.Reals,
        a.Bytes + b.Bytes, a.Requests + b.Requests, a.Sectors + b.Sectors, a.OwnBytes + b.OwnBytes));
}
