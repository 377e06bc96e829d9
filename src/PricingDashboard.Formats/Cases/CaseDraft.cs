using System.Runtime.InteropServices;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Cases;

/// <summary>A case while its files are being read.</summary>
internal sealed class CaseDraft(Problems problems, InputLimits limits)
{
    private const string SystemLoadBus = "SYSTEM_LOAD";

    private readonly Dictionary<(int? Bus, string? Area), SeriesDraft<double>> loads = [];
    private Dictionary<string, string>? areas;

    public Problems Problems => problems;
    public InputLimits Limits => limits;
    public double BaseMva { get; set; } = 100;
    public Catalog<Bus> Buses { get; } =
        new("bus", (count, place) => Within(count, limits.Buses, "buses", nameof(limits.Buses), place));
    public Catalog<Branch> Branches { get; } = new("branch");
    public Catalog<Resource> Resources { get; } = new("resource");
    public Catalog<Contingency> Contingencies { get; } = new("contingency");
    public Catalog<ListedConstraint> Constraints { get; } = new("constraint");
    public Dictionary<(int Resource, TelemetryField Field), SeriesDraft<double>> Telemetry { get; } = [];
    public Dictionary<int, SeriesDraft<OfferCurve>> Offers { get; } = [];
    public TimeDraft Times { get; } = new(problems);
    public SystemRows System { get; } = new();
    public PortfolioRows Portfolios => field ??= new(this);
    public DcLineRows DcLines => field ??= new(this);
    public ServiceDraft Services { get; } = new();
    public DayAheadRows DayAhead { get; } = new();
    public RecordRows Records { get; } = new();

    /// <summary>Resources whose fixed cost a table gives, which a network's cost curve must leave alone.</summary>
    public HashSet<int> StatedFixedCosts { get; } = [];

    /// <summary>Set where the case has no buses table.</summary>
    public ImpliedBuses? ImpliedBuses { get; set; }

    public bool HasLoads => loads.Count > 0;

    public DateTimeOffset? FirstLoadTime =>
        loads.Values.SelectMany(series => series.Entries).Min(entry => (DateTimeOffset?)entry.Time);

    /// <summary>
    /// The bus of load that has no place, added once. Without shift factors it is the reference, as load is in ERCOT's
    /// SCED.
    /// </summary>
    public int AddSystemLoadBus() => Buses.Find(SystemLoadBus) ?? Buses.Add(SystemLoadBus, new(SystemLoadBus), default);

    /// <summary>The area as its buses spell it. Call only once the buses are read.</summary>
    public string? FindArea(string area)
    {
        if (areas is null)
        {
            areas = new(StringComparer.OrdinalIgnoreCase);
            for (var b = 0; b < Buses.Count; b++)
            {
                if (Buses[b].Area is { } spelling && !areas.TryAdd(spelling, spelling) && areas[spelling] != spelling)
                {
                    Buses[b] = Buses[b] with { Area = areas[spelling] };
                }
            }
        }

        return areas.GetValueOrDefault(area);
    }

    /// <summary>Gives the first buses other areas.</summary>
    public void SetAreas(string[] byBus)
    {
        areas = null;
        foreach (var (b, area) in byBus.Index())
        {
            Buses[b] = Buses[b] with { Area = area };
        }
    }

    public void AddTime(DateTimeOffset time, Place place, TimeRole role = TimeRole.Change)
    {
        Times.Add(time, place, role);
        Within(Times.Count, limits.Intervals, "intervals", nameof(limits.Intervals), default);
    }

    public SeriesDraft<double> LoadAt(int? bus, string? area) => Series(loads, (bus, area));

    public SeriesDraft<double> TelemetryOf(int resource, TelemetryField field) => Series(Telemetry, (resource, field));

    public SeriesDraft<OfferCurve> OffersOf(int resource) => Series(Offers, resource);

    /// <summary>Sorts every series and reports its duplicates.</summary>
    public void Settle()
    {
        Times.DropStrays();
        foreach (var (hour, place) in Times.Count == 0 ? DayAhead.Hours : [])
        {
            Times.Add(hour, place, TimeRole.Interval);
        }

        System.Settle(problems, Times.Starts());
        Services.Settle(this, Times.Starts());
        foreach (var ((bus, area), series) in loads)
        {
            series.Settle(
                problems,
                bus is int b
                    ? $"the load of bus {Problems.Quote(Buses[b].Id)}"
                    : $"the load of area {Problems.Quote(area!)}"
            );
        }

        foreach (var ((resource, field), series) in Telemetry)
        {
            series.Settle(problems, $"{ResourceTables.NameOf(field)} of {Problems.Quote(Resources[resource].Id)}");
        }

        foreach (var (resource, series) in Offers)
        {
            series.Settle(problems, $"the offer of {Problems.Quote(Resources[resource].Id)}");
        }
    }

    public MarketCase Build()
    {
        var starts = Times.Starts();
        var intervals = new IntervalIndex(starts);
        return new()
        {
            BaseMva = BaseMva,
            Buses = Buses.Items.ToArray(),
            Branches = Branches.Items.ToArray(),
            DcLines = DcLines.Build(),
            Resources = Resources.Items.ToArray(),
            Contingencies = Contingencies.Items.ToArray(),
            Constraints = Constraints.Items.ToArray(),
            Times = starts,
            HoldsThroughGaps = Times.HoldsThroughGaps,
            Loads = [.. loads.Select(load => new LoadSeries(load.Key.Bus, load.Key.Area, load.Value.Build(intervals)))],
            Telemetry =
            [
                .. Telemetry
                    .Select(series => new TelemetrySeries(
                        series.Key.Resource,
                        series.Key.Field,
                        series.Value.Build(intervals)
                    ))
                    .Where(series => series.Values.Intervals.Length > 0),
            ],
            Services = Services.Build(intervals),
            DayAhead = DayAhead.Build(),
            PrcMw = System.Prc(intervals),
            SystemFigures = System.Build(intervals),
            OpeningPeakerNetMargin = System.OpeningMargin,
            Offers =
            [
                .. Offers
                    .Select(series => new OfferSeries(series.Key, series.Value.Build(intervals)))
                    .Where(series => series.Curves.Intervals.Length > 0),
            ],
        };
    }

    private static void Within(int count, int most, string things, string setting, Place place)
    {
        if (count > most)
        {
            throw place.TooLarge($"The case has more than {most:N0} {things}.", setting);
        }
    }

    private static SeriesDraft<T> Series<TKey, T>(Dictionary<TKey, SeriesDraft<T>> all, TKey key)
        where TKey : notnull => CollectionsMarshal.GetValueRefOrAddDefault(all, key, out _) ??= new();
}
