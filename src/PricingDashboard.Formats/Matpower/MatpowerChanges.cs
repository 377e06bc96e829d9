using PricingDashboard.Engine;
using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Tables;
using static PricingDashboard.Formats.Matpower.MatpowerNumber;

namespace PricingDashboard.Formats.Matpower;

/// <summary>A change table: outages become contingencies, and area loads become hourly intervals.</summary>
internal static class MatpowerChanges
{
    private const int Label = 1,
        Target = 3,
        Element = 4,
        Column = 5,
        ChangeType = 6,
        Value = 7;
    private const int LastHour = 100 * 8784;

    /// <summary>Returns the table that the changes amount to.</summary>
    public static TableRead Apply(MatpowerFile file, MatpowerFile? network, CaseDraft draft, CaseReadOptions options)
    {
        var changes = file.ChangeTable!;
        var outages = new List<ConstraintRows.Outage>();
        var areas = Enumerable.Range(0, changes.Rows).Where(row => changes[row, Target] == AreaLoadTable);
        var loads = new MatpowerAreaLoads(network, draft);
        loads.NumberByZoneIfNeeded(
            [.. areas.Select(row => MatpowerNetwork.Id(changes[row, Element])).Distinct()],
            file.Origin
        );
        var hasLoads = false;
        for (var row = 0; row < changes.Rows; row++)
        {
            var cause = (
                changes[row, Target],
                changes[row, Column],
                changes[row, ChangeType],
                changes[row, Value]
            ) switch
            {
                _ when changes.Width(row) != Value => $"This row has {changes.Width(row)} values: "
                    + "expected label, prob, table, row, col, chgtype and newval.",
                (BranchTable, BranchStatus, Replace, 0) or (GenTable, GenStatus, Replace, 0) => AddOutage(
                    changes,
                    row,
                    draft,
                    outages
                ),
                (AreaLoadTable, AllLoadP or AllLoadPq or FixedLoadP or FixedLoadPq, Replace, _) => AddLoad(
                    changes,
                    row,
                    draft,
                    loads,
                    options.ScenarioStart
                ),
                _ => "This change is not applied: expected BR_STATUS or GEN_STATUS replaced by 0, "
                    + "or an area's load (CT_TAREALOAD) replaced by MW.",
            };
            hasLoads |= changes[row, Target] == AreaLoadTable;
            if (cause is not null)
            {
                draft.Problems.Error(changes.Place(row), cause);
            }
        }

        if (hasLoads && outages.Count > 0)
        {
            draft.Problems.Error(
                outages[0].Place,
                "The table mixes outages with loads. Put contingencies and hourly loads in separate files."
            );
        }
        else if (hasLoads)
        {
            draft.Problems.Warn(
                file.Origin.At(),
                "A change table has no times. "
                    + $"Label 1 was taken to start at {CentralTime.Label(options.ScenarioStart)}, "
                    + "and each further label one elapsed hour later, across the clock changes. "
                    + "For other times, use a loads table."
            );
        }

        ConstraintRows.AddContingencies(outages, draft);
        return new(file.Origin.File, (hasLoads ? CaseTables.Loads : CaseTables.Contingencies).Name, changes.Rows);
    }

    private static string? AddOutage(Matrix changes, int row, CaseDraft draft, List<ConstraintRows.Outage> outages)
    {
        var isBranch = changes[row, Target] == BranchTable;
        var id = (isBranch ? "L" : "G") + MatpowerNetwork.Id(changes[row, Element]);
        if ((isBranch ? draft.Branches.Find(id) : draft.Resources.Find(id)) is not { } position)
        {
            return $"The case has no {(isBranch ? "branch" : "unit")} {id}. "
                + "Upload a change table together with its own network.";
        }

        var label = MatpowerNetwork.Id(changes[row, Label]);
        var name = isBranch ? draft.Branches[position].Name : draft.Resources[position].Name;
        outages.Add(new(label, isBranch ? position : null, isBranch ? null : position, name, changes.Place(row)));
        return null;
    }

    private static string? AddLoad(
        Matrix changes,
        int row,
        CaseDraft draft,
        MatpowerAreaLoads loads,
        DateTimeOffset start
    )
    {
        var hour = changes[row, Label];
        var mw = changes[row, Value];
        if (!double.IsInteger(hour) || hour is < 1 or > LastHour || !(Math.Abs(mw) <= NumberParser.Largest))
        {
            return $"Label {hour} with a load of {mw}: expected an hour counted from 1, and a finite number of MW.";
        }

        if (draft.FindArea(MatpowerNetwork.Id(changes[row, Element])) is not { } area)
        {
            return $"No bus is in area {changes[row, Element]}. Upload a change table together with its own network.";
        }

        var time = start.AddHours(hour - 1);
        draft.AddTime(time, changes.Place(row), TimeRole.Load);
        return loads.Add(area, time, mw, changes[row, Column] is AllLoadP or AllLoadPq, changes.Place(row));
    }
}
