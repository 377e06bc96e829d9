namespace PricingDashboard.Engine.Clearing;

/// <summary>What the day's schedule has a store do in one hour.</summary>
/// <param name="Resource">A position in the case's resources.</param>
/// <param name="Mw">Into the grid; negative while it charges.</param>
/// <param name="StartMwh">What it holds when the hour starts.</param>
/// <param name="EndMwh">What it holds when the hour ends.</param>
internal sealed record ScheduledStore(int Resource, double Mw, double StartMwh, double EndMwh)
{
    /// <summary>By position in the hour's service offers. One that is absent is zero.</summary>
    public IReadOnlyDictionary<int, double> AwardMw { get; init; } = new Dictionary<int, double>();

    /// <summary>The ways in which it was free to move.</summary>
    public StoreDirection Direction { get; init; }

    /// <summary>Null until the day has been priced.</summary>
    public StoreValue? Value { get; init; }
}

/// <summary>What the rest of the day makes a store's energy worth in one hour.</summary>
/// <param name="Energy">$ for one more MWh held at the hour's end.</param>
/// <param name="Awards">By position in the hour's service offers, $ for the energy or space that a MW ties up.</param>
internal sealed record StoreValue(double Energy, IReadOnlyDictionary<int, double> Awards);

/// <summary>What a store may do in an hour, once the choices that are not convex have been made.</summary>
internal enum StoreDirection
{
    Either,
    Charging,
    Discharging,

    /// <summary>It is below its minimum: it may charge, and has no energy for awards.</summary>
    Recovering,
}
