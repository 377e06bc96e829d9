using System.Runtime.InteropServices;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>The as_plan, as_offers and as_demand tables. The rows of one service and time are one curve.</summary>
internal static class ServiceRows
{
    public static void ReadPlan(Table table, CaseDraft draft)
    {
        var service = table["service"];
        var mw = table["mw"];
        var own = table["self_arranged_mw"];
        var time = table["time"];
        var repeated = table["repeated_hour"];
        while (table.Next())
        {
            var start = time.Time(repeated);
            var arranged = own.Number(least: 0) ?? 0;
            if (
                (service.Service(), mw.Required().Number(least: 0)) is ({ } kind, { } required)
                && (start is not null || time.IsBlank)
            )
            {
                if (arranged > required)
                {
                    own.Refuse($"is above the plan's {required} MW");
                }

                draft.Services.Plan.Add(draft, kind, start, new(required, arranged), table.Place);
            }
        }
    }

    public static void ReadOffers(Table table, CaseDraft draft)
    {
        var id = table["resource"];
        foreach (var ((resource, service, time), rows) in Curves(table, () => draft.Resources.Refer(id.Required())))
        {
            Block[] blocks =
            [
                .. rows.Select(row => row.Block).Where(block => block.Mw > 0).OrderBy(block => block.Price),
            ];
            draft.Services.Offers.Add(draft, (resource, service), time, blocks, rows[0].Place);
        }
    }

    public static void ReadDemand(Table table, CaseDraft draft)
    {
        var isPublished = table["demand_curve_point"].InHeader;
        foreach (var ((_, service, time), rows) in Curves(table, () => 0))
        {
            Block[] blocks = isPublished
                ? FromPoints(rows, table.Problems)
                :
                [
                    .. rows.Select(row => row.Block)
                        .Where(block => block.Mw > 0)
                        .OrderByDescending(block => block.Price),
                ];
            if (!isPublished || time is not { } hour || !table.IsHourly)
            {
                draft.Services.Demand.Add(draft, service, time, blocks, rows[0].Place);
            }
            else if (!draft.Services.Published.TryAdd((service, hour), new(blocks, rows[0].Place)))
            {
                var first = draft.Services.Published[(service, hour)].Place;
                table.Problems.Error(
                    rows[0].Place,
                    $"A duplicate: {first} already gives this hour's demand for {service.Code()}.",
                    "service"
                );
            }
        }
    }

    /// <summary>NP4-212's quantities are running totals: a point prices the MW since the point before.</summary>
    private static Block[] FromPoints(List<(Block Block, Place Place)> points, Problems problems)
    {
        var blocks = new List<Block>();
        var reached = 0.0;
        foreach (
            var ((mw, price), place) in points
                .OrderBy(point => point.Block.Mw)
                .ThenByDescending(point => point.Block.Price)
        )
        {
            if (blocks is [.., var last] && price >= last.Price)
            {
                if (price > last.Price)
                {
                    problems.Error(
                        place,
                        $"The price rises from {last.Price} to {price} at {mw} MW: a demand curve must not rise.",
                        "price"
                    );
                }

                blocks[^1] = last with { Mw = last.Mw + mw - reached };
            }
            else if (mw > reached)
            {
                blocks.Add(new(mw - reached, price));
            }

            reached = mw;
        }

        return [.. blocks];
    }

    private static Dictionary<
        (int Owner, AncillaryService Service, DateTimeOffset? Time),
        List<(Block Block, Place Place)>
    > Curves(Table table, Func<int?> owner)
    {
        var service = table["service"];
        var mw = table["mw"];
        var price = table["price"];
        var time = table["time"];
        var repeated = table["repeated_hour"];
        var curves = new Dictionary<(int, AncillaryService, DateTimeOffset?), List<(Block, Place)>>();
        while (table.Next())
        {
            var start = time.Time(repeated);
            if (
                (owner(), service.Service(), mw.Required().Number(least: 0), price.Required().Number(least: 0))
                    is ({ } key, { } kind, { } x, { } y)
                && (start is not null || time.IsBlank)
            )
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(curves, (key, kind, start), out _) ??= []).Add(
                    (new(x, y), table.Place)
                );
            }
        }

        return curves;
    }
}
