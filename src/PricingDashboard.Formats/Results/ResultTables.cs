using System.Text.Json;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Pricing;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Settlement;
using static PricingDashboard.Formats.Results.Units;
using static PricingDashboard.Formats.Results.WhenMissing;

namespace PricingDashboard.Formats.Results;

/// <summary>
/// Every table of a result. This alone drives the JSON, its OpenAPI schemas, the exports, the download menu and the
/// pages' columns. Programs read exports by position, so a new column goes at the end of its table.
/// </summary>
public static class ResultTables
{
    public static ResultTable<IntervalSummary> Intervals { get; } =
        new ResultTable<IntervalSummary>(
            "intervals",
            "Lambda, reserves and adders",
            "Each interval's system-wide figures.",
            (ResultInterval interval) => [interval.Summary]
        )
        {
            Place = JsonPlace.Interval,
            SchemaName = "PricedInterval",
        }
            .Time("time", "The interval's start, with its US Central offset.", row => row.Time)
            .Number("minutes", NoUnit, "The interval's length.", row => row.Minutes)
            .Number("systemLambda", PerMwh, "Of the live island with the most load.", row => row.SystemLambda)
            .Number("loadMw", Mw, "On live islands.", row => row.LoadMw)
            .Number("underGenerationMw", Mw, "Load that was not served.", row => row.UnderGenerationMw)
            .Number("overGenerationMw", Mw, "Output above load.", row => row.OverGenerationMw)
            .Number("cost", PerHour, "Of offers, without penalties.", row => row.Cost)
            .Number("loadWeightedLmp", PerMwh, "The mean LMP, weighted by load.", row => row.LoadWeightedLmp)
            .Number("minLmp", PerMwh, "The lowest LMP.", row => row.MinLmp)
            .Number("maxLmp", PerMwh, "The highest LMP.", row => row.MaxLmp)
            .Number("rtolcap", Mw, "On-line reserves. Null without an ORDC.", row => row.Adders?.Rtolcap, missing: Null)
            .Number(
                "rtoffcap",
                Mw,
                "Off-line reserves. Null without an ORDC.",
                row => row.Adders?.Rtoffcap,
                missing: Null
            )
            .ForEach(PriceComponents.Adders.Take(1), Adder)
            .Number(
                "rtoffpa",
                PerMwh,
                "The off-line reserve price adder. Null without an ORDC.",
                row => row.Adders?.Rtoffpa,
                missing: Null
            )
            .Choice("scarcity", "Why generation missed load, where it did.", row => row.Scarcity)
            .Number(
                "uncappedSystemLambda",
                PerMwh,
                "Before real-time co-optimization's cap. Null in other markets.",
                row => row.UncappedSystemLambda,
                missing: Null
            )
            .ForEach(PriceComponents.Adders.Skip(1), Adder)
            .Number("offerCap", PerMwh, "The offer cap in force. Null: none.", row => row.OfferCap, missing: Null)
            .Text(
                "capLoweredBy",
                "peakerNetMargin or emergencyPricing. Null while the version's own caps and VOLL are in force.",
                row => row.LoweredCap is { } cap ? JsonNamingPolicy.CamelCase.ConvertName($"{cap.Cause}") : null,
                missing: Null
            )
            .Number(
                "pricingRunLambda",
                PerMwh,
                "Lambda of the reliability deployment pricing run. Null where there was none.",
                row => row.Deployment?.Lambda,
                missing: Null
            );

    public static ResultTable<PositionRow> Buses { get; } =
        new ResultTable<PositionRow>("lmp", "LMPs by bus", "Every bus, in the case's order.", interval =>
            PositionRow.Each(interval, interval.Case.Buses.Count)
        )
        {
            JsonName = "buses",
            SchemaName = "PricedBus",
            IsDetail = true,
        }
            .Id(
                "bus",
                "Its id.",
                row => row.Interval.Case.Buses[row.Position].Id,
                row => row.Interval.Ids.Buses[row.Position]
            )
            .Number(
                "lmp",
                PerMwh,
                "Without adders. Null on a dead bus.",
                row => row.Interval.Lmps[row.Position],
                missing: Null
            )
            .Number(
                "referenceLmp",
                PerMwh,
                "The LMP of SCED's first step. Absent where one step was enough.",
                row => row.Interval.ReferenceLmps?[row.Position],
                missing: Absent
            );

