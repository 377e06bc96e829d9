using PricingDashboard.Engine;

namespace PricingDashboard.Storage;

/// <summary>A market to be priced a number of times. Its size decides what it may have to wait for.</summary>
internal readonly record struct Work(Market Market, int Times = 1)
{
    /// <summary>A day of five-minute intervals.</summary>
    private const int MaxShortIntervals = 288;

    /// <summary>Committing more units than this can take minutes for one day.</summary>
    private const int MaxShortCommitment = 100;

    /// <summary>Whether somebody waits for it at the screen.</summary>
    public bool IsShort =>
        (long)Market.IntervalCount * Times <= MaxShortIntervals
        && (!Market.Design.Commits || Market.Case.Resources.Count <= MaxShortCommitment);
}
