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
        if (!upload.HoldsAnything && upload.WideTables.Count == 0 && problems.ErrorCount == 0)
        {
            throw problems.NothingRead(CaseChecks.NoResources);
        }

        var draft = new CaseDraft(problems, options.Limits);
        var read = new List<TableRead>();

        // A file that could not be read may be the one that defines what the others name.
        draft.Buses.Incomplete =
            draft.Branches.Incomplete =
            draft.Resources.Incomplete =
            draft.Constraints.Incomplete =
                problems.ErrorCount > 0;
        CopyCheck.Run(upload.Tables, options.Limits, problems);
        var study = new PsseStudy(draft, upload.StudyFiles);
        if (upload.NetworkOrigin is { } network)
        {
            ReadNetwork(upload, draft, options, study);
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
            if (schema == CaseTables.Contingencies)
            {
                read.AddRange(
                    upload.ChangeTables.Select(changes =>
                        MatpowerChanges.Apply(changes, upload.Network, draft, options)
                    )
                );
                read.AddRange(study.ReadContingencies());
                upload.Tables.AddRange(upload.WideTables.Select(wide => wide.Resolve(draft)).OfType<FoundTable>());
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

        var lacksOffers = Finish(upload, draft, options);
        var built = draft.Portfolios.AddTo(draft.Build());
        Magnitudes.Check(draft, built);
        return new(
            built with
            {
                Published = disclosure?.Published(built.Times) ?? draft.Records.Published(built.Times),
            },
            read,
            problems.Warnings
        )
        {
            LacksOffers = lacksOffers,
        };
    }

    private static void ReadNetwork(CaseFiles upload, CaseDraft draft, CaseReadOptions options, PsseStudy study)
    {
        if (upload.Raw is { } raw)
        {
            study.ReadNetwork(raw);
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

        return new(found.Origin.File, found.Schema.Name, table.RowsRead) { Sheet = found.Origin.Sheet };
    }

    private static void MarkIncomplete(Table table, CaseDraft draft)
    {
        draft.Buses.Incomplete |= table.Schema == CaseTables.Buses;
        draft.Branches.Incomplete |= table.Schema == CaseTables.Branches;
        draft.Resources.Incomplete |= table.Schema == CaseTables.Resources || table.Schema == CaseTables.Portfolios;
        draft.Constraints.Incomplete |= table.Schema == CaseTables.Constraints;
    }

    /// <summary>Returns whether the case is a network that waits for its offers.</summary>
    private static bool Finish(CaseFiles upload, CaseDraft draft, CaseReadOptions options)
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
        var lacksOffers = options.AllowsNetworkAlone && CaseChecks.IsNetworkAlone(draft);
        CaseChecks.Completeness(draft, lacksOffers);
        draft.DcLines.WarnOfSchedules();
        if (upload.Raw is { } raw)
        {
            RawNetwork.ExplainIds(raw.Origin, draft);
        }

        draft.Problems.ThrowIfAny();
        return lacksOffers;
    }
}

public sealed record CaseReading(MarketCase Case, IReadOnlyList<TableRead> Tables, IReadOnlyList<string> Warnings)
{
    /// <summary>Whether it is a network without offers, which cannot be priced.</summary>
    public bool LacksOffers { get; init; }
}

/// <summary>What one file, or one table in it, was taken to be.</summary>
public sealed record TableRead(string File, string Table, int Rows)
{
    /// <summary>Null unless the file is a workbook.</summary>
    public string? Sheet { get; init; }
}
