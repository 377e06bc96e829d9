using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>The loads table.</summary>
internal static class LoadRows
{
    public static void Read(Table table, CaseDraft draft)
    {
        var (time, repeated, load, bus, area) = (table["time"], table["repeated_hour"], table["load_mw"], table["bus"], table["area"]);
        if (!bus.InHeader && !area.InHeader)
        {
            draft.Problems.Error(table.Place, "The loads table needs a bus or an area column, to say where the load is.");
            return;
        }

        while (table.Next())
        {
            if ((time.Required().Time(repeated), load.Required().Number(), Series(table, draft, bus, area)) is ({ } start, { } mw, { } series))
            {
                draft.AddTime(start);
                series.Add(start, mw, table.Place);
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
