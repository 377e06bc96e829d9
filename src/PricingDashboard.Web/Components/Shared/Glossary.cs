namespace PricingDashboard.Web.Components.Shared;

/// <summary>
/// What the market's words mean. A term, a table's header or a headline figure with one of these names explains itself.
/// </summary>
public static class Glossary
{
    private static readonly Dictionary<string, string> Meanings = new(StringComparer.OrdinalIgnoreCase)
    {
        ["SCED"] =
            "Security-Constrained Economic Dispatch: "
            + "the least-cost output of every unit that serves load within the grid's limits.",
        ["LMP"] =
            "Locational marginal price: the cost of one more MW at a bus. "
            + "Lambda minus each constraint's shift factor × shadow price.",
        ["MCPE"] =
            "Market clearing price for energy in the zonal market: "
            + "the system MCPE minus each CSC's shift factor × shadow price.",
        ["CSC"] = "Commercially significant constraint: a limit on transfers between zones in the zonal market.",
        ["Previous deployment"] =
            "A portfolio's up less down balancing energy in the interval before, from which it ramps.",
        ["Deployment ramp limit"] =
            "The least or most that up less down can reach in the ramp time, "
            + "after first unwinding the previous deployment.",
        ["Load-weighted LMP"] =
            "The mean of the bus prices, weighted by each bus's load. It leaves out the reserve adder.",
        ["Mean price"] = $"The load-weighted LMP plus {Adders}, averaged over the energy of the whole run.",
        ["System lambda"] =
            "The cost of one more MW of load spread over the whole system: the energy part of every LMP.",
        ["Shadow price"] = "What one more MW of a constraint's limit would save per hour. It never exceeds the cap.",
        ["Shift factor"] =
            "The share of one MW put in at a bus, and taken out across all load, that flows over a constraint.",
        ["Shift-factor cutoff"] =
            "Shift factors smaller than this count as zero, so distant units are not moved for a constraint.",
        ["Cap"] =
            "The most that SCED pays for one MW of relief. Where relief costs more, it lets the flow exceed the limit.",
        ["At cap"] =
            "The shadow price has reached its cap. All contingencies of one branch and direction share one cap.",
        ["Binding"] =
            "A constraint whose flow is at or over its limit, so that it changes the dispatch and separates prices.",
        ["Violation"] = "Flow above the limit, which SCED allows where relief would cost more than the cap.",
        ["Element"] = "The line, transformer or interface whose flow is limited.",
        ["Contingency"] = "The outage after which the limit must still hold. In the base case nothing is lost.",
        ["Flow"] = "The flow in the limited direction, after the contingency, as SCED saw it.",
        ["Limit"] = "The normal rating in the base case, and the emergency rating after a contingency.",
        ["DC line flow"] =
            "What the market sends from the line's from end to its to end. It is negative the other way.",
        ["Unsecured outage"] =
            "A contingency that SCED does not guard against, because it cuts off load or generation, or loses a unit.",
        ["Base point"] = "The output to which SCED dispatches a resource.",
        ["HSL"] = "High Sustained Limit: the most that a resource can produce.",
        ["LSL"] = "Low Sustained Limit: the least that a resource can produce while on line.",
        ["HDL"] = "High Dispatch Limit: the highest base point that a resource can take in this interval.",
        ["LDL"] = "Low Dispatch Limit: the lowest base point that a resource can take in this interval.",
        ["HASL"] = "High Ancillary Service Limit: HSL less the capacity held for upward ancillary services.",
        ["LASL"] = "Low Ancillary Service Limit: LSL plus the capacity held for Reg-Down.",
        ["SURAMP"] = "SCED's up ramp rate: the resource's own, less the part kept for regulation.",
        ["SDRAMP"] = "SCED's down ramp rate: the resource's own, less the part kept for regulation.",
        ["Starting output"] = "Where the ramps start from: the telemetered output, or else the last base point.",
        ["Resource status"] = "ERCOT's code for whether a resource is on line and whether it follows SCED.",
        ["Output schedule"] = "The output that a resource without an offer curve asks to be held at.",
        ["Cold start"] =
            "The time that an off-line unit needs to start. Within 30 minutes, it counts as off-line reserve.",
        ["Proxy curve"] =
            "The curve that SCED makes where a resource has none, or its own does not run from LSL to HSL.",
        ["Competitive"] = "Whether a constraint is enforced in SCED's first step, which sets the reference LMPs.",
        ["Reference LMP"] =
            "The LMP of SCED's first step, which heeds competitive constraints only. Offers are mitigated against it.",
        ["Mitigated"] =
            "Some part of the offer curve was lowered or raised between SCED's two steps, to curb local market power.",
        ["Mitigated cap"] =
            "Step two caps the offer at the greater of this and the reference LMP, "
            + "plus any margin that the version allows.",
        ["Mitigated floor"] = "Step two floors the offer at the lesser of this and the reference LMP.",
        ["Offered"] = "The price of the proxy curve at the final base point.",
        ["Mitigated to"] = "The price of the mitigated curve at the final base point.",
        ["Ramp scarcity"] =
            "The on-line resources had the range to meet load, but could not move fast enough within the interval.",
        ["Capacity scarcity"] = "The on-line resources could not have met load, however fast they ramped.",
        ["Price scarcity"] =
            "Load could have been met, but the power-balance penalty was cheaper than the offers or the congestion.",
        ["Reserve formula"] =
            "Which resources count toward reserves, and how: 1 before NPRR555, 2 after it, and 3 from 2016.",
        ["RTOLHSL"] =
            "The HSLs of on-line generators, without nuclear, solar, and units that are on test, starting, "
            + "stopping or under 95% of LSL.",
        ["RTPVCAP"] = "The HSLs of on-line solar, less its base points.",
        ["RTCLRCAP"] = "What controllable loads can give up: their base points less their LSLs and Non-Spin.",
        ["RTNCLRCAP"] = "What other loads that carry RRS or ECRS can give up: their consumption less their LSLs.",
        ["RTOFFHSL"] =
            "The HSLs of off-line generators that carry Non-Spin or start within 30 minutes, without wind or solar.",
        ["RTPBPC"] = "Under-generation, which comes off on-line reserves.",
        ["RTHSL"] = "The HSLs of on-line generators, without wind, solar, units on test and units under 95% of LSL.",
        ["RTBP"] = "The base points of the generators whose HSLs are counted.",
        ["RTCLRREG"] = "Reg-Up held by controllable loads.",
        ["RTCLRRRS"] = "Responsive reserve held by controllable loads.",
        ["RTCLRBP"] = "The base points of controllable loads: what they consume.",
        ["RTCLRLSL"] = "The least that controllable loads can consume.",
        ["RTCLRNS"] = "Non-Spin held by controllable loads. It counts as off-line reserve.",
        ["RTNCLRRRS"] = "Responsive reserve held by loads that SCED does not dispatch.",
        ["RTNCLRNS"] = "Non-Spin held by loads that SCED does not dispatch.",
        ["RTOLNSRS"] = "Non-Spin held by on-line generators. It moves from on-line to off-line reserve.",
        ["HSLGENOFF30"] =
            "The HSLs of off-line generators that carry Non-Spin or can start from cold within 30 minutes.",
        ["RTOFFCCH"] = "The extra capacity that running combined-cycle plants can add within 30 minutes.",
        ["Low-PRC rule"] =
            "While physical responsive capability (PRC) is at or below the version's level, "
            + "off-line reserves count as zero.",
        ["Adder floor"] = "The least RTORPA while on-line reserves are at or below a level that the version sets.",
        ["QSE"] = "Qualified Scheduling Entity: the company that offers a resource and is settled for it.",
        ["ORDC"] =
            "Operating Reserve Demand Curve: "
            + "prices reserves by the chance that they run out, and adds that to the energy price.",
        ["RTORPA"] =
            "Real-Time On-Line Reserve Price Adder: "
            + "the ORDC's price of on-line reserves, added to every LMP for settlement.",
        ["RTOFFPA"] =
            "Real-Time Off-Line Reserve Price Adder: the ORDC's price of reserves that can start within 30 minutes.",
        ["RTOLCAP"] = "Real-time on-line reserve capacity: the headroom of running units, plus load resources.",
        ["RTOFFCAP"] = "Real-time off-line reserve capacity: what can start within 30 minutes.",
        ["RTORDPA"] =
            "The reliability deployment price adder: "
            + "it offsets the fall in lambda that out-of-market actions by ERCOT cause.",
        ["RTSPP"] =
            "Real-time settlement point price: "
            + $"a quarter hour's LMP plus {Adders}, weighted by seconds in force, and no less than the floor.",
        ["Hub average"] =
            "The mean of the North, South, Houston and West hubs (unverified), "
            + "or of all hubs in a case without those four.",
        ["Load payment"] =
            $"Each zone's energy at its energy-weighted 15-minute price, with {Adders} and any cost charge.",
        ["Make-whole"] =
            "What a unit that the day-ahead market commits is paid where its revenue does not cover its offered costs. "
            + "It is charged by MW to load, energy bids and PTP obligations; that rule is unverified.",
        ["Cost repayment"] =
            "Under emergency pricing, a generator's costs above both the emergency cap and its own price. "
            + "Its mitigated offer cap stands for its cost, and load pays by its share.",
        ["Energy cost"] = "A unit's minimum-energy cost, plus the area under its offer from LSL to its award.",
        ["Service revenue"] = "Ancillary service awards times their MCPCs.",
        ["Price to load"] = "The load payment for each MWh of load.",
        ["Energy revenue"] =
            $"Base points at the resource's 15-minute price, with {Adders}. Consumption counts against it.",
        ["Adder revenue"] = $"The part of energy revenue that comes from {Adders}.",
        ["Congestion rent"] =
            "Each constraint's shadow price times its flow. The floor may hand much of it back: see the statement.",
        ["AS imbalance"] =
            "Reserves beyond ancillary service responsibilities, at the adders. Negative is a payment to the QSE.",
        ["On-line imbalance"] =
            "RTOLCAP less Reg-Up, RRS and ECRS responsibilities, settled at the adders. The formula is unverified.",
        ["Off-line imbalance"] = "RTOFFCAP less Non-Spin responsibilities, settled at RTOFFPA.",
        ["Net revenue"] = "Energy revenue, make-whole, repaid costs and imbalance payments, less imbalance charges.",
        ["Peaker net margin"] =
            "What one MW burning 10 MMBtu of gas per MWh would have earned at the hub average price.",
        ["Co-optimization"] =
            "Buying energy and ancillary services in one solve, "
            + "so that the value of scarce reserves is in the LMP itself and needs no adder.",
        ["MCPC"] =
            "Market clearing price for capacity: the price of holding one MW of an ancillary service for an hour.",
        ["Uncapped MCPC"] = "The service's price as solved, before it is capped at VOLL.",
        ["Uncapped lambda"] = "System lambda as solved, before it is capped at VOLL.",
        ["Award"] = "The MW of an ancillary service that the market bought from a resource.",
        ["Responsibility"] =
            "The MW of a service that the case says a resource carries. "
            + "It stands for day-ahead awards, self-arranged MW and trades.",
        ["Service shortage"] = "The MW of the plan that were not awarded or, without a plan, of the demand curve.",
        ["Service imbalance"] = "Awards less responsibilities, at the MCPC. A negative amount is a payment to the QSE.",
        ["Demand curve"] =
            "What the market will pay for each further MW of a service: "
            + "a slice of the aggregate ORDC, or the case's own curve.",
        ["AS plan"] = "The MW of each ancillary service that ERCOT sets out to buy.",
        ["Self-arranged"] =
            "The part of the plan that QSEs supply themselves, which the day-ahead market does not buy.",
        ["State of charge"] =
            "The energy that a store holds; in a result, at the interval's end. It stays between its minimum and "
            + "its maximum, and must be enough to deliver its awards for each service's duration.",
        ["Efficiency"] = "A store's round trip: the share of what it takes from the grid that it can give back.",
        ["Reg-Up"] = "Regulation Up: capacity that raises output within seconds to hold frequency.",
        ["Reg-Down"] = "Regulation Down: capacity that lowers output within seconds to hold frequency.",
        ["RRS"] = "Responsive Reserve: capacity that arrests a fall in frequency after a large unit trips.",
        ["ECRS"] = "ERCOT Contingency Reserve Service: capacity that can be delivered within ten minutes.",
        ["Non-Spin"] = "Non-Spinning Reserve: capacity, on line or off, that can be delivered within 30 minutes.",
        ["VOLL"] = "Value of Lost Load: the price that lambda plus the adder reaches when reserves are at or below X.",
        ["X"] = "The minimum contingency level: at or below these reserves, the ORDC takes loss of load as certain.",
        ["DF"] = "Discount factor: the part of HSL, or from 2016 of headroom, that is not counted as reserve.",
        ["Delta"] = "The part of the hour in which only on-line reserves can help.",
        ["Mu"] = "The mean of the hourly error in reserves, by season and block of hours.",
        ["Sigma"] = "The standard deviation of the hourly error in reserves, by season and block of hours.",
        ["Offer cap"] = "The system-wide offer cap (SWCAP). Offers above it are clipped to it.",
        ["Low offer cap"] =
            "LCAP. Once a year's peaker net margin passes its threshold, no offer cap or VOLL is above it.",
        ["Emergency Pricing Program"] =
            "After a long spell of prices at the high cap, the offer caps and VOLL fall for a day or more.",
        ["Cap switch"] = "An interval in which the low offer cap or the Emergency Pricing Program starts or ends.",
        ["RMR"] = "Reliability must-run: a unit that ERCOT keeps under contract. While it is on line, RTORDPA applies.",
        ["Deployed load"] = "Load resources that ERCOT has interrupted. The pricing run adds them back.",
        ["ERS"] = "Emergency Response Service that is deployed. The pricing run adds it back.",
        ["Load shed"] = "Firm load that is cut off. RTORDPA then takes prices to VOLL.",
        ["Offer floor"] = "Offers below this price are raised to it.",
        ["Power-balance penalty"] =
            "The stepped price at which SCED leaves load unserved instead of taking a dearer offer.",
        ["Under-generation"] = "Load that SCED did not serve, priced by the power-balance penalty curve.",
        ["Over-generation"] = "Output above load that SCED could not back down.",
        ["Gap reached"] =
            "About the most that any other commitment could save, as a share of the day's offer costs less bids.",
        ["Security rounds"] = "How often the units were committed and the result checked against every contingency.",
        ["Trigger"] =
            "A constraint is irresolvable once it is violated for over 2 hours running on 5 days running, "
            + "or for over 20 hours in 30 days.",
        ["Generic cap"] = "The version's shadow-price cap for the constraint's kind and voltage.",
        ["Unit C"] = "Of the generators with a shift factor of −0.02 or lower, the one that relieves least.",
        ["Unit D"] = "The generator that relieves the constraint most. The net margin is counted at its price.",
        ["Unit H"] = "Among units that load the limit, most first, the one whose range brings the sum to the bias.",
        ["Net margin"] =
            "What a peaker of heat rate 10 at unit D has earned this year while the constraint binds. "
            + "Past 95,000 $/MW the cap is lowered.",
        ["Impact"] = "The shift factor of the unit moved down less that of the unit moved up.",
        ["Paid for up"] = "Energy deployed above the schedule, at the zone's MCPE.",
        ["Charged for down"] = "Energy deployed below the schedule, which the QSE buys at the zone's MCPE.",
        ["Case"] = "A grid with its offers and load, over one or more intervals.",
        ["Version"] = "A named, unchangeable set of market rules: caps, penalties and the ORDC.",
    };

    private static string Adders => AdderNames.All.InWords();

    public static string? Find(string name) => Meanings.GetValueOrDefault(name);
}
