using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>The system table.</summary>
internal static class SystemRows
{
    public static void Read(Table table, CaseDraft draft)
    {
        var time = table["time"];
        var repeated = table["repeated_hour"];
        var prc = table["prc_mw"];
        while (table.Next())
        {
            if ((time.Required().Time(repeated), prc.Required().Number(least: 0)) is ({ } start, { } mw))
            {
                draft.AddTime(start, table.Place);
                draft.Prc.Add(start, mw, table.Place);
            }
        }
    }
}
