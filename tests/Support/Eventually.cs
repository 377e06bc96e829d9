namespace PricingDashboard.Tests.Support;

internal static class Eventually
{
    /// <summary>Waits for something that must come about. The limit only ends a test that would hang.</summary>
    public static async Task TrueAsync(Func<Task<bool>> condition)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!await condition())
        {
            await Task.Delay(20, patience.Token);
        }
    }
}
