namespace PricingDashboard.Storage.Tests;

public sealed class RecentCacheTests
{
    [Fact]
    public async Task The_value_that_was_used_longest_ago_is_dropped()
    {
        var cache = new RecentCache<char, char>(capacity: 2);
        var loads = "";
        foreach (var key in "abacab")
        {
            Assert.Equal(key, await cache.GetAsync(key, () => Task.FromResult((loads += key)[^1])));
        }

        Assert.Equal("abcb", loads);
    }

    [Fact]
    public async Task An_idle_cache_lets_its_values_go()
    {
        var cache = new RecentCache<int, int>(capacity: 2, idleLife: TimeSpan.FromMilliseconds(1));
        await cache.GetAsync(1, () => Task.FromResult(7));
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        int value;
        do
        {
            await Task.Delay(100, patience.Token);
            value = await cache.GetAsync(1, () => Task.FromResult(8));
        } while (value == 7);

        Assert.Equal(8, value);
    }

    [Fact]
    public async Task A_failed_load_is_tried_again()
    {
        var cache = new RecentCache<int, int>(capacity: 2);
        await Assert.ThrowsAsync<IOException>(() => cache.GetAsync(1, () => throw new IOException()));
        Assert.Equal(7, await cache.GetAsync(1, () => Task.FromResult(7)));
    }
}
