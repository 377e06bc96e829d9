using System.Runtime.CompilerServices;
using PricingDashboard.Web.Components.Pages.Compare;
using PricingDashboard.Web.Components.Results;
using PricingDashboard.Web.Components.Shared;

// Released in this assembly, and now in PricingDashboard.Application.
[assembly: TypeForwardedTo(typeof(BusRow))]
[assembly: TypeForwardedTo(typeof(ComparedBus))]
[assembly: TypeForwardedTo(typeof(ComparedConstraint))]
[assembly: TypeForwardedTo(typeof(ComparedInterval))]
[assembly: TypeForwardedTo(typeof(Comparison))]
[assembly: TypeForwardedTo(typeof(ConstraintRow))]
[assembly: TypeForwardedTo(typeof(Figure))]
[assembly: TypeForwardedTo(typeof(Format))]
[assembly: TypeForwardedTo(typeof(IntervalView))]
[assembly: TypeForwardedTo(typeof(MapGrid))]
[assembly: TypeForwardedTo(typeof(PointRow))]
[assembly: TypeForwardedTo(typeof(ResourceRow))]
[assembly: TypeForwardedTo(typeof(SeriesLine))]
