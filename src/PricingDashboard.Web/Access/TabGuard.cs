using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Server.Circuits;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Access;

/// <summary>Runs each action of an open tab as its user, with the role that they have at that moment.</summary>
internal sealed class TabGuard(
    Sessions sessions,
    AuthenticationStateProvider authentication,
    NavigationManager navigation
) : CircuitHandler
{
    // One object for the tab's life, so work that an earlier action started loses rights too.
    private Actor? actor;
    private bool over;

    public override Func<CircuitInboundActivityContext, Task> CreateInboundActivityHandler(
        Func<CircuitInboundActivityContext, Task> next
    ) =>
        async activity =>
        {
            if (over)
            {
                return;
            }

            var now = sessions.ActorOf((await authentication.GetAuthenticationStateAsync()).User);
            actor ??= now;
            actor.Role = now.AccountId == actor.AccountId ? now.Role : null;
            if (actor.Role is null)
            {
                over = true;
                navigation.NavigateTo(SignInEndpoints.Link(new Uri(navigation.Uri).PathAndQuery), forceLoad: true);
                return;
            }

            using (actor.Act())
            {
                await next(activity);
            }
        };
}
