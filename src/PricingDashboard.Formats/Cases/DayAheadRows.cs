using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>The day-ahead tables while they are being read.</summary>
internal sealed class DayAheadRows
{
    private readonly Dictionary<int, CommitmentData> commitments = [];
    private readonly HashSet<int> statedStartupCosts = [];
    private readonly List<DayAheadBid> bids = [];
    private readonly Dictionary<string, DayAheadBid> firstSteps = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<ServiceOnlyOffer> serviceOnly = [];
    private BidPlaceReader? places;

    /// <summary>
    /// The hours that bids name. They become intervals only in a case that has no others, so that bids never change
    /// real time.
    /// </summary>
    public Dictionary<DateTimeOffset, Place> Hours { get; } = [];

    public DayAheadOffers Build() =>
        new()
        {
            Commitments = [.. commitments.Values],
            Bids = [.. bids],
            Points = places?.Points ?? [],
            ServiceOnlyOffers = [.. serviceOnly],
        };

    /// <summary>A network file's, which yields to the commitment table's.</summary>
    public void AddStartupCost(int resource, double cost)
    {
        if (!statedStartupCosts.Contains(resource))
        {
            commitments[resource] = commitments.GetValueOrDefault(resource, new(resource)) with { StartupCost = cost };
        }
    }

    public void ReadCommitment(Table table, CaseDraft draft)
    {
        var id = table["resource"];
        var initial = table["initial_hours"];
        var startup = table["startup_cost"];
        var read = DayAheadTables.Commitment.Reader(table, draft);
        while (table.Next())
        {
            var data = read(new(draft.Resources.Refer(id.Required()) ?? -1), true);
            statedStartupCosts.UnionWith(startup.IsBlank ? [] : [data.Resource]);
            if (data.InitialHours == 0)
            {
                initial.Refuse(
                    "says neither on nor off: "
                        + "expected 1 or more for a unit on line, -1 or less for one off line, or a blank"
                );
            }

            if (data.Resource >= 0 && draft.Resources[data.Resource].IsLoad())
            {
                id.Refuse("is a load resource, which is not committed");
            }
            else if (data.Resource >= 0 && !commitments.TryAdd(data.Resource, data))
            {
                id.Refuse("is a duplicate: an earlier row gives its commitment data");
            }
        }
    }

    public void ReadBids(Table table, CaseDraft draft, BidKind kind)
    {
        var id = table[kind is BidKind.EnergyBid or BidKind.PtpBid ? "bid" : "offer"];
        var isPath = kind is BidKind.PtpBid or BidKind.CrrOffer;
        var from = table[isPath ? "source" : "bus"];
        var to = isPath ? table["sink"] : null;
        places ??= new(draft.Buses);
        while (table.Next())
        {
            var sink = to is null ? null : places.Refer(to);
            var start = HourOf(table);
            var isBlock = table["block"].Flag();
            var mw = table["mw"].Required().Number(0, DayAheadTables.Largest);
            var price = table["price"].Required().Number(-DayAheadTables.Largest, DayAheadTables.Largest);
            if (
                (id.Required().Text(), places.Refer(from), mw, price)
                is not
                ({ } name, { } source, double size, double limit)
            )
            {
                continue;
            }

            var step = new DayAheadBid(name, kind, source.Bus, size, limit)
            {
                Point = source.Point,
                Sink = sink?.Bus,
                SinkPoint = sink?.Point,
                Time = start,
                IsBlock = isBlock ?? false,
            };
            var first = firstSteps.TryAdd(name, step) ? step : firstSteps[name];
            if (sink == source)
            {
                to!.Refuse("is also the source: a path needs two buses");
            }

            if (PlaceOf(first) != PlaceOf(step))
            {
                id.Refuse("already names a bid or offer of another kind or at another place");
            }

            bids.Add(step with { Id = first.Id });
        }
    }

    public void ReadServiceOnly(Table table)
    {
        while (table.Next())
        {
            var id = table["offer"].Required().Text();
            var service = table["service"].Service();
            var mw = table["mw"].Required().Number(0, DayAheadTables.Largest);
            var price = table["price"].Required().Number(0, DayAheadTables.Largest);
            var qse = table["qse"].Text();
            var start = HourOf(table);
            if ((id, service, mw, price) is ({ } name, { } kind, double size, double limit))
            {
                serviceOnly.Add(new(name, kind, size, limit) { Qse = qse, Time = start });
            }
        }
    }

    private static (BidKind, int, string?, int?, string?) PlaceOf(DayAheadBid bid) =>
        (bid.Kind, bid.Bus, bid.Point, bid.Sink, bid.SinkPoint);

    /// <summary>The hour that the current row names, if any.</summary>
    private DateTimeOffset? HourOf(Table table)
    {
        var time = table["time"];
        if (time.Time(table["repeated_hour"]) is not { } start)
        {
            return null;
        }

        if (start.UtcTicks % TimeSpan.TicksPerHour > 0)
        {
            time.Refuse("is not the start of an hour");
        }

        Hours.TryAdd(start, table.Place);
        return start;
    }
}
