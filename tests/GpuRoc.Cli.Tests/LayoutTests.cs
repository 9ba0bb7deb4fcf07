using System.Reflection;
using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using Assembly = System.Reflection.Assembly;

namespace GpuRoc.Cli.Tests;

/// <summary>Folders use each other one way, in the order that docs/architecture.md gives.</summary>
public sealed class LayoutTests
{
    public static TheoryData<string> Projects => ["kernels/GpuRoc.Kernels", "src/GpuRoc", "src/GpuRoc.Cli"];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_folder_uses_only_those_after_it(string project)
    {
        string line = File.ReadLines(Repository.PathOf("docs/architecture.md")).Single(line => line.StartsWith($"{project} "));
        string[] order = line[project.Length..].Split('→', StringSplitOptions.TrimEntries);

        HashSet<(string From, string To, string Why)> uses = Uses(project);

        Assert.Equal(order.Order(), uses.SelectMany(use => new[] { use.From, use.To }).Distinct().Order());
        Assert.Empty(uses.Where(use => Array.IndexOf(order, use.From) > Array.IndexOf(order, use.To)).Select(use => use.Why));
    }

    private static HashSet<(string From, string To, string Why)> Uses(string project)
    {
        string root = Repository.PathOf(project), name = Path.GetFileName(project);
        Dictionary<string, string> folders = [];
        foreach (string file in Directory.GetDirectories(root).SelectMany(folder =>
            Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)))
        {
            const string Declaration =
                @"(?m)^(?:public|internal)[\w ]*? (?:class|record|struct|interface|enum)(?: struct)? (\w+)";
            foreach (Match type in Regex.Matches(File.ReadAllText(file), Declaration))
            {
                folders[type.Groups[1].Value] = Path.GetRelativePath(root, file).Split(Path.DirectorySeparatorChar)[0];
            }
        }

        string FolderOf(IType type) => type.Assembly?.Name.Split(',')[0] != name ? null
            : folders.GetValueOrDefault(Regex.Match(type.FullName, @"^(?:\w+\.)*(\w+)").Groups[1].Value);
        return
        [
            .. from type in new ArchLoader().LoadAssembly(Assembly.Load(new AssemblyName(name))).Build().Types
               let user = FolderOf(type)
               where user is not null
               from used in type.Dependencies.Select(dependency => dependency.Target).DistinctBy(target => target.FullName)
               where used is not GenericParameter && FolderOf(used) is not null
               select (user, FolderOf(used), $"{type.Name} uses {used.Name}"),
        ];
    }
}
