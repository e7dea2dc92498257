using System.Collections;
using System.Reflection;
using Stormtail.Criteria;
using Stormtail.Evolution;
using Stormtail.IO.Archives;
using Stormtail.IO.Models;
using Stormtail.IO.Workflows;
using Stormtail.Records;
using Stormtail.Responses;
using Stormtail.Storms;
using Stormtail.Studies;
using Stormtail.Synthetic;

namespace Stormtail.IO.Tests.Models;

public sealed class ModelFileTests : IDisposable
{
    private static readonly Lazy<StudyResults> Joint = new(() => Study.Run(SyntheticHindcast.NorthSea(seed: 3, years: 5), new()
    {
        Variables = ["hs", "t02", "surge"],
        Depth = 45,
        ReturnPeriods = [1, 100],
        Simulation = new() { Members = 20, Storms = 2000 },
        Criteria = new() { Sectors = 2, Seasons = [new() { Name = "a \"summer\"", Months = [6, 7] }] },
        Responses = new() { Formulas = [ResponseFormula.WaveInDeck(8)] },
    }));

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void EveryPropertyOfAFitComesBack() =>
        AssertSame(Joint.Value.Model, ModelFile.Open(Save(Joint.Value.Model)).ReadStudy(), "study");

    [Fact]
    public void SavedResultsLoadToTheSameTablesAndTheSameBytes()
    {
        SavedResults.Save(Joint.Value, scratch["results"]);
        StudyResults loaded = SavedResults.Load(scratch["results"]);

        Assert.Equal(Joint.Value.ReturnValues, loaded.ReturnValues);
        Assert.Equal(Joint.Value.AssociatedValues, loaded.AssociatedValues);
        Assert.Equal(Joint.Value.Warnings, loaded.Warnings);
        Assert.Equal(File.ReadAllBytes(scratch["results/model.stormtail"]), File.ReadAllBytes(Save(loaded.Model, loaded.Distributions)));
    }

    [Theory]
    [InlineData("hs", null, null, 100)]
    [InlineData("crest", "270-090", null, 25)]
    [InlineData("surge", "090-270", "Feb", 1)]
    [InlineData("t02", null, "7,6", 2000)]
    public void TheRunsOwnValuesAreReadWithoutTheFitAndAreThoseThatItGives(string variable, string? sector, string? months, double period)
    {
        Question question = new() { Variable = variable, Sector = sector, Months = months, ReturnPeriods = [period] };
        ReturnValue workedOut = SavedModel.Open(Save(Joint.Value.Model)).Ask(question).ReturnValues[0];
        ArchiveNode root = ArchiveFile.Read(Save(Joint.Value.Model, Joint.Value.Distributions), 2);
        root["record"] = null;
        using (FileStream file = File.Create(scratch["no fit"]))
        {
            ArchiveFile.Write(file, 2, root);
        }

        SavedModel model = SavedModel.Open(scratch["no fit"]);
        ReturnValue read = model.Ask(question).ReturnValues[0];

        Assert.Equal((workedOut.Direction, workedOut.Season, workedOut.Note), (read.Direction, read.Season, read.Note));
        Assert.Equal(workedOut.Upper!.Value, read.Upper!.Value, tolerance: 1e-4 * read.Upper.Value);
        Assert.Contains("is damaged", Assert.Throws<InputException>(() => model.Ask(question with { Sector = "10-20" })).Message);
    }

    [Fact]
    public void AModelThatNoLongerGivesItsSavedValuesSaysSo()
    {
        // Other random numbers stand for a later version that simulates differently.
        FittedStudy changed = Joint.Value.Model with { Settings = Joint.Value.Settings with { Seed = 99 } };

        string path = Save(changed, Joint.Value.Distributions);
        StudyResults loaded = SavedResults.Load(path);
        Question question = new() { Variable = "crest", Sector = "090-270", Months = "Jul", Levels = [3] };

        string warning = Assert.Single(loaded.Findings, finding => finding.Code == "values-changed").Message;
        Assert.Contains("from those saved with the model", warning);
        Assert.Equal("values-changed", Assert.Single(SavedModel.Open(path).Ask(question).Findings).Code);
        Assert.Empty(SavedModel.Open(Save(Joint.Value.Model, Joint.Value.Distributions)).Ask(question).Findings);
    }

    [Fact]
    public void AMarkovModelComesBackWithItsOwnEstimatesAndIsNotFittedAgain()
    {
        StudySettings settings = Joint.Value.Settings with
        {
            Variables = ["hs"],
            Responses = new(),
            Evolution = new() { Model = EvolutionModel.Markov },
        };
        FittedStudy fitted = Study.Fit(Joint.Value.Model.Record, settings, new(null));
        MarkovFit estimates = ((MarkovEvolution)fitted.Leading.Evolution!).Fit;

        // Sides that have changed places stand for estimates that this version would not make.
        MarkovFit other = new(estimates.Margin with { Threshold = estimates.Margin.Threshold + 0.01 }, estimates.After, estimates.Before);
        SeaStateRecord record = (SeaStateRecord)fitted.Record;
        MarkovEvolution changed = new(record, fitted.Leading.Storms, settings.Storms.MergeHours, settings.Evolution, other);
        FittedStudy loaded = ModelFile.Open(Save(fitted with { Models = [fitted.Leading with { Evolution = changed }] })).ReadStudy();

        AssertSame(other, ((MarkovEvolution)loaded.Leading.Evolution!).Fit, "estimates");
    }

