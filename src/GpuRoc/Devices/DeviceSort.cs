namespace GpuRoc;

/// <summary>Sorts a large class on a device. Checking the result costs little, so every result is checked.</summary>
internal static class DeviceSort
{
    public static long BytesFor(int keys) => 4L * keys * sizeof(long);

    /// <summary>A job that sorts some keys. Its result is in <see cref="MergeKernel.Result"/>.</summary>
    public static (Layout Layout, MergeKernel Kernel) Plan(long[] keys)
    {
        var layout = new Layout();
        var given = new Keyed(layout.Holding(keys), layout.Constant<long>(keys.Length, rows =>
        {
            for (int row = 0; row < rows.Length; row++)
            {
                rows[row] = row;
            }
        }));
        return (layout, new(keys.Length, given, new(layout.Column<long>(keys.Length), layout.Column<long>(keys.Length)), 1));
    }

    public static CheckJob Check()
    {
        (Layout layout, MergeKernel kernel) = Plan([.. Enumerable.Range(0, 37).Select(row => (row * row % 23) - 9L)]);
        return new(layout, [Step.Of(kernel)], default);
    }

    public static void Sort(IlgpuDevice device, long[] keys, int[]? subjects)
    {
        (Layout layout, MergeKernel kernel) = Plan(keys);
        Step[] steps = [Step.Of(kernel)];
        using Workspace workspace = device.Open(layout.Words, steps, default, 0, () => [Check()]);
        layout.WriteConstants(workspace);
        workspace.Run(steps, default);
        long[] sorted = workspace.Read(kernel.Result.Keys.Start, keys.Length).ToArray();
        ReadOnlySpan<long> origins = workspace.Read(kernel.Result.Origins.Start, keys.Length);
        int[]? given = (int[]?)subjects?.Clone();
        for (int i = 0; i < keys.Length; i++)
        {
            // The sort is stable, so (key, origin) rises strictly, which also shows that no key is lost or repeated.
            bool rises = i == 0 || sorted[i - 1] < sorted[i] || (sorted[i - 1] == sorted[i] && origins[i - 1] < origins[i]);
            if (!rises || (ulong)origins[i] >= (ulong)keys.Length || keys[origins[i]] != sorted[i])
            {
                throw new DeviceException($"{device.Id} ({device.Name}) sorted the scores wrongly.");
            }

            subjects?[i] = given![origins[i]];
        }

        sorted.CopyTo(keys, 0);
    }
}