    public static ResultTable<LabelledConstraint> Constraints { get; } =
        ConstraintColumns(
            new("constraints", "Constraints", "Every binding or violated constraint, dearest first.", interval =>
                Labelled(interval, interval.Detail.Prices)
            )
            {
                SchemaName = "PricedConstraint",
            }
        );

    public static ResultTable<ResourceAward> Awards { get; } =
        new ResultTable<ResourceAward>(
            "awards",
            "Service awards",
            "Every ancillary service award above zero.",
            interval => WithResources(interval, interval.Detail.Awards)
        )
        {
            Place = JsonPlace.Nested,
            SchemaName = "AwardedService",
            AppliesTo = design => design.BuysServices,
        }
            .Text("resource", "Its id.", row => row.Resource.Id, inJson: false)
            .Text("service", $"{ServiceCodes.Listed}.", row => row.Award.Service.Code())
            .Number("mw", Mw, "The capacity awarded.", row => row.Award.Mw, exportName: "award_mw");

    public static ResultTable<PositionRow> Resources { get; } =
        new ResultTable<PositionRow>("base_points", "Base points", "Every resource, in the case's order.", interval =>
            PositionRow.Each(interval, interval.Case.Resources.Count)
        )
        {
            JsonName = "resources",
            SchemaName = "DispatchedResource",
            IsDetail = true,
        }
            .Id(
                "resource",
                "Its id.",
                row => row.Interval.Case.Resources[row.Position].Id,
                row => row.Interval.Ids.Resources[row.Position]
            )
            .Text(
                "bus",
                "Its bus.",
                row => row.Interval.Case.Buses[row.Interval.Case.Resources[row.Position].Bus].Id,
                inJson: false
            )
            .Number("basePointMw", Mw, "Where it is dispatched to.", row => row.Detail.BasePointMw[row.Position])
            .Number("ldlMw", Mw, "The low dispatch limit.", row => row.Detail.LdlMw[row.Position])
            .Number("hdlMw", Mw, "The high dispatch limit.", row => row.Detail.HdlMw[row.Position])
            .Flag(
                "committed",
                "Whether the day-ahead market has it on line. Absent for a unit that the market does not commit.",
                row => row.Detail.Commitment?.Hours[row.Position] is int hours and not 0 ? hours > 0 : null,
                missing: Absent
            )
            .Number(
                "socMwh",
                Mwh,
                "A store's energy at the interval's end. Absent where the case does not give it.",
                row => row.Interval.StatesOfCharge.GetValueOrDefault(row.Position),
                missing: Absent
            )
            .Number(
                "lmp",
                PerMwh,
                "Its own price, without adders. Null on a dead bus.",
                row => row.Interval.ResourceLmps[row.Position],
                missing: Null
            )
            .Nest(
                "awards",
                "Its ancillary service awards. Absent where it has none.",
                Awards,
                row =>
                    row.Detail.Awards.Count == 0 ? [] : WithResources(row.Interval, row.Interval.Awards[row.Position]),
                Absent
            );

    public static ResultTable<PointPrice> SettlementPrices { get; } =
        new ResultTable<PointPrice>(
            "settlement_prices",
            "Settlement prices",
            "Every bus, load zone and hub in each quarter hour.",
            PointPrice.Each
        )
        {
            SchemaName = "SettlementPrice",
            IsDetail = true,
        }
            .Time("time", "The quarter hour's start, with its US Central offset.", row => row.Quarter.Start)
            .Id("point", "A bus, load zone or hub.", row => row.Name, row => row.EncodedName)
            .Number(
                "price",
                PerMwh,
                "With the adders and the floor. Null where the point is dead.",
                row => row.Quarter.Price(row.Point),
                missing: Null
            );

    public static ResultTable<ServiceResult> Services { get; } =
        new ResultTable<ServiceResult>(
            "services",
            "MCPCs by service",
            "Ancillary services. Empty unless the market co-optimizes them with energy.",
            interval => interval.Summary.Services
        )
        {
            SchemaName = "PricedService",
            AppliesTo = design => design.BuysServices,
        }
            .Text("service", $"{ServiceCodes.Listed}.", row => row.Service.Code())
            .Number("mcpc", PerMw, "The clearing price for an hour of capacity.", row => row.Mcpc, "MCPC")
            .Number(
                "uncappedMcpc",
                PerMw,
                "Before the cap. Null in a market that caps no price.",
                row => row.UncappedMcpc,
                new("Uncapped MCPC") { AppliesTo = design => design.CapsAtVoll },
                Null
            )
            .Number("awardedMw", Mw, "Over all resources.", row => row.AwardedMw, new("Awarded") { Term = "Award" })
            .Number(
                "shortageMw",
                Mw,
                "What was required and not awarded.",
                row => row.ShortageMw,
                new("Shortage") { Term = "Service shortage" }
            )
            .Number(
                "deploymentAdder",
                PerMw,
                "The reliability deployment adder, paid on top of the MCPC. Null where the version has none.",
                row => row.DeploymentAdder,
                new("Adder") { Term = "RTORDPA", AppliesTo = design => !design.Commits },
                Null
            );

