using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Offers;

namespace PricingDashboard.Storage.Tests;

public sealed class CaseStoreTests : StorageHost
{
    [Fact]
    public async Task The_migrations_match_the_model_and_the_journal_is_WAL()
    {
        await using var db = Database();
        Assert.False(db.Database.HasPendingModelChanges());
        Assert.Equal(["wal"], await db.Database.SqlQueryRaw<string>("PRAGMA journal_mode").ToListAsync());
    }

    [Fact]
    public async Task A_case_and_its_bytes_survive_a_restart()
    {
        var files = Files(TwoBusFiles.WithRisingLoad(3));
        var id = (await Cases.AddAsync(" Two buses ", files)).Id;
        await RestartAsync();

        var stored = Assert.Single(await Cases.ListAsync());
        Assert.Equal((id, "Two buses", new CaseCounts(2, 1, 2, 0, 0, 3)), (stored.Id, stored.Name, stored.Counts));
        Assert.Equal(new DateTimeOffset(2016, 8, 11, 5, 10, 0, TimeSpan.Zero), stored.LastTime);
        Assert.Equal(files.Select(file => file.Bytes), (await Cases.FilesAsync(id)).Select(file => file.Bytes));
        var loaded = await Cases.LoadAsync(id);
        Assert.Equal([100, 101, 102], loaded.Loads.Single().Mw.Values);
        Assert.Equal([new OfferPoint(0, 30), new OfferPoint(200, 30)], loaded.Resources[1].Offer!.Points);
    }

    [Fact]
    public async Task A_bad_file_stores_nothing()
    {
        var tables = TwoBusFiles.Tables();
        tables["buses.csv"] = "bus,load_mw\n1,0\n2,much\n";
        await Assert.ThrowsAsync<InputException>(() => Cases.AddAsync("Bad", Files(tables)));

        await using var db = Database();
        Assert.Equal((0, 0), (await db.Cases.CountAsync(), await db.CaseFiles.CountAsync()));
    }

    [Fact]
    public async Task A_sample_is_stored_once_under_its_folders_name()
    {
        var folder = Directory.CreateDirectory(Path.Combine(Folder, "samples", "pair")).FullName;
        foreach (
            var (name, text) in TwoBusFiles
                .Tables()
                .Append(new("sample.json", """{"name": "Pair", "description": "Synthetic."}"""))
        )
        {
            await File.WriteAllTextAsync(Path.Combine(folder, name), text);
        }

        await RestartAsync();
        await RestartAsync();

        var sample = Assert.Single(await Cases.ListAsync());
        Assert.Equal(
            ("sample-pair", "Pair", "Synthetic.", true),
            (sample.Id, sample.Name, sample.Description, sample.IsSample)
        );
    }
}
