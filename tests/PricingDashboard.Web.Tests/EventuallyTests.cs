namespace PricingDashboard.Web.Tests;

public class EventuallyTests
{
    [Fact]
    public async Task A_wait_that_runs_out_says_what_was_awaited_and_what_was_last_seen()
    {
        var late = await Assert.ThrowsAsync<TimeoutException>(() =>
            Eventually.ReadAsync(() => Task.FromResult("queued"), status => status == "done", patience: TimeSpan.Zero)
        );

        Assert.Equal("Waited 0 s for: status => status == \"done\"\nThe last reading was: queued", late.Message);
    }
}
