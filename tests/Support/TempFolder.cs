namespace GpuRoc.Testing;

/// <summary>A folder that is deleted with the test.</summary>
internal sealed class TempFolder : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("gpuroc-").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    /// <summary>Every file's name and bytes, to show that nothing changed.</summary>
    public string Snapshot() => string.Join('\n', Directory.GetFiles(Folder, "*", SearchOption.AllDirectories).Order()
        .Select(path => $"{path} {Convert.ToBase64String(File.ReadAllBytes(path))}"));

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
