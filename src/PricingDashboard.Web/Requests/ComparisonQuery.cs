using System.ComponentModel;

namespace PricingDashboard.Web;

internal record ComparisonQuery(
    [property: Description("Two to four ids of runs that are done, with commas between. They are lettered from A.")]
        string? Runs,
    [property: Description("The letter of the side from which A is subtracted. By default the last.")] string? Against,
    [property: Description("$/MMBtu. By default 3.")] string? GasPrice
);
