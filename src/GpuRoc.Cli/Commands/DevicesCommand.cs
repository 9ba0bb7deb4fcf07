namespace GpuRoc.Cli.Commands;

/// <summary>One table, for programs and for people. A failure is reported once it has been written.</summary>
internal sealed record Listing(OutputTable Table, TextBlock Text, Fields? Settings = null, string? Failure = null);

/// <summary>Lists the devices, checks or times them against the CPU, or writes out the kernels.</summary>
internal sealed class DevicesCommand : ICommand
{
    private static readonly Key Check =
        new("check", "", "Run every kernel on each available device, against the CPU.", KeyShape.Switch);
    private static readonly Key Benchmark =
        new("benchmark", "", "Time each shape of job on each device beside the CPU, and compare the answers.", KeyShape.Switch);
    private static readonly Key Export = new("export", "FOLDER", "Write every kernel's PTX and OpenCL C to a folder.");
    private static readonly Key Device = new(
        "device", "NAME[,NAME...]", "Check or time only these devices.", KeyShape.List, OnlyFor: "--check or --benchmark");

    private readonly CommandLine line;

    public DevicesCommand(CommandLine line)
    {
        this.line = line;
        line.Add(Check, Benchmark, Export, Device, Keys.Format, Keys.Output, Keys.Also);
    }

    public int Run(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        SettingReader settings = line.Settings(line.Parse(args));
        Destination destination = Destination.Bind(settings, allowsHtml: false);
        (bool check, bool benchmark) = (settings.Truth(Check, false), settings.Truth(Benchmark, false));
        string? folder = settings.Text(Export);
        if (new[] { check, benchmark, folder is not null }.Count(given => given) > 1)
        {
            throw CommandException.Usage("Give only one of --check, --benchmark and --export.");
        }

        string[]? named = check || benchmark ? settings.Texts(Device) : null;
        settings.Finish();
        destination.Check();
        Array.ForEach(named ?? [], device => RunBinder.RequireAllotted(device, terminal.Variable));
        Listing listing = folder is not null ? KernelExport.To(folder, cancellation)
            : benchmark ? DeviceBenchmark.Run(named, cancellation) : check ? Checks(named, cancellation) : Of(Roc.Devices());
        destination.Write(new(listing.Settings ?? new(), () => [listing.Table], () => [listing.Text]), terminal, cancellation);
        return listing.Failure is null ? 0 : throw CommandException.Fault(listing.Failure);
    }

    private static Listing Of(IReadOnlyList<DeviceInfo> devices) => new(
        new OutputTable("devices", devices.Count,
        [
            new("device", i => devices[i].Id), new("name", i => devices[i].Name), new("available", i => devices[i].Available),
            new("float64", i => devices[i].HasFloat64), new("note", i => devices[i].Note),
        ]),
        new TextBlock("Devices", devices.Count,
        [
            new("device", i => devices[i].Id, TextRole.Name), new("name", i => devices[i].Name, TextRole.Name),
            new("available", i => Names.YesOrNo(devices[i].Available)),
            new("float64", i => devices[i].Available ? Names.YesOrNo(devices[i].HasFloat64) : null),
            new("", i => devices[i].Note, TextRole.Note),
        ]));

    private static Listing Checks(string[]? named, CancellationToken cancellation)
    {
        (string Device, string Kernel, string? Failure)[] verdicts =
        [
            .. from device in named ?? Roc.Devices().Where(device => device.Available).Select(device => device.Id)
               from check in Roc.CheckDevice(device, cancellation)
               select (device, check.Kernel, check.Failure),
        ];
        OutputTable table = new("checks", verdicts.Length,
        [
            new("device", i => verdicts[i].Device), new("kernel", i => verdicts[i].Kernel),
            new("passed", i => verdicts[i].Failure is null), new("note", i => verdicts[i].Failure),
        ]);
        TextBlock text = new("Kernels checked against the CPU", verdicts.Length,
        [
            new("device", i => verdicts[i].Device, TextRole.Name), new("kernel", i => verdicts[i].Kernel, TextRole.Name),
            new("passed", i => Names.YesOrNo(verdicts[i].Failure is null)), new("", i => verdicts[i].Failure, TextRole.Note),
        ]);
        string failed = string.Join(", ", verdicts.Where(row => row.Failure is not null).Select(row => row.Device).Distinct());
        return new(table, text,
            Failure: failed == "" ? null : $"The check failed on {failed}. Update the driver, or use --device cpu.");
    }
}
