using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Reports;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Disclosure;

/// <summary>An upload's disclosure files, and the reports of ERCOT's lambda that come with them.</summary>
internal static class DisclosureReader
{
    /// <summary>
    /// Adds the units to the draft, and each file to what was read. Null where the upload has no disclosure.
    /// </summary>
    public static DisclosureCase? Read(CaseFiles upload, CaseDraft draft, InputLimits limits, List<TableRead> read)
    {
        if (upload.Disclosures.Count == 0)
        {
            return null;
        }

        var problems = draft.Problems;
        var rows = new DisclosureRows(draft.Problems);
        if (upload.Network is { } network)
        {
            problems.Error(
                network.Origin.At(),
                "A disclosure names no buses of a network. Give its congestion as constraints and shift_factors tables."
            );
        }

        foreach (var found in DisclosureTable.InOrderOfIssue(upload.Disclosures))
        {
            using var table = new Table(found, limits, problems);
            rows.Read(table);
            read.Add(new(found.Origin.File, found.Schema.Name, table.RowsRead) { Sheet = found.Origin.Sheet });
        }

        // Every other table would only repeat these faults.
        problems.ThrowIfAny();
        var disclosure = new DisclosureCase(rows, draft, Lambdas(upload, problems, limits, read));
        disclosure.AddUnits();
        return disclosure;
    }

    private static (DateTimeOffset, double)[] Lambdas(
        CaseFiles upload,
        Problems problems,
        InputLimits limits,
        List<TableRead> read
    )
    {
        var duplicates = new Duplicates(problems);
        var rows = new AdderRows(duplicates);
        var count = 0;
        foreach (var found in upload.Lambdas)
        {
            using var table = new Table(found, limits, problems);
            if (table.HeaderIsSound)
            {
                rows.ReadLambda(table, ReportClock.Of(table, Cadence.Run));
                count += table.RowsRead;
            }
        }

        duplicates.Finish();

        // A download holds a file for each SCED run, so they are listed as one.
        var others = upload.Lambdas.Count > 1 ? $" and {upload.Lambdas.Count - 1:N0} more" : "";
        read.AddRange(
            upload.Lambdas.Take(1).Select(first => new TableRead(first.Origin.File + others, "ERCOT's lambda", count))
        );
        return rows.AddTo(new(), problems).Lambda is { } series
            ? [.. series.Times.Zip(series.Values).Where(row => double.IsFinite(row.Second))]
            : [];
    }
}
