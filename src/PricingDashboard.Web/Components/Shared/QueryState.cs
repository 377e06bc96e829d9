using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Components;

namespace PricingDashboard.Web.Components.Shared;

/// <summary>
/// Changes a page's query. <see cref="NavigationManager.Uri"/> follows only after a trip to the browser,
/// so a change made meanwhile builds on the last link asked for.
/// </summary>
public static class QueryState
{
    private static readonly ConditionalWeakTable<NavigationManager, List<string>> Unanswered = [];

    /// <summary>
    /// A null value removes its parameter. Unless it replaces the link, the change is a step that Back undoes.
    /// </summary>
    public static void SetQuery(
        this NavigationManager navigation,
        Dictionary<string, object?> changes,
        bool replace = true
    )
    {
        var asked = Unanswered.GetValue(navigation, Watch);
        var link = navigation.GetUriWithQueryParameters(asked.LastOrDefault() ?? navigation.Uri, changes);
        asked.Add(link);
        navigation.NavigateTo(link, replace: replace);
    }

    private static List<string> Watch(NavigationManager navigation)
    {
        List<string> asked = [];

        // Any other link, such as Back, starts afresh.
        navigation.LocationChanged += (_, arrived) =>
        {
            var at = asked.IndexOf(arrived.Location);
            asked.RemoveRange(0, at < 0 ? asked.Count : at + 1);
        };
        return asked;
    }
}
