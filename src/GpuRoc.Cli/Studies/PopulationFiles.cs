using GpuRoc.Cli.Jobs;

namespace GpuRoc.Cli.Studies;

/// <summary>The data files that a study's scenarios name. Each is read once for each way of reading it.</summary>
internal sealed class PopulationFiles(JobRequest request)
{
    /// <summary>The setting that ties a job to its data, and under which a checkpoint keeps those.</summary>
    private static readonly Key Hash = new("population_sha256", "", "");

    private readonly Dictionary<string, (PopulationFile File, Population Population)> known = [];

    public IEnumerable<PopulationFile> All => known.Values.Select(each => each.File);

    public (PopulationFile File, Population Population) Of(SettingReader settings, InputShape shape)
    {
        SettingReader reading = settings.Fork();
        InputOptions options = new InputFlags(new(request.Command), shape, isPilot: true).Bind(null, reading)!;
        string? stored = reading.Text(Hash);
        string identity = $"{shape} {System.Text.Encoding.UTF8.GetString(JsonOutput.Bytes(reading.Echo))}";
        if (!known.TryGetValue(identity, out (PopulationFile File, Population Population) found))
        {
            PopulationFile file = request.LoadPopulation(Directed(options, reading), stored);
            try
            {
                known[identity] = found = (file, new(file.Data));
            }
            catch (RocDataException error)
            {
                throw CommandException.Fault($"{options.Source}: {Mention.Name(error.Reason)}", error);
            }
        }

        // The folder may differ between shards.
        foreach ((string key, object value) in reading.Echo.With(Keys.Population.Name, Path.GetFileName(options.Path)))
        {
            settings.Echo[key] = value;
        }

        settings.Echo[Hash.Name] = found.File.Hash;
        return found;
    }

    /// <summary>As in the packages' analyses, true stands for every marker and false for none.</summary>
    private static InputOptions Directed(InputOptions options, SettingReader settings)
    {
        if (options.LowerIsPositive is not [("true" or "false") and var truth] || options.Markers.Contains(truth))
        {
            return options;
        }

        if (truth == "true" && options.Markers is [])
        {
            settings.Refuse("lower_is_positive", "True needs the key marker. Or give the names of the columns.");
            throw settings.Mistakes.Failure();
        }

        return options with { LowerIsPositive = truth == "true" ? options.Markers : [] };
    }
}
