using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Server.Circuits;

namespace PricingDashboard.Web.Components.Shared;

/// <summary>
/// Counts a tab's connections, as a cascading value. Blazor repeats the markup that a dropped connection lost, but no
/// call to a script.
/// </summary>
internal sealed class Connections : CircuitHandler
{
    public const string Name = nameof(Connections);

    private int count;

    public CascadingValueSource<int> Source { get; } = new(Name, 0, isFixed: false);

    public override Task OnConnectionUpAsync(Circuit circuit, CancellationToken cancellationToken) =>
        Source.NotifyChangedAsync(++count);
}
