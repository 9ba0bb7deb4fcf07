namespace GpuRoc.Cli.Commands;

/// <summary>Writes the kernels as drivers get them, so that a vendor's compiler can check them without a card.</summary>
internal static class KernelExport
{
    public static Listing To(string folder, CancellationToken cancellation)
    {
        List<(string Kernel, string Ptx, string OpenCl)> files = [];
        try
        {
            Directory.CreateDirectory(folder);
            foreach ((string kernel, string ptx, string openCl) in Roc.KernelTexts())
            {
                cancellation.ThrowIfCancellationRequested();
                files.Add((kernel, Path.Combine(folder, $"{kernel}.ptx"), Path.Combine(folder, $"{kernel}.cl")));
                File.WriteAllText(files[^1].Ptx, ptx);
                File.WriteAllText(files[^1].OpenCl, openCl);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw CommandException.Fault($"The kernels cannot be written to '{folder}': {error.Message}");
        }

        return new(
            new OutputTable("kernels", files.Count,
                [new("kernel", i => files[i].Kernel), new("ptx", i => files[i].Ptx), new("opencl", i => files[i].OpenCl)]),
            new TextBlock($"Kernels written to {folder}, each as .ptx and .cl", files.Count,
                [new("kernel", i => files[i].Kernel, TextRole.Name)]));
    }
}
