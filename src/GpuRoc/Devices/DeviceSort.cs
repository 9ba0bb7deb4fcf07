namespace GpuRoc;

/// <summary>Sorts a large class on a device. Checking the result costs little, so every result is checked.</summary>
internal static class DeviceSort
{
    public static long BytesFor(int keys) => 4L * keys * sizeof(long);

    /// <summary>A job that sorts some keys, and where it leaves them.</summary>
    public static (Layout Layout, Step[] Steps, Keyed Result) Plan(long[] keys)
    {
        var layout = new Layout();
        var given = new Keyed(layout.Holding(keys), layout.Constant<long>(keys.Length, rows =>
        {
            for (int row = 0; row < rows.Length; row++)
            {
                rows[row] = row;
            }
        }));
        var pass = new MergeKernel(
            keys.Length, given, new(layout.Column<long>(keys.Length), layout.Column<long>(keys.Length)), 1);
        List<Step> steps = [];
        for (; pass.Width < pass.Count; pass = pass.Next)
        {
            steps.Add(Step.Of(pass));
        }

        return (layout, [.. steps], pass.From);
    }

    public static CheckJob Check()
    {
        (Layout layout, Step[] steps, _) = Plan([.. Enumerable.Range(0, 37).Select(row => (row * row % 23) - 9L)]);
        return new(layout, steps, default);
    }

    public static void Sort(IlgpuDevice device, long[] keys, int[]? subjects)
    {
        (Layout layout, Step[] steps, Keyed result) = Plan(keys);
        using Workspace workspace = device.Open(layout.Words, steps, default, 0, () => [Check()]);
        layout.WriteConstants(workspace);
        workspace.Run(steps, default);
        long[] sorted = workspace.Read(result.Keys.Start, keys.Length).ToArray();
        ReadOnlySpan<long> origins = workspace.Read(result.Origins.Start, keys.Length);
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
