using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.CoOptimization;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Solvers;
using static PricingDashboard.Engine.Cases.AncillaryService;

namespace PricingDashboard.Engine.Clearing;

/// <summary>
/// Ancillary services: a column for each offer, what is bought of each service, and what each resource can give.
/// </summary>
internal sealed class ServiceBuilder(
    IProgram program,
    IReadOnlyList<ScedResource> resources,
    IReadOnlyList<ServiceOffer> offers
)
{
    private readonly List<(int Resource, CapabilityLimit Limit, int Row)> limits = [];
    private int[] awards = [];

    /// <summary>
    /// What a resource without a base point can give: an off-line unit its HSL, and a relay load what it consumes above
    /// its LSL.
    /// </summary>
    public static double StandbyMw(Resource resource) =>
        Math.Max(
            0,
            resource.IsLoad()
                ? Math.Min(resource.HslMw, resource.MeasuredMw ?? resource.HslMw) - resource.LslMw
                : resource.HslMw
        );

    /// <summary>Before any row.</summary>
    public void AddAwards() =>
        awards = [.. offers.Select(offer => program.AddColumn(LabelOf("award", offer), ColumnOf(offer)))];

    /// <summary>Whether the resource's status lets it be awarded anything.</summary>
    public bool Stands(ServiceOffer offer) =>
        offer.ServesOffLine || resources[offer.Resource].Resource.Status.IsOnLine();

    /// <summary>
    /// Awards equal the demand that is met. The row's dual is the MCPC; there is none without demand.
    /// </summary>
    public int? AddDemand(ServiceDemand demand)
    {
        if (demand.Curve.TotalMw == 0)
        {
            return null;
        }

        var name = demand.Service.Label();
        var met = program.AddColumn(new("demand_met", name), new(demand.Curve.Cost));
        return program.AddRow(
            new("demand", name),
            [new(met, -1)],
            RowSense.Equal,
            0,
            Members(offer => offer.Service == demand.Service)
        );
    }

    /// <summary>
    /// Awards, service-only offers and a shortage cover the requirement. The row's dual is minus the MCPC.
    /// </summary>
    /// <param name="need">What is bought.</param>
    /// <param name="allowedError">The $ that joining a demand curve's blocks may add to cost.</param>
    public RequirementColumns AddRequirement(Requirement need, double allowedError = 0)
    {
        var name = need.Service.Label();
        var shortage = program.AddColumn(new("shortage", name), ShortageCost.ColumnOf(need, allowedError));
        int[] serviceOnly =
        [
            .. need.ServiceOnly.Select(step =>
                program.AddColumn(new("service_only", name, $"{step.Index}"), Column.Block(step.Mw, step.Price))
            ),
        ];
        var cover = awards.Where((_, k) => offers[k].Service == need.Service).Append(shortage).Concat(serviceOnly);
        var row = program.AddRow(
            new("requirement", name),
            [.. cover.Select(column => new Term(column, -1))],
            RowSense.AtMost,
            -need.Mw
        );
        return new(row, shortage, serviceOnly);
    }

    /// <summary>
    /// Non-controllable loads give at most their share of RRS and ECRS, and fast frequency response counts with them
    /// where it has a limit. There is no row where none offers.
    /// </summary>
    public int? AddLoadShare(AncillaryService service, double planMw, CoOptimizationParameters rules)
    {
        if (service is not (Rrs or Ecrs) || !offers.Any(IsLimited))
        {
            return null;
        }

        var share = service == Rrs ? rules.RrsLoadShare : rules.EcrsLoadShare;
        return program.AddRow(
            new("load_share", service.Label()),
            [],
            RowSense.AtMost,
            planMw * share,
            Members(IsLimited)
        );

        bool IsLimited(ServiceOffer offer) =>
            offer.Service == service
            && (
                resources[offer.Resource].Resource.Kind == ResourceKinds.NonControllableLoad
                || (rules.FastFrequencyMw is not null && IsFastFrequency(offer))
            );
    }

    /// <summary>Fast frequency response gives at most this much RRS. There is no row where none offers.</summary>
    public int? AddFastFrequency(double? mostMw) =>
        mostMw is double most && offers.Any(IsFastFrequency)
            ? program.AddRow(new("fast_frequency", Rrs.Label()), [], RowSense.AtMost, most, Members(IsFastFrequency))
            : null;

    /// <summary>Both of those for a day-ahead hour, whose offers these are.</summary>
    public ProviderRows AddProviderLimits(MarketHour hour) =>
        hour.ProviderRules is { } rules
            ? new(
                [.. hour.Requirements.Select(need => AddLoadShare(need.Service, need.PlanMw, rules))],
                AddFastFrequency(rules.FastFrequencyMw)
            )
            : new(new int?[hour.Requirements.Count], null);

    /// <summary>Upward services fit above the base point, and Reg-Down below it.</summary>
    public void AddRoom(Provider provider, CapabilityLimit side)
    {
        if (provider.Unit.Curve is null)
        {
            AddLimit(provider, side, 0, StandbyMw(provider.Unit.Resource), Counts);
        }
        else if (side == CapabilityLimit.Headroom)
        {
            AddLimit(provider, side, 1, provider.Range.Top, Counts);
        }
        else
        {
            AddLimit(provider, side, -1, -provider.Range.Bottom, Counts);
        }

        double Counts(AncillaryService service) => SideOf(provider.Unit, service) == side ? 1 : 0;
    }

    /// <summary>The same for every side on which one of these offers lies.</summary>
    public void AddRooms(IEnumerable<int> chosen, Func<int, UnitColumns> columnsOf)
    {
        foreach (
            var group in chosen.GroupBy(k =>
                (offers[k].Resource, Side: SideOf(resources[offers[k].Resource], offers[k].Service))
            )
        )
        {
            var (r, side) = group.Key;
            AddRoom(new(r, resources[r], columnsOf(r), [.. group]), side);
        }
    }

    /// <summary>Regulation takes its share of a ramp that stops short of the resource's range.</summary>
    public void AddRamps(Provider provider, double regulationShare)
    {
        var range = provider.Range;
        if (range.High < range.Top)
        {
            AddLimit(provider, CapabilityLimit.RampUp, 1, range.High, service =>
                service == RegUp ? regulationShare : 0
            );
        }

        if (range.Low > range.Bottom)
        {
            AddLimit(provider, CapabilityLimit.RampDown, -1, -range.Low, service =>
                service == RegDown ? regulationShare : 0
            );
        }
    }

    /// <summary>
    /// Each award is tied to the unit by itself, which bounds a search far more tightly than their sum.
    /// </summary>
    public void AddOnLineOnly(IEnumerable<int> chosen, int onLine)
    {
        foreach (var k in chosen.Where(k => !offers[k].ServesOffLine))
        {
            var mw = offers[k].Blocks.Sum(block => block.Mw);
            program.AddRow(
                LabelOf("award_on_line", offers[k]),
                [new(awards[k], 1), new(onLine, -mw)],
                RowSense.AtMost,
                0
            );
        }
    }

    /// <summary>No award stands off line while the sum of these columns, a unit's recent stops, is 1.</summary>
    public void AddRest(IEnumerable<int> chosen, int[] recentStops)
    {
        foreach (var k in chosen.Where(k => offers[k].ServesOffLine && recentStops.Length > 0))
        {
            var mw = offers[k].Blocks.Sum(block => block.Mw);
            Term[] terms = [new(awards[k], 1), .. recentStops.Select(stop => new Term(stop, mw))];
            program.AddRow(LabelOf("award_rested", offers[k]), terms, RowSense.AtMost, mw);
        }
    }

    /// <summary>The column of an offer's award.</summary>
    public int AwardOf(int offer) => awards[offer];

    /// <summary>Each of a resource's awards that has a weight, times that weight.</summary>
    public Term[] AwardTerms(Provider provider, Func<AncillaryService, double> weightOf) =>
        [
            .. provider
                .Offers.Select(k => new Term(awards[k], weightOf(offers[k].Service)))
                .Where(term => term.Coefficient > 0),
        ];

    /// <summary>
    /// MW into the grid times their weight, plus each award times its own, stay within the bound. There is no row where
    /// no award counts.
    /// </summary>
    public void AddLimit(
        Provider provider,
        CapabilityLimit limit,
        double outputWeight,
        double bound,
        Func<AncillaryService, double> weightOf
    )
    {
        var terms = new List<Term>(provider.Offers.Length + 2);
        var servesOffLine = false;
        foreach (var k in provider.Offers)
        {
            var weight = weightOf(offers[k].Service);
            if (weight > 0)
            {
                terms.Add(new(awards[k], weight));
                servesOffLine |= offers[k].ServesOffLine;
            }
        }

        if (terms.Count == 0)
        {
            return;
        }

        var unit = provider.Unit;
        if (provider.Columns.Output is int output)
        {
            terms.Add(new(output, outputWeight * unit.Sign));
        }
        else
        {
            bound -= outputWeight * unit.Sign * unit.Limits.Ldl;
        }

        // Off line, a unit's range gives way to what it can start for.
        if (provider.Columns.OnLine is int onLine && limit is CapabilityLimit.Headroom or CapabilityLimit.Footroom)
        {
            var offLineBound = servesOffLine ? StandbyMw(unit.Resource) : 0;
            terms.Add(new(onLine, offLineBound - bound));
            bound = offLineBound;
        }

        var row = program.AddRow(new(NameOf(limit), unit.Resource.Id), [.. terms], RowSense.AtMost, bound);
        limits.Add((provider.Resource, limit, row));
    }

    /// <summary>By offer.</summary>
    public double[] ReadAwards(Solution solution) => Array.ConvertAll(awards, column => solution.Values[column]);

    public Dictionary<(int Resource, CapabilityLimit Limit), double> ReadLimitPrices(Solution solution) =>
        limits
            .Where(limit => solution.Duals[limit.Row] != 0)
            .ToDictionary(limit => (limit.Resource, limit.Limit), limit => -solution.Duals[limit.Row]);

    private static CapabilityLimit SideOf(ScedResource unit, AncillaryService service) =>
        service == RegDown && unit.Curve is not null ? CapabilityLimit.Footroom : CapabilityLimit.Headroom;

    private static string NameOf(CapabilityLimit limit) =>
        limit switch
        {
            CapabilityLimit.Headroom => "headroom",
            CapabilityLimit.Footroom => "footroom",
            CapabilityLimit.RampUp => "ramp_up",
            CapabilityLimit.RampDown => "ramp_down",
            CapabilityLimit.Charge => "charge",
            CapabilityLimit.Recharge => "recharge",
            _ => "space",
        };

    private bool IsFastFrequency(ServiceOffer offer) =>
        offer.Service == Rrs
        && resources[offer.Resource].Resource.Status is ResourceStatus.OnFfrRrs or ResourceStatus.OnFfrRrsL;

    private Label LabelOf(string kind, ServiceOffer offer) =>
        new(kind, resources[offer.Resource].Resource.Id, offer.Service.Label());

    private Column ColumnOf(ServiceOffer offer) =>
        Stands(offer) ? new(ServiceBlocks.Staircase(offer.Blocks)) : Column.Block(0, offer.Blocks[0].Price);

    private Term[] Members(Func<ServiceOffer, bool> belongs) =>
        [.. awards.Select((column, k) => new Term(column, belongs(offers[k]) ? 1 : 0))];
}

/// <summary>A requirement's row, and the columns that cover it beside resources' awards.</summary>
internal sealed record RequirementColumns(int Row, int Shortage, int[] ServiceOnly);

/// <summary>The rows of the loads' share of each requirement, and of fast frequency response.</summary>
internal sealed record ProviderRows(int?[] LoadShares, int? FastFrequency);
