using Microsoft.Extensions.Time.Testing;

namespace PricingDashboard.Storage.Tests;

public sealed class CacheTests
{
    [Fact]
    public async Task Callers_who_want_one_value_share_its_load()
    {
        var cache = Caches.Create<int, int>();
        var load = new TaskCompletionSource<int>();
        var first = cache.GetAsync(1, () => load.Task);
        var second = cache.GetAsync(1, () => Task.FromResult(8));
        load.SetResult(7);

        Assert.Equal((7, 7), (await first, await second));
    }

    [Fact]
    public async Task A_failed_load_is_tried_again()
    {
        var cache = Caches.Create<int, int>();
        await Assert.ThrowsAsync<IOException>(() => cache.GetAsync(1, () => throw new IOException()));
        Assert.Equal(7, await cache.GetAsync(1, () => Task.FromResult(7)));
    }

    [Fact]
    public async Task A_full_cache_keeps_the_newest_values_and_no_more_than_its_capacity()
    {
        var cache = Caches.Create<int, int>(capacity: 6);
        for (var key = 0; key < 20; key++)
        {
            await cache.GetAsync(key, () => Task.FromResult(0));
        }

        Assert.Equal(6, cache.Count);
        Assert.Superset(new HashSet<int> { 16, 17, 18, 19 }, cache.Keys.ToHashSet());
    }

    [Fact]
    public async Task An_idle_cache_lets_its_values_go_without_being_asked()
    {
        var clock = new FakeTimeProvider();
        using var sweep = new Caches.Sweep(clock);
        await sweep.StartAsync(default);
        var cache = Caches.Create<int, object>(idleLife: TimeSpan.FromMilliseconds(1));
        var value = Add();

        await Eventually.TrueAsync(() =>
        {
            clock.Advance(Caches.Sweep.Period);
            GC.Collect();
            return Task.FromResult(!value.IsAlive);
        });
        Assert.Empty(cache.Keys);

        WeakReference Add()
        {
            var added = new object();
            cache.AddOrUpdate(1, added);
            return new(added);
        }
    }
}