    public static ResultTable<ReserveComponents> Reserves { get; } =
        new ResultTable<ReserveComponents>(
            "reserves",
            "Reserve components",
            "The ORDC methodology's totals, before the discount factor.",
            (ResultInterval interval) => [interval.Summary.Reserves]
        )
        {
            Place = JsonPlace.OneRow,
            SchemaName = "ReserveComponents",
            AppliesTo = design => !design.IsZonal && !design.BuysServices,
        }
            .Number("rthsl", Mw, "The HSLs of the on-line generators that count.", row => row.Rthsl)
            .Number("rtbp", Mw, "Their base points.", row => row.Rtbp)
            .Number("rtclrreg", Mw, "Reg-Up held by controllable loads.", row => row.Rtclrreg)
            .Number("rtclrrrs", Mw, "RRS held by controllable loads.", row => row.Rtclrrrs)
            .Number("rtclrbp", Mw, "The base points of controllable loads.", row => row.Rtclrbp)
            .Number("rtclrlsl", Mw, "The LSLs of controllable loads.", row => row.Rtclrlsl)
            .Number("rtclrns", Mw, "Non-Spin held by controllable loads.", row => row.Rtclrns)
            .Number("rtnclrrrs", Mw, "RRS held by other loads.", row => row.Rtnclrrrs)
            .Number("rtnclrns", Mw, "Non-Spin held by other loads.", row => row.Rtnclrns)
            .Number("rtolnsrs", Mw, "Non-Spin held by on-line generators.", row => row.Rtolnsrs)
            .Number("hslgenoff30", Mw, "The HSLs of off-line generators within 30 minutes.", row => row.Hslgenoff30)
            .Number("rtoffcch", Mw, "What running combined cycles can add in 30 minutes.", row => row.Rtoffcch)
            .Number("prcMw", Mw, "Physical responsive capability, if given.", row => row.PrcMw, missing: Null)
            .Number(
                "rtolhsl",
                Mw,
                "Formula 3: the HSLs of the on-line generators that count.",
                row => row.Redefined?.Rtolhsl,
                missing: Null
            )
            .Number("rtolbp", Mw, "Formula 3: their base points.", row => row.Redefined?.Rtolbp, missing: Null)
            .Number("rtpvcap", Mw, "Formula 3: the headroom of solar.", row => row.Redefined?.Rtpvcap, missing: Null)
            .Number(
                "rtclrcap",
                Mw,
                "Formula 3: what controllable loads can give up.",
                row => row.Redefined?.Rtclrcap,
                missing: Null
            )
            .Number(
                "rtnclrcap",
                Mw,
                "Formula 3: what other loads on RRS or ECRS can give up.",
                row => row.Redefined?.Rtnclrcap,
                missing: Null
            )
            .Number(
                "rtolns",
                Mw,
                "Formula 3: undispatched Non-Spin of the generators that count.",
                row => row.Redefined?.Rtolnsrs,
                missing: Null
            )
            .Number(
                "rtoffhsl",
                Mw,
                "Formula 3: the HSLs of off-line generators that count.",
                row => row.Redefined?.Rtoffhsl,
                missing: Null
            )
            .Number("rtpbpc", Mw, "Formula 3: under-generation.", row => row.Redefined?.Rtpbpc, missing: Null);

    public static ResultTable<LabelledConstraint> ReferenceConstraints { get; } =
        ConstraintColumns(
            new(
                "reference_constraints",
                "SCED step 1: constraints",
                "The competitive constraints that bind in SCED's first step.",
                interval => Labelled(interval, interval.Detail.Reference?.Prices)
            )
            {
                Place = JsonPlace.Nested,
                SchemaName = Constraints.SchemaName,
                AppliesTo = HasTwoSteps,
            }
        );

