using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Storage.Tests;

public sealed class VersionStoreTests : StorageHost
{
    private static readonly ParameterVersion Parent = BuiltInVersions.Ordc2015;

    [Fact]
    public async Task A_derived_version_follows_the_built_in_ones_and_keeps_the_sources_of_unchanged_values()
    {
        await Versions.AddAsync("Low VOLL ($5,000)", WithVoll(5000), Parent.Id, "As in 2022");
        await RestartAsync();

        var listed = await Versions.ListAsync();
        Assert.Equal(
            [.. BuiltInVersions.All.Select(version => version.Id), "low-voll-5-000"],
            listed.Select(version => version.Id)
        );
        Assert.Equal(
            (5000, Parent.Id, "As in 2022"),
            (listed[^1].Parameters.Ordc!.Voll, listed[^1].ParentId, listed[^1].Note)
        );
        Assert.Equal(Parent.Sources["ordc.delta"], listed[^1].Sources["ordc.delta"]);
        Assert.NotEqual(Parent.Sources["ordc.voll"], listed[^1].Sources["ordc.voll"]);
    }

    [Fact]
    public async Task A_name_in_use_replaces_nothing()
    {
        var saved = await Task.WhenAll(
            Enumerable.Range(0, 3).Select(_ => Task.Run(() => Versions.AddAsync("ORDC 2015", WithVoll(5000))))
        );

        Assert.Equal(["ordc-2015-2", "ordc-2015-3", "ordc-2015-4"], saved.Select(version => version.Id).Order());
        Assert.Equal(9000, (await Versions.GetAsync("ordc-2015")).Parameters.Ordc!.Voll);
    }

    [Theory]
    [InlineData("Negative", -1, null)]
    [InlineData(" ", 5000, null)]
    [InlineData("Orphan", 5000, "unknown")]
    public async Task A_faulty_version_is_not_saved(string name, double voll, string? parent)
    {
        await Assert.ThrowsAsync<InputException>(() => Versions.AddAsync(name, WithVoll(voll), parent));
        Assert.Equal(BuiltInVersions.All.Count, (await Versions.ListAsync()).Count);
    }

    [Fact]
    public async Task Built_in_versions_are_refreshed_at_start()
    {
        await using (var db = Database())
        {
            await db.Versions.ExecuteUpdateAsync(set => set.SetProperty(row => row.Document, "{}"));
        }

        await RestartAsync();
        Assert.Equal(9000, (await Versions.GetAsync("ordc-2015")).Parameters.Ordc!.Voll);
    }

    private static MarketParameters WithVoll(double voll) =>
        Parent.Parameters with
        {
            Ordc = Parent.Parameters.Ordc! with { Voll = voll },
        };
}
