using PricingDashboard.Storage;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Web.Components.Shared;

/// <summary>What to offer whoever is looking. It is a courtesy: the stores refuse what they may not do.</summary>
public static class Rights
{
    public static bool ReadOnly => !Actor.May(Role.Analyst);

    /// <summary>The tooltip of a control that is disabled for a viewer.</summary>
    public static string? Tip => ReadOnly ? Actor.Refusal(Role.Analyst) : null;

    /// <summary>Adds the column only where users sign in.</summary>
    public static TableColumns<T> Author<T>(this TableColumns<T> columns, Func<T, string?> author) =>
        Actor.Current.Name is null ? columns : columns.Text("Author", row => author(row) ?? Format.None);
}