    public static ResultTable<ResultInterval> Reference { get; } =
        new ResultTable<ResultInterval>(
            "reference",
            "SCED step 1: lambda",
            "SCED's first step. Null where no offer could be mitigated, so that one step was enough.",
            (ResultInterval interval) => interval.Detail.Reference is null ? [] : [interval]
        )
        {
            Place = JsonPlace.OneRow,
            SchemaName = "PricedReference",
            AppliesTo = HasTwoSteps,
            Missing = Null,
        }
            .Number("systemLambda", PerMwh, "Under competitive constraints only.", row =>
                row.Detail.Reference!.Prices.Islands[0].Lambda
            )
            .Nest(
                "constraints",
                "Competitive ones only.",
                ReferenceConstraints,
                row => Labelled(row, row.Detail.Reference!.Prices),
                Never
            );

    public static ResultTable<PortfolioDeployment> Deployments { get; } =
        new ResultTable<PortfolioDeployment>(
            "deployments",
            "Deployments",
            "By portfolio, in the zonal market only.",
            interval =>
                interval.Case.Resources.Zip(interval.Detail.Deployments, (unit, deployment) =>
                    new PortfolioDeployment(unit, interval.Case.Buses[unit.Bus], deployment)
                )
        )
        {
            SchemaName = "PricedDeployment",
            AppliesTo = design => design.IsZonal,
            Missing = Absent,
            IsDetail = true,
        }
            .Text("resource", "The portfolio's id.", row => row.Portfolio.Id)
            .Text("qse", "Its scheduling entity.", row => row.Portfolio.Qse)
            .Text("zone", "The bus that stands for its zone.", row => row.Zone.Id)
            .Number("scheduleMw", Mw, "Its scheduled generation.", row => row.Deployment.ScheduleMw, "Schedule")
            .Number("upMw", Mw, "Balancing energy deployed up.", row => row.Deployment.UpMw, "Up")
            .Number("downMw", Mw, "Balancing energy deployed down.", row => row.Deployment.DownMw, "Down")
            .Number("upBidMw", Mw, "All that it bid up.", row => row.Deployment.UpBidMw, "Bid up")
            .Number("downBidMw", Mw, "All that it bid down.", row => row.Deployment.DownBidMw, "Bid down")
            .Number(
                "previousMw",
                Mw,
                "Up less down in the interval before.",
                row => row.Deployment.PreviousMw,
                new("Previous") { Term = "Previous deployment" }
            )
            .Number(
                "rampLowMw",
                Mw,
                "The least that up less down can ramp to. Null: no limit.",
                row => row.Deployment.RampLowMw,
                new("Ramp low") { Term = "Deployment ramp limit" },
                Null
            )
            .Number(
                "rampHighMw",
                Mw,
                "The most that up less down can ramp to. Null: no limit.",
                row => row.Deployment.RampHighMw,
                new("Ramp high") { Term = "Deployment ramp limit" },
                Null
            );

    public static ResultTable Balancing { get; } = BalancingTable.Declare();

    public static ResultTable<HourCommitment> Commitment { get; } =
        new ResultTable<HourCommitment>(
            "commitment",
            "Start-up costs and gap",
            "In the day-ahead market only.",
            (ResultInterval interval) => interval.Detail.Commitment is { } hour ? [hour] : []
        )
        {
            Place = JsonPlace.OneRow,
            SchemaName = "PricedCommitment",
            AppliesTo = design => design.Commits,
            Missing = Absent,
        }
            .Number("startupCost", Dollars, "For this hour's starts, and part of its cost.", row => row.StartupCost)
            .Number(
                "gap",
                NoUnit,
                "The most that a better commitment could save, as a share of the day's cost. Null: no bound was found.",
                row => row.Search.Gap,
                missing: Null
            )
            .Integer("rounds", "Of commitment and security check.", row => row.Search.Rounds)
            .Flag("timedOut", "Whether the time limit ended the search.", row => row.Search.TimedOut);

    public static ResultTable<BidStep> Bids { get; } =
        new ResultTable<BidStep>(
            "bids",
            "Bids and offers",
            "Every step of a bid or offer that could clear in this hour, in the day-ahead market only.",
            interval => (interval.Detail.Commitment?.Bids ?? []).Select(award => new BidStep(interval.Case, award))
        )
        {
            SchemaName = "PricedBid",
            AppliesTo = design => design.Commits,
            Missing = Absent,
            IsDetail = true,
        }
            .Text("id", "The bid's or offer's id.", row => row.Bid.Id)
            .Choice("kind", "Which table it came from.", row => row.Bid.Kind)
            .Text("bus", "Its bus, load zone or hub, or the source of a PTP obligation or CRR.", row => row.Bus)
            .Text("sink", "Null unless it is a PTP obligation or CRR.", row => row.Sink, missing: Null)
            .Number("mw", Mw, "The size of the step.", row => row.Bid.Mw, "Submitted")
            .Number("price", PerMwh, "The price of the step.", row => row.Bid.Price, "Own price")
            .Number("clearedMw", Mw, "How much of it cleared.", row => row.Award.Mw, "Cleared")
            .Number(
                "clearingPrice",
                PerMwh,
                "The LMP, or the sink's less the source's.",
                row => row.Award.Price,
                "Clearing price",
                Null
            )
            .Flag("block", "Whether it clears whole or not at all.", row => row.Bid.IsBlock);

