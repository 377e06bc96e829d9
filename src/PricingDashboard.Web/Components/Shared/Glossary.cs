namespace PricingDashboard.Web.Components.Shared;

/// <summary>What the market's words mean. A term, a table's header or a headline figure with one of these names explains itself.</summary>
public static class Glossary
{
    private static readonly Dictionary<string, string> Meanings = new(StringComparer.OrdinalIgnoreCase)
    {
        ["SCED"] = "Security-Constrained Economic Dispatch: the least-cost output of every unit that serves load within the grid's limits.",
        ["LMP"] = "Locational marginal price: the cost of one more MW at a bus. Lambda minus each constraint's shift factor × shadow price.",
        ["Load-weighted LMP"] = "The mean of the bus prices, weighted by each bus's load. It leaves out the reserve adder.",
        ["Mean price"] = "The load-weighted LMP plus RTORPA, averaged over the energy of the whole run.",
        ["System lambda"] = "The cost of one more MW of load spread over the whole system: the energy part of every LMP.",
        ["Shadow price"] = "What one more MW of a constraint's limit would save per hour. It never exceeds the cap.",
        ["Shift factor"] = "The share of one MW put in at a bus, and taken out across all load, that flows over a constraint.",
        ["Shift-factor cutoff"] = "Shift factors smaller than this count as zero, so distant units are not moved for a constraint.",
        ["Cap"] = "The most that SCED pays for one MW of relief. Where relief costs more, it lets the flow exceed the limit.",
        ["At cap"] = "The shadow price has reached its cap. All contingencies of one branch and direction share one cap.",
        ["Binding"] = "A constraint whose flow is at or over its limit, so that it changes the dispatch and separates prices.",
        ["Violation"] = "Flow above the limit, which SCED allows where relief would cost more than the cap.",
        ["Element"] = "The line, transformer or interface whose flow is limited.",
        ["Contingency"] = "The outage after which the limit must still hold. In the base case nothing is lost.",
        ["Flow"] = "The flow in the limited direction, after the contingency, as SCED saw it.",
        ["Limit"] = "The normal rating in the base case, and the emergency rating after a contingency.",
        ["Unsecured outage"] = "A contingency that SCED does not guard against, because it splits an island or loses a unit.",
        ["Base point"] = "The output to which SCED dispatches a resource.",
        ["HSL"] = "High Sustained Limit: the most that a resource can produce.",
        ["LSL"] = "Low Sustained Limit: the least that a resource can produce while on line.",
        ["HDL"] = "High Dispatch Limit: the highest base point that a resource can take in this interval.",
        ["LDL"] = "Low Dispatch Limit: the lowest base point that a resource can take in this interval.",
        ["QSE"] = "Qualified Scheduling Entity: the company that offers a resource and is settled for it.",
        ["ORDC"] = "Operating Reserve Demand Curve: prices reserves by the chance that they run out, and adds that to the energy price.",
        ["RTORPA"] = "Real-Time On-Line Reserve Price Adder: the ORDC's price of on-line reserves, added to every LMP for settlement.",
        ["RTOFFPA"] = "Real-Time Off-Line Reserve Price Adder: the ORDC's price of reserves that can start within 30 minutes.",
        ["RTOLCAP"] = "Real-time on-line reserve capacity: the headroom of running units, plus load resources.",
        ["RTOFFCAP"] = "Real-time off-line reserve capacity: what can start within 30 minutes.",
        ["VOLL"] = "Value of Lost Load: the price that lambda plus the adder reaches when reserves are at or below X.",
        ["X"] = "The minimum contingency level: at or below these reserves, the ORDC takes loss of load as certain.",
        ["DF"] = "Discount factor: the part of each unit's HSL that is not counted as reserve.",
        ["Delta"] = "The part of the hour in which only on-line reserves can help.",
        ["Mu"] = "The mean of the hourly error in reserves, by season and block of hours.",
        ["Sigma"] = "The standard deviation of the hourly error in reserves, by season and block of hours.",
        ["Offer cap"] = "The system-wide offer cap (SWCAP). Offers above it are clipped to it.",
        ["Offer floor"] = "Offers below this price are raised to it.",
        ["Power-balance penalty"] = "The stepped price at which SCED leaves load unserved instead of taking a dearer offer.",
        ["Under-generation"] = "Load that SCED did not serve, priced by the power-balance penalty curve.",
        ["Over-generation"] = "Output above load that SCED could not back down.",
        ["Case"] = "A grid with its offers and load, over one or more intervals.",
        ["Version"] = "A named, unchangeable set of market rules: caps, penalties and the ORDC.",
    };

    public static string? Find(string name) => Meanings.GetValueOrDefault(name);
}
