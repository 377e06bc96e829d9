using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Disclosure;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Matpower;
using PricingDashboard.Formats.Psse;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats;

/// <summary>Files uploaded together, or zips of them, to a case.</summary>
public static class CaseReader
{
    /// <exception cref="InputException">With every problem found.</exception>
    public static CaseReading Read(IReadOnlyList<InputFile> files, CaseReadOptions? options = null)
    {
        options ??= new();
        var problems = new Problems();
        var upload = new CaseFiles(files, options.Limits, problems);
        var draft = new CaseDraft(problems, options.Limits);
        var read = new List<TableRead>();

        // A file that could not be read may be the one that defines what the others name.
        draft.Buses.Incomplete =
            draft.Branches.Incomplete =
            draft.Resources.Incomplete =
            draft.Constraints.Incomplete =
                problems.ErrorCount > 0;
        if (upload.NetworkOrigin is { } network)
        {
            ReadNetwork(upload, draft, options);
            read.Add(new(network.File, CaseTables.Buses.Name, draft.Buses.Count));
            read.Add(new(network.File, CaseTables.Branches.Name, draft.Branches.Count));
            read.Add(new(network.File, CaseTables.Resources.Name, draft.Resources.Count));
            read.AddRange(
                upload.Network?.Matrices.GetValueOrDefault("gencost") is { } costs
                    ? [new(network.File, CaseTables.Offers.Name, costs.Rows)]
                    : []
            );
        }
        else if (upload.Disclosures.Count == 0 && !upload.Tables.Exists(table => table.Schema == CaseTables.Buses))
        {
            draft.ImpliedBuses = new(draft);
        }

        DisclosureCase? disclosure = null;
        foreach (var schema in CaseTables.All)
        {
            // A disclosure's units take the buses of their own names, and the later tables may name both.
            disclosure ??=
                schema == CaseTables.Branches ? DisclosureReader.Read(upload, draft, options.Limits, read) : null;

            // Change tables name buses' areas, branches and units, and the tables after them may override what they
            // give.
            foreach (var changes in schema == CaseTables.Contingencies ? upload.ChangeTables : [])
            {
                read.Add(
                    new(changes.Origin.File, MatpowerChanges.Apply(changes, draft, options), changes.ChangeTable!.Rows)
                );
            }

            foreach (var con in schema == CaseTables.Contingencies ? upload.ConFiles : [])
            {
                read.Add(new(con.Origin.File, schema.Name, new ConFile(con.Origin, draft).Read(con.Text!)));
            }

            var tables = upload
                .Tables.Where(table => table.Schema == schema)
                .OrderBy(GridRows.OnlyPlacesBuses)
                .ThenBy(OnlyOverrides);
            read.AddRange(tables.Select(table => ReadTable(table, draft, options.Limits)));
        }

        if (disclosure is null && options.LoadMw is not null)
        {
            problems.Error(
                default,
                "This field is for ERCOT's 60-day disclosure. Give this case's load in its buses or loads table.",
                "loadMw"
            );
        }

        if (problems.ErrorCount == 0)
        {
            disclosure?.AddLoad(options.LoadMw);
        }

        Finish(upload, draft);
        var built = draft.Portfolios.AddTo(draft.Build());
        Magnitudes.Check(draft, built);
        return new(
            built with
            {
                Published = disclosure?.Published(built.Times) ?? draft.Records.Published(built.Times),
            },
            read,
            problems.Warnings
        );
    }

    private static void ReadNetwork(CaseFiles upload, CaseDraft draft, CaseReadOptions options)
    {
        if (upload.Raw is { } raw)
        {
            RawNetwork.Read(raw.Origin, raw.Text!, draft);
        }
        else
        {
            new MatpowerNetwork(upload.Network!, draft, options).Read();
        }
    }

    private static bool OnlyOverrides(FoundTable table) =>
        table.Schema.Columns.Except(table.Columns).Any(column => column.Need == Need.NewRows);

    private static TableRead ReadTable(FoundTable found, CaseDraft draft, InputLimits limits)
    {
        using var table = new Table(found, limits, draft.Problems);
        var readRows = table.HeaderIsSound ? CaseTables.Of(found.Schema).Read : MarkIncomplete;
        readRows(table, draft);

        // A workbook may keep a template's unused sheets, but a file of its own was meant to hold something.
        if (table.RowsRead == 0 && found.Origin.Sheet is null)
        {
            draft.Problems.Warn(found.Origin.At(), $"The {found.Schema.Name} table has a header but no rows.");
        }

        return new(found.Origin.File, found.Schema.Name, table.RowsRead);
    }

    private static void MarkIncomplete(Table table, CaseDraft draft)
    {
        draft.Buses.Incomplete |= table.Schema == CaseTables.Buses;
        draft.Branches.Incomplete |= table.Schema == CaseTables.Branches;
        draft.Resources.Incomplete |= table.Schema == CaseTables.Resources || table.Schema == CaseTables.Portfolios;
        draft.Constraints.Incomplete |= table.Schema == CaseTables.Constraints;
    }

    private static void Finish(CaseFiles upload, CaseDraft draft)
    {
        if (upload.Network is { } network)
        {
            MatpowerCosts.Apply(network, draft);
        }

        draft.Settle();
        LimitChecks.Run(draft);
        StoreChecks.Run(draft);
        MitigationChecks.Run(draft);
        draft.Portfolios.Check(upload);
        draft.Problems.ThrowIfAny();
        draft.Times.WarnOfSteps();
        CaseChecks.Completeness(draft);
        draft.DcLines.WarnOfSchedules();
        if (upload.Raw is { } raw)
        {
            RawNetwork.ExplainIds(raw.Origin, draft);
        }

        draft.Problems.ThrowIfAny();
    }
}

public sealed record CaseReading(MarketCase Case, IReadOnlyList<TableRead> Tables, IReadOnlyList<string> Warnings);

/// <summary>What one file, or one table in it, was taken to be.</summary>
public sealed record TableRead(string File, string Table, int Rows);