    [Fact]
    public void AFitToStormPeaksComesBack()
    {
        StormPeakTable peaks = new(5, [new(Variable.Hs, Joint.Value.Model.Leading.Storms.Storms.Select(storm => storm.Peak))]);
        FittedStudy fitted = Study.Fit(peaks, new() { Simulation = new() { Members = 20 } }, new(null));
        AssertSame(fitted, ModelFile.Open(Save(fitted)).ReadStudy(), "study");
    }

    [Fact]
    public void DamagedForeignAndNewerFilesAreRefused()
    {
        string path = Save(Joint.Value.Model);
        byte[] clean = File.ReadAllBytes(path);
        string Refusal(Action<Stream> write)
        {
            using (FileStream file = File.Create(path))
            {
                write(file);
            }

            return Assert.Throws<InputException>(() => ModelFile.Open(path).ReadStudy()).Message;
        }

        ArchiveNode Changed(Action<ArchiveNode> change)
        {
            File.WriteAllBytes(scratch["clean"], clean);
            ArchiveNode root = ArchiveFile.Read(scratch["clean"], 2);
            change(root);
            return root;
        }

        Assert.Contains("is damaged", Refusal(file => file.Write(clean.AsSpan(0, clean.Length / 2))));
        Assert.Contains("is damaged", Refusal(file => file.Write([.. clean[..13], 1, .. clean[14..]])));
        string RefusalWith(string field, object value) =>
            Refusal(file => ArchiveFile.Write(file, 2, Changed(root => root[field] = value)));
        Assert.Contains("version 10.0.0 wrote it", RefusalWith("version", "10.0.0"));
        Assert.Contains("is not a model file", Refusal(file => file.Write("time,hs\n"u8)));
        Assert.Contains("is not a model file", Refusal(file => ArchiveFile.Write(file, 2, new("plan"))));
        Assert.Contains("newer Stormtail", Refusal(file => ArchiveFile.Write(file, 3, new("study"))));
        string[] unknownKeys = ["future = 1"];
        Assert.Contains("newer Stormtail", RefusalWith("settings", unknownKeys));
        Assert.Contains("kind 'future'", Refusal(file => ArchiveFile.Write(file, 2, Changed(GiveAFutureSurface))));
        Assert.Contains("is damaged", RefusalWith("record", new byte[] { 1, 2, 3 }));
        Assert.Contains("There is no", Assert.Throws<InputException>(() => ModelFile.Open(scratch.Root + "x").ReadStudy()).Message);
    }

    /// <summary>Compares all properties, however deep, so that one added to a fitted type cannot be left out of the file unnoticed.</summary>
    internal static void AssertSame(object? expected, object? actual, string path)
    {
        if (expected is null or string or double or float or int or long or bool or Enum)
        {
            Assert.True(Equals(expected, actual), $"{path} was {expected} and came back as {actual}");
            return;
        }

        Assert.True(actual is not null, $"{path} did not come back");
        if (expected is double[] numbers && actual is double[] others)
        {
            Assert.True(numbers.AsSpan().SequenceEqual(others), $"{path} has changed");
        }
        else if (expected is Trajectory one && actual is Trajectory other)
        {
            static double[] Cells(Trajectory storm) => [.. storm.Hours, .. storm.DurationHours, .. storm.Variables.SelectMany((_, column) => storm[column].ToArray())];
            AssertSame(Cells(one), Cells(other), path);
        }
        else if (expected is IEnumerable items)
        {
            object?[] first = [.. items], second = [.. (IEnumerable)actual];
            AssertSame(first.Length, second.Length, $"the length of {path}");
            Array.ForEach([.. first.Zip(second)], pair => AssertSame(pair.First, pair.Second, $"{path}[]"));
        }
        else
        {
            Assert.Equal(expected.GetType(), actual.GetType());
            foreach (PropertyInfo property in expected.GetType().GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).Where(property =>
                property.GetIndexParameters().Length == 0 && IsStored(property)))
            {
                AssertSame(property.GetValue(expected), property.GetValue(actual), $"{path}.{property.Name}");
            }
        }
    }

    private static void GiveAFutureSurface(ArchiveNode root)
    {
        ArchiveNode model = ArchivePart.Unpack(root.List<byte[]>("models")[0]);
        model.List<ArchiveNode>("members")[0]["log rate"] = new ArchiveNode("future");
        root["models"] = new[] { ArchivePart.Pack(model) };
    }

    // A property with no field behind it is worked out from the others.
    private static bool IsStored(PropertyInfo property) =>
        property.DeclaringType!.GetField($"<{property.Name}>k__BackingField", BindingFlags.Instance | BindingFlags.NonPublic) is not null;

    private string Save(FittedStudy study, IReadOnlyList<LongTermDistribution>? values = null)
    {
        using FileStream file = File.Create(scratch["saved.stormtail"]);
        ModelFile.Write(file, study, values ?? [], Numerics.Workers.Single);
        return file.Name;
    }
}
