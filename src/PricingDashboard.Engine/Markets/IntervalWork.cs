using System.Runtime.CompilerServices;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.DayAhead;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Network;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Zonal;

namespace PricingDashboard.Engine.Markets;

/// <summary>One interval on its way through a market's stages. Each reads what those before it have set.</summary>
internal sealed class IntervalWork(Market market, int interval, IntervalResult? previous, ProvenSolver solver)
{
    public int Interval => interval;
    public DateTimeOffset Time => market.Timeline.Times[interval];
    public double Minutes { get; set; } = market.Timeline.Minutes(interval);
    public double Hours => Minutes / 60;

    /// <summary>
    /// The interval before the horizon; null for the first, after a gap, or where nothing links them.
    /// </summary>
    public IntervalResult? Previous => previous;

    public ProvenSolver Solver => solver;

    /// <summary>A constraint's cap for this solve alone, or null to keep its own.</summary>
    public Func<ConstraintKey, double?>? CapOverride { get; init; }

    /// <summary>Says what a long stage is doing, and null when it is done.</summary>
    public Action<string?>? ReportProgress { get; init; }

    public IReadOnlyList<ScedResource> Resources
    {
        get => field ?? throw NotSet();
        set;
    }
    public IntervalNetwork Network
    {
        get => field ?? throw NotSet();
        set;
    }
    public ClearingRules Rules
    {
        get => field ?? throw NotSet();
        set;
    }

    /// <summary>Null where only energy is bought.</summary>
    public ServiceStep? Services { get; set; }

    /// <summary>Null except in the reliability deployment pricing run.</summary>
    public AddedDemand? Added { get; init; }

    /// <summary>What SCED would be given now.</summary>
    public ScedStep Step => new(Time, Network, Resources, Rules) { Services = Services, Added = Added };

    /// <summary>Null where no offer could be mitigated.</summary>
    public ReferenceStep? Reference { get; set; }

    public ScedAnswer Answer
    {
        get => field ?? throw NotSet();
        set;
    }

    /// <summary>In the zonal market, by resource.</summary>
    public IReadOnlyList<PortfolioState> Portfolios
    {
        get => field ?? throw NotSet();
        set;
    }

    /// <summary>In the day-ahead market.</summary>
    public MarketHour Hour
    {
        get => field ?? throw NotSet();
        set;
    }

    /// <summary>In the day-ahead market.</summary>
    public CommittedHour Commitment
    {
        get => field ?? throw NotSet();
        set;
    }

    public IntervalSummary Summary
    {
        get => field ?? throw NotSet();
        set;
    }
    public IntervalDetail Detail
    {
        get => field ?? throw NotSet();
        set;
    }

    public void Warn(IEnumerable<string> warnings) =>
        Detail = Detail with { Warnings = [.. Detail.Warnings, .. warnings] };

    private static InvalidOperationException NotSet([CallerMemberName] string name = "") =>
        new($"No earlier stage of this market has set {name}.");
}
