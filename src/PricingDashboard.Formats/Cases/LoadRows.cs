using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>The loads table.</summary>
internal static class LoadRows
{
    public static void Read(Table table, CaseDraft draft)
    {
        var time = table["time"];
        var repeated = table["repeated_hour"];
        var load = table["load_mw"];
        var bus = table["bus"];
        var area = table["area"];
        if (!bus.InHeader && !area.InHeader)
        {
            ReadSystemLoad(table, draft);
            return;
        }

        while (table.Next())
        {
            if (
                (time.Required().Time(repeated), load.Required().Number(), Series(table, draft, bus, area)) is
                ({ } start, { } mw, { } series)
            )
            {
                draft.AddTime(start, table.Place, TimeRole.Load);
                series.Add(start, mw, table.Place);
            }
        }
    }

    /// <summary>Spread pro rata to the buses' own load or, where they have none, put at a bus of its own.</summary>
    private static void ReadSystemLoad(Table table, CaseDraft draft)
    {
        if (draft.Branches.Count > 0)
        {
            draft.Problems.Error(
                table.Place,
                "The loads table needs a bus or an area column, to say where the load is."
            );
            return;
        }

        var time = table["time"];
        var repeated = table["repeated_hour"];
        var load = table["load_mw"];
        var loaded = draft.Buses.Items.Index().Where(bus => bus.Item.InService && bus.Item.LoadMw != 0).ToList();
        var total = loaded.Sum(bus => bus.Item.LoadMw);
        var shares =
            total > 0
                ? loaded.ConvertAll(bus => (bus.Index, bus.Item.LoadMw / total))
                : [(draft.AddSystemLoadBus(), 1)];
        while (table.Next())
        {
            if ((long)table.RowsRead * shares.Count > draft.Limits.RowsPerTable)
            {
                var cause =
                    $"Spread over {shares.Count:N0} buses, "
                    + $"the loads make more than {draft.Limits.RowsPerTable:N0} rows. Give them by area.";
                throw table.Place.TooLarge(cause, nameof(draft.Limits.RowsPerTable));
            }

            if ((time.Required().Time(repeated), load.Required().Number()) is ({ } start, { } mw))
            {
                draft.AddTime(start, table.Place, TimeRole.Load);
                foreach (var (bus, share) in shares)
                {
                    draft.LoadAt(bus, null).Add(start, mw * share, table.Place);
                }
            }
        }
    }

    private static SeriesDraft<double>? Series(Table table, CaseDraft draft, Field bus, Field area)
    {
        if (!bus.IsBlank || !area.InHeader)
        {
            return ImpliedBuses.Refer(draft, bus.Required(), table) is { } b ? draft.LoadAt(b, null) : null;
        }

        if (area.Required().Text() is not { } text)
        {
            return null;
        }

        var known = draft.FindArea(text);
        if (known is null && !draft.Buses.Incomplete)
        {
            area.Refuse("is not the area of any bus");
        }

        return known is null ? null : draft.LoadAt(null, known);
    }
}
