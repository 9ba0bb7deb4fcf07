namespace GpuRoc.Tests.Devices;

/// <summary>A driver holds a raw address while it copies, so the collector must not move what lies there.</summary>
public class CopyTests
{
    private const string BackendVariable = "GPUROC_TEST_BACKEND";

    /// <summary>A stray copy can wreck the heap, so the test has a process of its own.</summary>
    [Theory]
    [InlineData("ilgpu-cpu")]
    [InlineData("opencl")]
    [InlineData("cuda")]
    public void Collections_during_a_copy_change_nothing(string backend)
    {
        Assert.NotEmpty(Available.Devices(backend));
        Child.Run<CopyTests>(nameof(InChild_copies_survive_collections), new() { [BackendVariable] = backend });
    }

    [Fact(Explicit = true)]
    public void InChild_copies_survive_collections()
    {
        // Small enough for the heap that is compacted.
        const int Words = 8000;
        IlgpuDevice device = Available.Devices(Environment.GetEnvironmentVariable(BackendVariable))[0];
        int collections = 0;
        var collector = new Thread(() =>
        {
            for (; Volatile.Read(ref collections) < 6000; Interlocked.Increment(ref collections))
            {
                GC.Collect(0, GCCollectionMode.Forced, blocking: true, compacting: true);
                Thread.SpinWait(500 * (collections % 16));
            }
        });

        int wrong = 0;
        for (int trial = 0; trial < 500 || collector.IsAlive; trial++)
        {
            long[] sent = new long[Words];
            Array.Fill(sent, trial + 1);
            using Workspace workspace = device.Open(Words, [], default, 1 << 20, checks: null);
            if (trial == 0)
            {
                collector.Start();
            }

            // Garbage below a buffer gives the collector a reason to move it.
            GC.KeepAlive(new byte[1000]);
            workspace.Write(0, sent);
            wrong += workspace.Read(0, Words).SequenceEqual(sent) ? 0 : 1;
        }

        Assert.Equal(0, wrong);
    }
}