    public static ResultTable<DcLineFlow> DcLines { get; } =
        new ResultTable<DcLineFlow>("dc_lines", "DC line flows", "Every DC line, in the case's order.", interval =>
            interval.Case.DcLines.Zip(interval.Detail.DcLineFlowMw, (line, mw) => new DcLineFlow(interval, line, mw))
        )
        {
            JsonName = "dcLines",
            SchemaName = "DispatchedDcLine",
            Tab = "DC lines",
        }
            .Text("line", "Its id.", row => row.Line.Id, "Line")
            .Text("fromBus", "Its from end.", row => row.Interval.Case.Buses[row.Line.From].Id, "From", inJson: false)
            .Text("toBus", "Its to end.", row => row.Interval.Case.Buses[row.Line.To].Id, "To", inJson: false)
            .Number(
                "flowMw",
                Mw,
                "From-to; negative the other way.",
                row => row.FlowMw,
                new("Flow") { Term = "DC line flow" }
            )
            .Number("minMw", Mw, "The least flow allowed.", row => row.Line.MinMw, "Minimum")
            .Number("maxMw", Mw, "The greatest flow allowed.", row => row.Line.MaxMw, "Maximum")
            .Number(
                "priceDifference",
                PerMwh,
                "The LMP at its to end less that at its from end. Null where an end is dead.",
                row => row.Interval.Lmps[row.Line.To] - row.Interval.Lmps[row.Line.From],
                "Price difference",
                Null
            );

    public static ResultTable<UnsecuredOutage> UnsecuredOutages { get; } =
        new ResultTable<UnsecuredOutage>(
            "unsecured_outages",
            "Unsecured outages",
            "The contingencies in scope that the market does not guard against.",
            (ResultRun run) => new[] { run.UnsecuredOutages }.ToAsyncEnumerable()
        )
        {
            SchemaName = "OutageNotSecured",
        }
            .Text("contingency", "Its id.", row => row.Contingency.Id, "Contingency")
            .Choice("reason", "Why it is not secured.", row => row.Reason);

    public static ResultTable<StatementLine> Statement { get; } =
        new ResultTable<StatementLine>(
            "statement",
            "Settlement statement",
            "From what load pays to what resources earn.",
            (ResultRun run) => run.SettledAsync(settled => settled.Statement)
        )
        {
            Place = JsonPlace.None,
        }
            .Text("line", "Its name for programs.", row => row.Line)
            .Text("label", "Its name to display.", row => row.Label)
            .Number("amount", Dollars, "The other lines sum to the last.", row => row.Amount)
            .Text("meaning", "How it is worked out.", row => row.Meaning);

    public static ResultTable<ClearedServiceOffer> ServiceOnlyOffers { get; } =
        new ResultTable<ClearedServiceOffer>(
            "service_only_offers",
            "Service-only offers",
            "Every service offer without a resource that could clear in this hour, in the day-ahead market only.",
            interval => ClearedServiceOffer.Each(interval.Case, interval.Summary, interval.Detail)
        )
        {
            SchemaName = "PricedServiceOnlyOffer",
            AppliesTo = design => design.Commits,
            Missing = Absent,
            IsDetail = true,
        }
            .Text("id", "The offer's id.", row => row.Offer.Id)
            .Text("qse", "Null where it names none.", row => row.Offer.Qse, missing: Null)
            .Text("service", $"{ServiceCodes.Listed}.", row => row.Offer.Service.Code())
            .Number("mw", Mw, "The size of the block.", row => row.Offer.Mw, "Submitted")
            .Number("price", PerMw, "The price of the block.", row => row.Offer.Price, "Own price")
            .Number("clearedMw", Mw, "How much of it cleared.", row => row.Mw, "Cleared")
            .Number("mcpc", PerMw, "What each cleared MW is paid.", row => row.Mcpc, "MCPC");

