using GpuRoc.Cli.Options;
using GpuRoc.Cli.Output;
using GpuRoc.Cli.Wording;

namespace GpuRoc.Cli.Commands;

/// <summary>Lists the devices, or runs every kernel on them against the CPU.</summary>
internal sealed class DevicesCommand : ICommand
{
    private static readonly Key Check =
        new("check", "", "Run every kernel on each available device, against the CPU.", KeyShape.Switch);
    private static readonly Key Device =
        new("device", "NAME[,NAME...]", "Check only these devices.", KeyShape.List, OnlyFor: "--check");

    private readonly CommandLine line;

    public DevicesCommand(CommandLine line)
    {
        this.line = line;
        line.Add(Check, Device, Keys.Format, Keys.Output);
    }

    public int Run(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        SettingReader settings = line.Settings(line.Parse(args));
        Destination destination = Destination.Bind(settings, allowsHtml: false);
        bool check = settings.Truth(Check, false);
        string[]? named = check ? settings.Texts(Device) : null;
        settings.Finish();
        destination.Check();
        if (!check)
        {
            destination.Write(Listing(Roc.Devices()), terminal, cancellation);
            return 0;
        }

        Verdict[] verdicts =
        [
            .. (named ?? Roc.Devices().Where(device => device.Available).Select(device => device.Id))
                .SelectMany(device => Roc.CheckDevice(device, cancellation)
                .Select(kernel => new Verdict(device, kernel.Kernel, kernel.Failure))),
        ];
        destination.Write(Checks(verdicts), terminal, cancellation);
        string[] failed =
            [.. verdicts.Where(verdict => verdict.Failure is not null).Select(verdict => verdict.Device).Distinct()];
        return failed.Length == 0 ? 0
            : throw CommandException.Fault(
                $"The check failed on {string.Join(", ", failed)}. Update the driver, or use --device cpu.");
    }

    private static Document Listing(IReadOnlyList<DeviceInfo> devices) => new(new Fields(),
        () =>
        [
            new OutputTable("devices", devices.Count,
            [
                new("device", i => devices[i].Id), new("name", i => devices[i].Name), new("available", i => devices[i].Available),
                new("float64", i => devices[i].HasFloat64), new("note", i => devices[i].Note),
            ]),
        ],
        () =>
        [
            new TextBlock("Devices", devices.Count,
            [
                new("device", i => devices[i].Id, TextRole.Name), new("name", i => devices[i].Name, TextRole.Name),
                new("available", i => Names.YesOrNo(devices[i].Available)),
                new("float64", i => devices[i].Available ? Names.YesOrNo(devices[i].HasFloat64) : null),
                new("", i => devices[i].Note, TextRole.Note),
            ]),
        ]);

    private static Document Checks(Verdict[] verdicts) => new(new Fields(),
        () =>
        [
            new OutputTable("checks", verdicts.Length,
            [
                new("device", i => verdicts[i].Device), new("kernel", i => verdicts[i].Kernel),
                new("passed", i => verdicts[i].Failure is null), new("note", i => verdicts[i].Failure),
            ]),
        ],
        () =>
        [
            new TextBlock("Kernels checked against the CPU", verdicts.Length,
            [
                new("device", i => verdicts[i].Device, TextRole.Name), new("kernel", i => verdicts[i].Kernel, TextRole.Name),
                new("passed", i => Names.YesOrNo(verdicts[i].Failure is null)), new("", i => verdicts[i].Failure, TextRole.Note),
            ]),
        ]);

    private sealed record Verdict(string Device, string Kernel, string? Failure);
}
