namespace PricingDashboard.Tests.Support;

/// <summary>Names that markup, a spreadsheet, a header or a Plotly template could take for something else.</summary>
internal static class AwkwardFiles
{
    public const string Markup = "<img src=x onerror=alert(1)>";
    public const string Formula = "=1+1";
    public const string Broken = "a\"\r\nb";
    public const string Template = "<b>%{x}&amp;#?/";

    /// <summary>
    /// The two-bus case: a $10 unit at <see cref="Markup"/>, a $30 unit and 100 MW at <see cref="Formula"/>, and a 60
    /// MW line between.
    /// Two more buses hang from the second.
    /// </summary>
    public static Dictionary<string, string> Tables()
    {
        var m = Markup;
        var f = Formula;
        var b = "\"a\"\"\r\nb\"";
        var t = Template;
        return new()
        {
            ["buses.csv"] = $"bus,load_mw,zone,hub\n{m},0,{t},{b}\n{f},100,{m},{f}\n{b},0,{m},\n{t},0,{m},\n",
            ["branches.csv"] =
                "branch,from_bus,to_bus,reactance_pu,normal_mw\n"
                + $"{m},{m},{f},0.1,60\n{f},{f},{b},0.1,\n{b},{f},{t},0.1,\n",
            ["resources.csv"] = $"resource,bus,lsl_mw,hsl_mw,qse,kind\n{m},{m},0,200,{b},{m}\n{b},{f},0,200,{m},{f}\n",
            ["offers.csv"] = $"resource,mw,price\n{m},0,10\n{m},200,10\n{b},0,30\n{b},200,30\n",
            ["loads.csv"] = $"time,bus,load_mw\n2016-08-11 16:00,{f},100\n2016-08-11 16:15,{f},110\n",
        };
    }
}