    public static ResultTable<MakeWholeSpell> MakeWhole { get; } =
        new ResultTable<MakeWholeSpell>(
            "make_whole",
            "Make-whole payments",
            "Each spell of day-ahead commitment whose revenue does not cover its offered costs.",
            (ResultRun run) => run.SettledAsync(settled => settled.MakeWholeSpells)
        )
        {
            Place = JsonPlace.None,
            AppliesTo = design => design.Commits,
        }
            .Text("resource", "Its id.", row => row.Resource.Id)
            .Text("qse", "Its scheduling entity.", row => row.Resource.Qse, missing: Null)
            .Time("start", "The start of its first hour, with its US Central offset.", row => row.Start)
            .Integer("hours", "The spell's length.", row => row.Hours)
            .Number("startupCost", Dollars, "Zero if it was already on line.", row => row.StartupCost, "Start-up cost")
            .Number(
                "energyCost",
                Dollars,
                "Minimum energy, and its offer above LSL.",
                row => row.EnergyCost,
                "Energy cost"
            )
            .Number(
                "energyRevenue",
                Dollars,
                "Its awards at its own price.",
                row => row.EnergyRevenue,
                "Energy revenue"
            )
            .Number(
                "serviceRevenue",
                Dollars,
                "Its service awards at their MCPCs.",
                row => row.ServiceRevenue,
                "Service revenue"
            )
            .Number("payment", Dollars, "Costs less revenues.", row => row.Payment, "Make-whole");

    /// <summary>In the order of the download menu. The first is an export's default.</summary>
    public static IReadOnlyList<ResultTable> All { get; } =
    [
        Buses,
        Intervals,
        Constraints,
        Resources,
        SettlementPrices,
        Services,
        Awards,
        Reserves,
        Reference,
        ReferenceConstraints,
        Deployments,
        Balancing,
        Commitment,
        Bids,
        DcLines,
        UnsecuredOutages,
        Statement,
        ServiceOnlyOffers,
        MakeWhole,
    ];

    public static ResultTable? Find(string name) =>
        All.FirstOrDefault(table => table.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static ResultTable<IntervalSummary> Adder(ResultTable<IntervalSummary> table, PriceAdder adder) =>
        table.Number(
            adder.Name.ToLowerInvariant(),
            PerMwh,
            $"{adder.Name}, which is added to every LMP. Null where the version has none.",
            adder.Of,
            missing: Null
        );

    private static ResultTable<LabelledConstraint> ConstraintColumns(ResultTable<LabelledConstraint> table) =>
        table
            .Text("constraint", "Its id.", row => row.Label.Id)
            .Text("name", "Its name to display.", row => row.Label.Name)
            .Text("branch", "Null for a row of the constraints table.", row => row.Label.BranchId, missing: Null)
            .Text("contingency", "Null in the base case.", row => row.Label.ContingencyId, missing: Null)
            .Integer("direction", "+1 from-to, -1 to-from.", row => row.Result.Key.Direction)
            .Number(
                "flowMw",
                Mw,
                "In that direction, as SCED saw it: without shift factors below the cutoff.",
                row => row.Result.FlowMw,
                "Flow"
            )
            .Number("trueFlowMw", Mw, "With every shift factor counted.", row => row.Result.TrueFlowMw)
            .Number("limitMw", Mw, "The rating in force.", row => row.Result.LimitMw, "Limit")
            .Number("shadowPrice", PerMw, "From 0 to the cap.", row => row.Result.ShadowPrice, "Shadow price")
            .Number(
                "cap",
                PerMw,
                "All contingencies of one branch and direction share it.",
                row => row.Result.Cap,
                "Cap"
            )
            .Flag("atCap", "Whether the shadow prices that share the cap have reached it.", row => row.Result.AtCap)
            .Number("violationMw", Mw, "Flow above the limit.", row => row.Result.ViolationMw, "Violation");

    private static bool HasTwoSteps(MarketDesign design) => !design.IsZonal && !design.Commits;

    private static IEnumerable<LabelledConstraint> Labelled(ResultInterval interval, ScedPrices? prices) =>
        (prices?.Constraints ?? []).Select(row => new LabelledConstraint(interval.Market.Describe(row.Key), row));

    private static IEnumerable<ResourceAward> WithResources(
        ResultInterval interval,
        IEnumerable<ServiceAward> awards
    ) => awards.Select(award => new ResourceAward(interval.Case.Resources[award.Resource], award));
}
