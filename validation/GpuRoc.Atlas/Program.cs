using System.CommandLine;
using GpuRoc.Atlas;

var seed = new Option<int>("--seed") { Description = "The seed of the designs.", Required = true };
var designs = new Option<int>("--designs") { Description = "Designs in each part.", DefaultValueFactory = _ => 300 };
var parts = new Option<string[]>("--part") { Description = "Repeatable.", DefaultValueFactory = _ => Design.Parts };
var effort = new Option<double>("--effort") { Description = "A factor on the runs.", DefaultValueFactory = _ => 1 };
var oneSided = new Option<bool>("--one-sided") { Description = "Only designs that can be run with --side." };
parts.AcceptOnlyFromAmong([.. Design.Parts, .. Design.RowParts]);
var study =
    new Command("study", "Print a study file of random designs, for gpuroc simulate.") { seed, designs, parts, effort, oneSided };
study.SetAction(given => Console.Write(Study.Of(
    given.GetValue(seed), given.GetValue(parts)!, given.GetValue(designs), given.GetValue(effort), given.GetValue(oneSided))));

var results = new Argument<FileInfo[]>("RESULTS.json") { Arity = ArgumentArity.OneOrMore }.AcceptExistingOnly();
var shown = new Option<int>("--worst") { Description = "Designs to list that fall short.", DefaultValueFactory = _ => 20 };
var plot = new Option<string>("--plot") { Description = "An SVG file for the picture." };
var summary = new Command("summary", "Sum up what gpuroc simulate wrote.") { results, shown, plot };
summary.SetAction(given =>
{
    List<Outcome> outcomes = [.. given.GetValue(results)!.SelectMany(file => Outcome.Read(File.ReadAllText(file.FullName)))];
    Summary.Write(outcomes, given.GetValue(shown), Console.Out);
    if (given.GetValue(plot) is { } file)
    {
        File.WriteAllText(file, Picture.Of(outcomes.FindAll(design => design.Level == outcomes[0].Level)));
    }

});

return new RootCommand("The atlas: coverage over random study designs.") { study, summary }.Parse(args).Invoke();
