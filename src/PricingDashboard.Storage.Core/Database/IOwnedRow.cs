namespace PricingDashboard.Storage.Database;

/// <summary>Something that a user made and may delete.</summary>
internal interface IOwnedRow
{
    string Id { get; }

    /// <summary>Null for what is built in, or was made without signing in.</summary>
    string? Author { get; set; }

    /// <summary>When it went into the bin; null while it is not there.</summary>
    DateTime? DeletedAt { get; set; }

    /// <summary>
    /// Emptied from the bin, and kept unseen while a run needs it, or without its content so that its id stays taken.
    /// </summary>
    bool IsPurged { get; set; }
}
